import { expect, test } from 'vitest';
import { HOUR, MINUTE } from '../../src/domain/time.js';
import { PAST, startShop } from '../support/app.js';
import { ORDER } from '../support/client.js';
import { type Behaviour, hang, startSupplier } from '../support/supplier.js';

const FAILED = `subscription { orderFailed { order { ${ORDER} } } }`;

/** Places one order with a supplier that answers in this way. */
async function place(behaviour: Behaviour, env: Record<string, string>) {
  const shop = await startShop({ env });
  const failed = await shop.alice.subscribe(FAILED);

  shop.supplier.behaviour = behaviour;
  const { orderId } = await shop.alice.addItem(shop.item({ expirationDate: PAST }));
  const order = () => shop.alice.order(orderId);

  const afterAttempts = async (count: number) => {
    await expect.poll(async () => (await order()).attempts.length).toBe(count);
    return order();
  };
  return {
    ...shop,
    orderId,
    order,
    afterAttempts,
    failure: async () => (await failed.find()).order,
  };
}

const waitOf = ({ nextAttemptAt, attempts }) => {
  const { attemptedAt, durationMs } = attempts.at(-1);
  return Date.parse(nextAttemptAt) - Date.parse(attemptedAt) - durationMs;
};

test('an order is tried again, with the same id and body, until a 2xx', async () => {
  const statuses = [500, 404, 429, 204];
  const { supplier, afterAttempts } = await place(
    ({ response }) => response.writeHead(statuses.shift()!).end(),
    { ORDER_RETRY_DELAYS: '10ms,10ms,10ms,10ms' },
  );
  const order = await afterAttempts(4);

  expect(order).toMatchObject({ status: 'ACCEPTED', nextAttemptAt: null });
  expect(order.attempts.map(({ statusCode }) => statusCode)).toEqual([500, 404, 429, 204]);
  expect(order.attempts[0].error).toBe('The supplier answered 500 Internal Server Error.');
  expect(
    new Set(supplier.received.all.map(({ raw, headers }) => raw + headers['webhook-id'])).size,
  ).toBe(1);
});

test('the waits follow ORDER_RETRY_DELAYS, and the last failure gives up', async () => {
  const { app, supplier, afterAttempts, failure } = await place(503, {
    ORDER_RETRY_DELAYS: '1m,5h',
  });

  for (const [n, delay] of [MINUTE, 5 * HOUR].entries()) {
    const order = await afterAttempts(n + 1);

    expect(waitOf(order)).toBeGreaterThanOrEqual(delay);
    expect(waitOf(order)).toBeLessThanOrEqual(delay * 1.2);
    app.jumpTo(order.nextAttemptAt);
  }

  expect(await failure()).toMatchObject({
    status: 'FAILED',
    nextAttemptAt: null,
    attempts: { length: 3 },
  });
  expect(
    new Set(supplier.received.all.map(({ headers }) => headers['webhook-timestamp'])).size,
  ).toBe(3);
});

test.each([
  ['120', 2 * MINUTE, 2 * MINUTE],
  ['9999999999999', HOUR, HOUR],
  [new Date(Date.UTC(2999, 0)).toUTCString(), HOUR, HOUR],
  ['soon', MINUTE, 1.2 * MINUTE],
])('Retry-After: %s is heeded, within a cap', async (value, least, most) => {
  const { afterAttempts } = await place(
    ({ response }) => response.writeHead(429, { 'retry-after': value }).end(),
    { ORDER_RETRY_DELAYS: '1m' },
  );
  const wait = waitOf(await afterAttempts(1));

  expect(wait).toBeGreaterThanOrEqual(least);
  expect(wait).toBeLessThanOrEqual(most);
});

test('a 410 fails the order at once', async () => {
  const { failure } = await place(410, {});

  expect(await failure()).toMatchObject({ status: 'FAILED', attempts: [{ statusCode: 410 }] });
});

test('a redirect is not followed, and the error names its target', async () => {
  const target = await startSupplier();
  const location = target.url.replace('//', '//shop:s3cret@');
  const { failure } = await place(({ response }) => response.writeHead(307, { location }).end(), {
    ORDER_RETRY_DELAYS: '0s',
  });

  expect((await failure()).attempts[0].error).toContain(`redirects to ${target.url}`);
  expect(target.received.all).toEqual([]);
});

