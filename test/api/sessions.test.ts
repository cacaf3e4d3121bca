import { expect, test } from 'vitest';
import { tidyUp } from '../../src/application/tidy-up.js';
import { DAY } from '../../src/domain/time.js';
import { PASSWORD, startApp, startShop } from '../support/app.js';
import { Client } from '../support/client.js';

const START = 'mutation { startSession { token } }';
const sessionOf = async (user: Client) => new Client(user.url, (await user.ask(START)).token);
const works = async (user: Client) => (await user.rest('GET', '/items')).status === 200;

test('a session outlasts its login while it is used, and lapses when it is not', async () => {
  const { app, alice } = await startShop({ env: { JWT_EXPIRATION: '', SESSION_EXPIRATION: '' } });
  const [used, unused] = [await sessionOf(alice), await sessionOf(alice)];

  for (let visit = 0; visit < 3; visit += 1) {
    app.jumpTo(app.in(29 * DAY));
    expect(await works(used)).toBe(true);
  }
  expect([await works(alice), await works(unused)]).toEqual([false, false]);

  await tidyUp(app.ports);
  const stored = await app.database.query('table login_sessions');
  expect(stored).toHaveLength(1);
  expect(JSON.stringify(stored)).not.toContain(used.token);
});

test('logging out ends one session, on every replica, and a new password ends them all', async () => {
  const { app, alice } = await startShop();
  const replica = await startApp({ database: app.database });
  const [phone, desk] = [await sessionOf(alice), await sessionOf(alice)];
  const events = await phone.at(replica.url).subscribe('subscription { events { cursor } }');

  expect((await phone.graphql(START)).code).toBe('FORBIDDEN');
  expect(await phone.ask('mutation { endSession }')).toBe(true);
  expect(await events.closes.find()).toBe(4403);
  expect([await works(phone.at(replica.url)), await works(desk)]).toEqual([false, true]);

  await desk.ask(
    `mutation { changePassword(currentPassword: "${PASSWORD}", newPassword: "another one") { token } }`,
  );
  expect(await works(desk)).toBe(false);
});
