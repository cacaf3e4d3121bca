import { graphql } from 'gql.tada';
import { isUnanswered } from '../api/api-error.js';
import { request } from '../api/request.js';
import { switchStore } from '../api/store-owner.js';
import { loginNotice, setToken, token } from '../api/token.js';
import { forgetDrafts } from './drafts.js';

const StartSession = graphql(`
  mutation StartSession {
    startSession {
      token
    }
  }
`);

const EndSession = graphql(`
  mutation EndSession {
    endSession
  }
`);

/** Trades a login's token, which lasts an hour or so, for one that lasts while it is used. */
export async function sessionFor(loginToken: string): Promise<string> {
  return (await request(StartSession, {}, loginToken)).startSession.token;
}

/** This browser forgets the session first, so that logging out works without a connection too. */
export async function logOut(): Promise<void> {
  const ended = token.peek();

  forgetDrafts();
  setToken(null);
  switchStore(null);

  await request(EndSession, {}, ended).catch((error: unknown) => {
    if (!isUnanswered(error)) return;
    loginNotice.value = 'You are logged out on this device, but the server could not be told.';
  });
}