test.each<[string, Behaviour, RegExp]>([
  ['hangs', hang, /timed out/],
  ['resets the connection', ({ response }) => response.socket!.resetAndDestroy(), /reset|closed/],
  ['sends only 100 Continue', ({ response }) => response.writeContinue(), /timed out/],
  [
    'does not speak HTTP',
    ({ response }) => response.socket!.end('hello\r\n\r\n'),
    /request failed/,
  ],
  [
    'trickles the headers of an interim answer',
    ({ response: { socket } }) => {
      const timer = setInterval(() => socket!.write('x'), 10);
      socket!.on('close', () => clearInterval(timer)).write('HTTP/1.1 103 Early Hints\r\nx: ');
    },
    /timed out/,
  ],
])('a supplier that %s has failed, and the attempt says how', async (_, behaviour, error) => {
  const { failure } = await place(behaviour, { ORDER_TIMEOUT: '500ms', ORDER_RETRY_DELAYS: '0s' });

  expect((await failure()).attempts).toMatchObject(
    Array(2).fill({ statusCode: null, error: expect.stringMatching(error) }),
  );
});

test.each([
  ['trickles', 1],
  ['floods', 1 << 20],
])('a 2xx whose body %s without end is accepted once, and hung up on', async (_, size) => {
  const { supplier, afterAttempts } = await place(
    ({ response }) => {
      const timer = setInterval(() => response.write(Buffer.alloc(size)), 10);
      response.on('close', () => clearInterval(timer)).writeHead(200);
    },
    { ORDER_TIMEOUT: '1h' },
  );

  expect((await afterAttempts(1)).status).toBe('ACCEPTED');
  await expect.poll(() => supplier.received.all[0].response.closed).toBe(true);
});

test('a failed order can be retried under its id, or cancelled; an accepted one neither', async () => {
  const { alice, supplier, orderId, failure, afterAttempts } = await place(410, {});
  const run = (name: string) =>
    alice.graphql(`mutation { it: ${name}(id: "${orderId}") { order { id status } } }`);
  await failure();

  expect((await run('cancelOrder')).data.it.order.status).toBe('CANCELLED');

  supplier.behaviour = 200;
  expect((await run('retryOrder')).data.it.order.id).toBe(orderId);
  expect((await afterAttempts(2)).status).toBe('ACCEPTED');
  expect(supplier.received.all[1].raw).toBe(supplier.received.all[0].raw);

  expect((await run('retryOrder')).code).toBe('CONFLICT');
  expect((await run('cancelOrder')).code).toBe('CONFLICT');
});

test('an order in flight can be neither retried nor cancelled', async () => {
  const { alice, supplier, orderId } = await place(hang, {});
  await supplier.received.find();

  for (const name of ['retryOrder', 'cancelOrder']) {
    const { code } = await alice.graphql(`mutation { ${name}(id: "${orderId}") { order { id } } }`);
    expect(code).toBe('CONFLICT');
  }
});

test('a cancelled order is not sent when its next attempt would have been', async () => {
  const { app, alice, item, supplier, orderId, afterAttempts } = await place(500, {
    ORDER_RETRY_DELAYS: '1m',
  });
  await afterAttempts(1);
  await alice.ask(`mutation { cancelOrder(id: "${orderId}") { order { id } } }`);

  const other = await alice.addItem(item({ expirationDate: PAST }));
  await expect.poll(async () => (await alice.order(other.orderId)).attempts.length).toBe(1);
  app.jumpTo(app.in(HOUR));
  await supplier.received.take(3);
  await app.stop();

  expect(supplier.received.all.map(({ body }) => body.orderId)).toEqual([
    orderId,
    other.orderId,
    other.orderId,
  ]);
});

test('a retry to a corrected URL closes the old order and makes one new, linked one', async () => {
  const { alice, orderId, order, failure } = await place(410, {});
  const other = await startSupplier();
  const retry = () =>
    alice.graphql(
      `mutation { retryOrder(id: "${orderId}", orderUrl: "${other.url}") { order { ${ORDER} } } }`,
    );
  await failure();

  const replies = await Promise.all([retry(), retry()]);
  const made = replies.find(({ data }) => data)!.data.retryOrder.order;

  expect(replies.map(({ code }) => code).sort()).toEqual(['CONFLICT', undefined]);
  expect(made).toMatchObject({ replacesOrderId: orderId, item: { orderUrl: other.url } });
  expect(await order()).toMatchObject({ status: 'CANCELLED', replacedByOrderId: made.id });
  expect((await other.received.find()).body).toMatchObject({
    orderId: made.id,
    orderUrl: other.url,
  });
});
