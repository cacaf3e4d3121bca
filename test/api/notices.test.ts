import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { DAY } from '../../src/domain/time.js';
import { type AppOptions, PAST, startApp, startShop } from '../support/app.js';
import { type Behaviour, hang, startSupplier } from '../support/supplier.js';

async function startNotified(options?: AppOptions) {
  const shop = await startShop(options);
  const phone = await startSupplier();

  await shop.alice.updateSettings({ notifyUrl: phone.url, remindDaysBefore: [7] });
  return { ...shop, phone };
}

test('a reminder is POSTed to the notify URL, signed and retried, and is not listed as an order', async () => {
  const { app, alice, item, phone } = await startNotified({ env: { ORDER_RETRY_DELAYS: '10ms' } });
  const { current } = await alice.ask(
    'query ($url: String!) { signingSecret(url: $url) { current } }',
    {
      url: phone.url,
    },
  );

  phone.behaviour = ({ response }) => {
    phone.behaviour = 200;
    response.writeHead(500).end();
  };
  const expiresOn = app.in(3 * DAY).slice(0, 10);
  const milk = await alice.addItem(item({ expirationDate: expiresOn }));
  const [first, second] = await phone.received.take(2);

  expect(second.raw).toBe(first.raw);
  expect(new Webhook(current).verify(second.raw, second.headers)).toEqual({
    type: 'itemExpiring',
    title: 'Milk expires in 3 days',
    message: `Milk expires in 3 days (${expiresOn}). It will then be ordered again.`,
    daysLeft: 3,
    noticeId: first.headers['webhook-id'],
    itemId: milk.id,
    itemName: 'Milk',
    expirationDate: milk.expirationDate,
    userId: milk.userId,
    timestamp: expect.any(String),
  });
  expect(await alice.ask('{ orders { totalCount nodes { id } } }')).toEqual({
    totalCount: 0,
    nodes: [],
  });
  expect(await alice.order(first.body.noticeId)).toBeNull();
});

test("a reminder gives an exact time as the owner's clocks show it", async () => {
  const { alice, item, phone } = await startNotified({ now: '2041-04-08T12:00:00Z' });

  await alice.updateSettings({ timeZone: 'Asia/Tokyo' });
  await alice.addItem(item({ expirationDate: '2041-04-10T16:30:00Z' }));

  expect((await phone.received.find()).body.message).toBe(
    'Milk expires in 3 days (2041-04-11 01:30). It will then be ordered again.',
  );
});

test('a failed order is told to the notify URL, and a failed notice to nobody', async () => {
  const { app, alice, item, supplier, phone } = await startNotified();

  supplier.behaviour = phone.behaviour = 410;
  const { orderId } = await alice.addItem(item({ expirationDate: PAST }));

  expect((await phone.received.find()).body).toMatchObject({
    type: 'orderFailed',
    title: 'The order for Milk failed',
    message: expect.stringContaining('410'),
    orderId,
  });

  await app.stop();
  expect(await app.database.query('select status from orders')).toEqual(
    Array(2).fill({ status: 'FAILED' }),
  );
  expect(
    await app.database.query("select order_id from events where type = 'orderFailed'"),
  ).toEqual([{ order_id: orderId }]);
});

const SECRET = 's3cret';

const redirect: Behaviour = ({ response }) => {
  const location = `https://${SECRET}.example/${SECRET}?api_key=${SECRET}#${SECRET}`;
  response.writeHead(302, SECRET, { location }).end(SECRET);
};

test.each<[string, Behaviour, string]>([
  ['redirects', redirect, 'The supplier answered 302. Redirects are not followed.'],
  [
    'refuses',
    ({ response }) => response.writeHead(401, SECRET).end(SECRET),
    'The supplier answered 401.',
  ],
  ['hangs', hang, 'The attempt timed out.'],
  [
    'does not speak HTTP',
    ({ response }) => response.socket!.end(`${SECRET}\r\n`),
    'The request failed, because the answer is not HTTP.',
  ],
])(
  'when a supplier %s, the notice and the log have only our words',
  async (_, behaviour, reason) => {
    const { app, alice, item, supplier, phone } = await startNotified({
      env: {
        ORDER_RETRY_DELAYS: '0s',
        ORDER_TIMEOUT: behaviour === hang ? '500ms' : '1h',
        LOG_LEVEL: 'trace',
      },
    });

    supplier.behaviour = behaviour;
    const orderUrl = `${supplier.url.replace('//', `//me:${SECRET}@`)}/${SECRET}?api_key=${SECRET}`;
    await alice.addItem(item({ expirationDate: PAST, orderUrl }));
    const { raw, body, headers } = await phone.received.find();

    expect(body.message).toBe(
      `Milk could not be ordered. ${reason} Retry or cancel it in AutoStore.`,
    );
    expect(raw + JSON.stringify(headers)).not.toContain(SECRET);
    expect(app.logLines.join()).toContain('Attempt failed');
    expect(app.logLines.join()).not.toContain(SECRET);
  },
);

test("a notice that an address is barred does not name the supplier's host", async () => {
  const { phone, ...before } = await startNotified();
  const expirationDate = before.app.in(DAY);

  await before.alice.updateSettings({
    notifyUrl: phone.url.replace('127.0.0.1', 'localhost'),
    remindDaysBefore: [],
  });
  await before.alice.addItem(before.item({ expirationDate }));
  await before.app.stop();

  // The phone is still allowed, by its name. The supplier's address no longer is.
  await startApp({
    database: before.app.database,
    now: Date.parse(expirationDate),
    env: { ORDER_RETRY_DELAYS: '0s', ORDER_ALLOW_NETWORKS: 'localhost' },
  });

  expect((await phone.received.find()).body.message).toBe(
    'Milk could not be ordered. The address is barred. Retry or cancel it in AutoStore.',
  );
});

test('a notify URL is guarded as an order URL is, and its credentials are write-only', async () => {
  const { app, alice, item, phone } = await startNotified();
  const refused = await alice.graphql(
    'mutation { updateSettings(input: { notifyUrl: "http://127.0.0.2:9/" }) { user { id } } }',
  );
  expect(refused.fields).toEqual({ notifyUrl: expect.stringContaining('ORDER_ALLOW_NETWORKS') });

  const { user } = await alice.updateSettings({ notifyUrl: phone.url.replace('//', '//me:pw@') });
  expect(user.notifyUrl).toBe(phone.url);

  await alice.updateSettings(user);
  await alice.addItem(item({ expirationDate: app.in(3 * DAY) }));
  expect((await phone.received.find()).headers.authorization).toBe(`Basic ${btoa('me:pw')}`);
});
