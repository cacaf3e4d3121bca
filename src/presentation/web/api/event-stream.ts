import { graphql, type ResultOf } from 'gql.tada';
import { print } from 'graphql';
import { type Client, CloseCode, createClient } from 'graphql-ws/client';
import { pause, SECOND } from '../time/clock.js';
import type { ErrorExtensions } from './api-error.js';
import { refresh } from './changes.js';
import { ENDPOINT, request } from './request.js';
import { storeOwner } from './store-owner.js';
import { token, tokenIsRenewed } from './token.js';

const FIRST_RETRY_MS = SECOND / 2;
const LAST_RETRY_MS = 8 * SECOND;
const PING_INTERVAL_MS = 10 * SECOND;
const ANSWER_TIMEOUT_MS = 10 * SECOND;

const CursorNow = graphql(`
  query CursorNow {
    eventCursor
  }
`);

export const EventFields = graphql(`
  fragment EventFields on Event @_unmask {
    __typename
    cursor
    occurredAt
    actor {
      userId
      username
    }
    item {
      name
      expirationDate
    }
  }
`);

const Events = graphql(
  `
    subscription Events($after: String!) {
      events(after: $after) {
        ...EventFields
        item {
          orderUrl
          orderDaysBefore
        }
        ... on ItemExpiringEvent {
          daysLeft
        }
      }
    }
  `,
  [EventFields],
);

export type StoreEvent = ResultOf<typeof Events>['events'];

export interface Listener {
  onEvent: (event: StoreEvent) => void;
  onConnection: (isLive: boolean) => void;
}

/** The store's events, with no gap: a new socket resumes after the last cursor that was seen. */
export class EventStream {
  private cursor: string | undefined;
  private client: Client | undefined;
  private retryMs = FIRST_RETRY_MS;
  private readonly stopped = new AbortController();

  constructor(private readonly listener: Listener) {}

  async run(): Promise<void> {
    const { signal } = this.stopped;
    addEventListener('offline', () => this.client?.terminate(), { signal });

    for (let bearer = this.bearer(); bearer !== null; bearer = this.bearer()) {
      await this.listen(bearer).catch((failure: unknown) => this.recover(failure, bearer));

      await tokenIsRenewed();

      // A socket that ended with its token, as after a change of password, is no lost connection.
      if (this.bearer() !== bearer) continue;

      this.listener.onConnection(false);
      await pause(this.retryMs);
      this.retryMs = Math.min(this.retryMs * 2, LAST_RETRY_MS);
    }
  }

  stop(): void {
    this.stopped.abort();
    this.client?.terminate();
  }

  private bearer(): string | null {
    return this.stopped.signal.aborted ? null : token.peek();
  }

  private async listen(bearer: string): Promise<void> {
    this.cursor ??= (await request(CursorNow, {}, bearer)).eventCursor;
    if (this.stopped.signal.aborted) return;

    this.client = openSocket(bearer, () => {
      this.retryMs = FIRST_RETRY_MS;
      this.listener.onConnection(true);
    });
    const operation = { query: print(Events), variables: { after: this.cursor } };

    for await (const { data, errors } of this.client.iterate<ResultOf<typeof Events>>(operation)) {
      if (!data) return this.recover(errors, bearer);

      this.cursor = data.events.cursor;
      this.listener.onEvent(data.events);
    }
  }

  /** @param failure GraphQL's errors, or the event with which the socket closed. */
  private async recover(failure: unknown, bearer: string): Promise<void> {
    if (failure instanceof CloseEvent && failure.code === Number(CloseCode.Forbidden)) {
      // The token may have ended, or only the role changed. A request finds out which.
      await request(CursorNow, {}, bearer).catch(() => undefined);
      refresh();
    }

    const errors = Array.isArray(failure) ? (failure as { extensions?: ErrorExtensions }[]) : [];
    if (errors[0]?.extensions?.code === 'CURSOR_EXPIRED') this.cursor = undefined;
  }
}

/** One socket, which is given up if a ping gets no answer: a dead connection can look open. */
function openSocket(bearer: string, onConnected: () => void): Client {
  let deadline: number | undefined;

  const client = createClient({
    url: ENDPOINT.href.replace(/^http/, 'ws'),
    connectionParams: { authorization: `Bearer ${bearer}`, owner: storeOwner.peek() },
    // Its own retries would subscribe with the first cursor again.
    retryAttempts: 0,
    keepAlive: PING_INTERVAL_MS,
    connectionAckWaitTimeout: ANSWER_TIMEOUT_MS,
    on: {
      connected: onConnected,
      ping: (wasReceived) => {
        if (!wasReceived) deadline = setTimeout(() => client.terminate(), ANSWER_TIMEOUT_MS);
      },
      pong: () => clearTimeout(deadline),
      closed: () => clearTimeout(deadline),
    },
  });
  return client;
}
