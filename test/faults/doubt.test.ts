import { expect, test } from 'vitest';
import { MINUTE } from '../../src/domain/time.js';
import { startApp } from '../support/app.js';
import { createDatabase } from '../support/database.js';
import { fromNow, serveDemo } from '../support/demo-server.js';
import { deskOf } from '../support/destinations.js';
import { startMailServer } from '../support/mail-server.js';
import { hang, startSupplier } from '../support/supplier.js';

test('after SIGKILL, only what was in flight is in doubt, and nothing that asks is sent twice', async () => {
  const database = await createDatabase();
  const [asking, resending] = [await startSupplier(hang), await startSupplier(hang)];
  const mail = await startMailServer();
  const env = { ...mail.env, ORDER_CONCURRENCY_PER_HOST: '4' };
  const server = await serveDemo({ ...env, DATABASE_URL: database.url });
  const desk = deskOf(server.admin);

  mail.answer = 'never';
  const [asks, resends, mails] = [
    await desk.add({ url: asking.url }),
    await desk.add({ url: resending.url, whenUnsure: 'RESEND', body: '{"v": 1}' }),
    await desk.add({ email: 'orders@pharmacy.example' }),
  ];
  await desk.orderMany(asks.id, 100, { expirationDate: fromNow(700) });
  await desk.order(resends.id);
  await desk.orderMany(mails.id, 3);

  const inFlight = await asking.received.take(4);
  await Promise.all([resending.received.find(), mail.received.find()]);
  await desk.update(resends.id, { body: '{"v": 2}' });
  await server.stop('SIGKILL');

  asking.behaviour = resending.behaviour = mail.answer = 200;
  const app = await startApp({ database, env, demo: true, now: Date.now() + MINUTE });
  const after = deskOf(server.admin.at(app.url));

  await expect.poll(() => after.orders('status: ACCEPTED')).toHaveLength(97);
  await expect.poll(() => after.orders('held: true')).toHaveLength(7);

  const held = await after.orders(`held: true, destinationId: "${asks.id}"`);
  expect(held.map(({ id, hold }) => `${id} ${hold}`).sort()).toEqual(
    inFlight.map(({ body }) => `${body.orderId} UNKNOWN_OUTCOME`).sort(),
  );
  expect(new Set(asking.received.all.map(({ raw }) => raw)).size).toBe(100);
  expect([asking.received.all.length, mail.received.all.length]).toEqual([100, 1]);
  expect(resending.received.all.map(({ raw }) => raw)).toEqual(['{"v":1}', '{"v":1}']);
});

test('mails that a crash cut off are each sent again under their own id', async () => {
  const database = await createDatabase();
  const mail = await startMailServer();
  const server = await serveDemo({ ...mail.env, DATABASE_URL: database.url });
  const desk = deskOf(server.admin);
  const { id } = await desk.add({ email: 'orders@pharmacy.example', whenUnsure: 'RESEND' });
  mail.answer = 'never';

  for (const count of [1, 2]) {
    await desk.order(id);
    await mail.received.take(count);
  }
  await server.stop('SIGKILL');
  mail.answer = 250;
  await startApp({ database, env: mail.env, demo: true, now: Date.now() + MINUTE });

  const ids = (await mail.received.take(4)).map(({ messageId }) => messageId);
  expect(ids.slice(2).sort()).toEqual(ids.slice(0, 2).sort());
});
