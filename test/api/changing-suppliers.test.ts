import { expect, test } from 'vitest';
import { DAY, HOUR } from '../../src/domain/time.js';
import { ADD_DESTINATION, startDesk } from '../support/destinations.js';
import { pauseAt } from '../support/pause.js';
import { hang, startSupplier } from '../support/supplier.js';

const SLOW_RETRIES = { env: { ORDER_RETRY_DELAYS: '1h' } };

test.each(['changed', 'moved'])(
  'an item that was ordered ahead for nobody gets its order when that destination is %s',
  async (way) => {
    const { app, desk, http, supplier } = await startDesk();
    const none = await desk.add({ kind: 'NONE' });
    await desk.order(none.id, { name: 'Gone' });
    const kept = await desk.keep(none.id, { expirationDate: app.in(HOUR), orderDaysBefore: 1 });

    if (way === 'moved') await desk.remove(none.id, (await http()).id);
    else await desk.update(none.id, { kind: 'HTTP', url: supplier.url });

    expect((await supplier.received.find()).body.orderId).toBe(kept.orderId);
    expect(await desk.orders('status: CANCELLED')).toMatchObject([{ item: { name: 'Gone' } }]);
  },
);

test('an order that is made while its destination stops being NONE is sent as well', async () => {
  const { app, desk, supplier, watch } = await startDesk();
  const none = await desk.add({ kind: 'NONE' });
  await desk.keep(none.id, { expirationDate: app.in(HOUR * 5), orderDaysBefore: 1 });
  await desk.keep(none.id, { expirationDate: app.in(DAY + HOUR), orderDaysBefore: 1 });

  const pause = await pauseAt(app.database, 'update on orders', "old.status = 'CANCELLED'");
  const change = desk.update(none.id, { kind: 'HTTP', url: supplier.url });
  await pause.reached();
  app.jumpTo(app.in(2 * HOUR));
  await expect.poll(() => desk.orders()).toHaveLength(2);
  await pause.resume();
  await change;

  expect(await desk.orders('status: CANCELLED')).toEqual([]);
  await watch.count('Ordered', 2);
});

test('after a spell as NONE, the orders that it cancelled go on, and no others', async () => {
  const { alice, app, desk, http, supplier } = await startDesk(SLOW_RETRIES);
  const [shop, careful] = [await http(), await http({ needsApproval: true })];
  const ahead = { expirationDate: app.in(HOUR), orderDaysBefore: 1 };
  const setBoth = (input) => Promise.all([shop, careful].map(({ id }) => desk.update(id, input)));

  supplier.behaviour = 503;
  const refused = (await desk.keep(shop.id, ahead)).orderId;
  await expect.poll(async () => (await alice.order(refused)).attempts).toHaveLength(1);

  const first = await desk.keep((await http({ needsApproval: true })).id, ahead);
  const successor = await desk.retry(first.orderId, `destination:${careful.id}`);
  const unwanted = await desk.cancel((await desk.keep(careful.id, ahead)).orderId);

  await setBoth({ kind: 'NONE' });
  expect(await desk.orders('status: PENDING')).toEqual([]);
  supplier.behaviour = 200;
  await setBoth({ kind: 'HTTP', url: supplier.url });

  await expect.poll(async () => (await alice.order(refused)).status).toBe('ACCEPTED');
  expect(await alice.order(successor.id)).toMatchObject({ status: 'PENDING', hold: 'APPROVAL' });
  expect((await alice.order(unwanted.id)).status).toBe('CANCELLED');
});

test('the supplier cannot change while an order in doubt is being sent again', async () => {
  const { desk, http, supplier, watch } = await startDesk(SLOW_RETRIES);
  const [shop, other] = [await http(), await startSupplier()];
  supplier.behaviour = 500;
  const id = await desk.order(shop.id);
  await watch.next('OrderHeld');

  supplier.behaviour = hang;
  await desk.retry(id);
  await supplier.received.until(() => supplier.received.all.length === 2);

  await expect(desk.update(shop.id, { url: other.url })).rejects.toThrow('is being sent');
});

test('an order that may have arrived is not resent to another supplier, or once resending is off', async () => {
  const { alice, desk, http, supplier } = await startDesk(SLOW_RETRIES);
  const other = await startSupplier();
  const shop = await http({ whenUnsure: 'RESEND' });
  supplier.behaviour = hang;
  const id = await desk.order(shop.id);
  const { response } = await supplier.received.find();

  for (const input of [{ whenUnsure: 'ASK' }, { url: other.url }]) {
    await expect(desk.update(shop.id, input)).rejects.toThrow('is being sent');
  }

  response.socket!.resetAndDestroy();
  await expect.poll(async () => (await alice.order(id)).attempts).toHaveLength(1);
  await desk.update(shop.id, { url: other.url });

  expect((await alice.order(id)).hold).toBe('UNKNOWN_OUTCOME');
});

test('an order in doubt does not get round an approval that its destination has come to need', async () => {
  const { desk, http, supplier, watch } = await startDesk();
  const shop = await http();
  supplier.behaviour = 500;
  const id = await desk.order(shop.id);
  await watch.next('OrderHeld');

  await desk.update(shop.id, { needsApproval: true });

  expect((await desk.retry(id, supplier.url)).hold).toBe('APPROVAL');
});

test("another chat's webhook voids an approval", async () => {
  const { alice, desk, supplier } = await startDesk(SLOW_RETRIES);
  const hook = (path: string) => [{ name: 'url', value: supplier.origin + path }];
  const chat = await desk.add({
    preset: 'slack',
    presetInputs: hook('/T1/B1'),
    needsApproval: true,
  });
  supplier.behaviour = 503;
  const id = await desk.order(chat.id);
  await desk.approve(id);
  await expect.poll(async () => (await alice.order(id)).attempts).toHaveLength(1);

  await desk.update(chat.id, { presetInputs: hook('/T2/B2') });

  expect((await alice.order(id)).hold).toBe('APPROVAL');
});

test('a template cannot repeat a long note without end', async () => {
  const { alice, supplier } = await startDesk();
  const many = '{{note}}'.repeat(51);
  const input = { name: 'Shop', url: `${supplier.url}?${many}`, body: `"${many}"` };
  const tooMany = expect.stringContaining('at most 50');

  expect((await alice.graphql(ADD_DESTINATION, { input })).fields).toEqual({
    url: tooMany,
    body: tooMany,
  });
});
