import { expect, test } from 'vitest';
import { readConfig } from '../../src/config.js';
import { startApp } from '../support/app.js';
import { ADD_DESTINATION, startDesk, TEST_DESTINATION } from '../support/destinations.js';
import { startMailServer } from '../support/mail-server.js';

const PHARMACY = { kind: 'EMAIL', email: 'orders@pharmacy.example' };

async function startMailing(env = {}, options = {}) {
  const mail = await startMailServer(options);
  const shop = await startDesk({ env: { ...mail.env, ORDER_RETRY_DELAYS: '50ms', ...env } });
  const pharmacy = (input = {}) => shop.desk.add({ ...PHARMACY, ...input });

  return { ...shop, mail, pharmacy };
}

const referencesIn = ({ text }: { text?: string }) => text!.match(/(?<=^ {2}Reference: ).*/gm)!;

test("an order is a plain mail, with the owner's text and Reply-To", async () => {
  const { desk, mail, pharmacy, watch } = await startMailing({}, { password: 'p4ssword' });
  const { id } = await pharmacy({ replyTo: 'me@home.example', mailText: 'Customer 4711\nGate B' });

  const orderId = await desk.order(id, { name: 'Käse', quantity: 2, unit: 'box', sku: '007' });
  const received = await mail.received.find();

  expect(received).toMatchObject({
    recipients: ['orders@pharmacy.example'],
    from: { value: [{ name: 'Our Lab', address: 'store@lab.example' }] },
    replyTo: { text: 'me@home.example' },
    subject: 'Order: 2 box × Käse',
    messageId: expect.stringMatching(/^<[\w-]+@lab\.example>$/),
    html: false,
  });
  expect(received.text).toContain(
    `- 2 box × Käse\n  Article number: 007\n  Reference: ${orderId}\n\nCustomer 4711\nGate B\n`,
  );
  expect((await watch.next('Ordered')).attempts).toMatchObject([{ statusCode: 250 }]);
  expect(await mail.commands.find((command) => command === 'QUIT')).toBe('QUIT');
});

test('orders that fall due together, or are approved together, go as one mail', async () => {
  const { app, desk, mail, pharmacy, watch } = await startMailing();
  const [direct, checked] = [await pharmacy(), await pharmacy({ needsApproval: true })];

  await desk.orderMany(direct.id, 150, { expirationDate: app.in(500) });
  await watch.count('Ordered', 150);

  await desk.orderMany(checked.id, 50);
  await desk.approve(...(await desk.orders('held: true')).map(({ id }) => id));
  await watch.count('Ordered', 200);

  expect(mail.received.all.map((it) => [it.subject, referencesIn(it).length])).toEqual([
    ['Order: 150 items', 150],
    ['Order: 50 items', 50],
  ]);
});

test('a 4xx is retried as the same mail, which a newer order does not join', async () => {
  const { app, desk, mail, pharmacy, watch } = await startMailing({ ORDER_RETRY_DELAYS: '1h' });
  const { id } = await pharmacy();

  mail.answer = 451;
  await desk.orderMany(id, 3);
  await expect
    .poll(async () => (await desk.orders())[0].attempts)
    .toMatchObject([{ statusCode: 451, reply: '451 Not just now' }]);

  mail.answer = 250;
  await desk.keep(id, { expirationDate: app.in(7_000_000) });
  app.jumpTo(app.in(7_200_000));
  await watch.count('Ordered', 4);

  const [first, ...later] = mail.received.all;
  expect(later).toHaveLength(2);
  expect(later.filter(({ messageId }) => messageId === first.messageId)).toMatchObject([
    { text: first.text },
  ]);
});

test('a 5xx fails at once, and a refused login gives no password away', async () => {
  const { app, desk, mail, pharmacy, watch } = await startMailing({}, { password: 'right-one' });
  const { id } = await pharmacy();

  mail.recipientAnswer = 550;
  await desk.order(id);
  expect((await watch.next('OrderFailed')).attempts).toMatchObject([
    { statusCode: 550, reply: '550 No such mailbox' },
  ]);

  const env = { ...mail.env, SMTP_URL: `smtp://store:wrong-one@${mail.host}` };
  const other = await startApp({ env, database: app.database });
  const alice = (await other.user('bob')).at(other.url);
  const { destination } = await alice.ask(ADD_DESTINATION, { input: { name: 'A', ...PHARMACY } });

  expect(await alice.ask(TEST_DESTINATION, { id: destination.id })).toMatchObject({
    body: expect.stringMatching(/^Subject: TEST.*Please send nothing/s),
    error: 'The mail server answered 535 to the login in SMTP_URL.',
    reply: '535 No login with [hidden]',
  });
});

test('a mail that was written and not answered is in doubt, and one that was not is retried', async () => {
  const { desk, mail, pharmacy, watch } = await startMailing({ ORDER_TIMEOUT: '700ms' });
  const { id } = await pharmacy();

  mail.recipientAnswer = 'never';
  await desk.orderMany(id, 2);
  await mail.greeted.find();
  mail.recipientAnswer = 250;
  mail.answer = 'never';
  await watch.count('OrderHeld', 2);

  const [one, other] = await desk.orders('held: true');
  expect([one.hold, one.attempts.length]).toEqual(['UNKNOWN_OUTCOME', 2]);

  // Each alone is another mail, which a mailbox must not drop as one that it has seen.
  mail.answer = 250;
  for (const order of [one, other]) {
    await desk.retry(order.id);
    await watch.next('Ordered');
  }
  expect(new Set(mail.received.all.map(({ messageId }) => messageId)).size).toBe(3);
});

test('a mail in doubt whose orders are all sent again is the same mail', async () => {
  const { desk, mail, pharmacy, watch } = await startMailing({ ORDER_TIMEOUT: '700ms' });

  mail.answer = 'never';
  await desk.orderMany((await pharmacy()).id, 3);
  await watch.count('OrderHeld', 3);

  mail.answer = 250;
  await Promise.all((await desk.orders()).map(({ id }) => desk.retry(id)));
  await watch.count('Ordered', 3);

  const [{ messageId, text }, ...again] = mail.received.all;
  expect(again).toMatchObject([{ messageId, text }]);
});

test('no name adds a header, a recipient or an entry', async () => {
  const { desk, mail, pharmacy } = await startMailing();
  const name = 'Milk\r\nBcc: thief@pharmacy.example\r\n\r\n.\r\n- 9 × Gold =?utf-8?q?x?=';

  await desk.order((await pharmacy()).id, { name });
  const received = await mail.received.find();

  expect(received.recipients).toEqual(['orders@pharmacy.example']);
  expect(received.headers.has('bcc')).toBe(false);
  expect(received.subject).toContain('Gold = ?utf-8?q?x?=');
  expect(received.text!.match(/^- /gm)).toHaveLength(1);
});

test.each([
  [{ email: 'orders@sub.pharmacy.example' }, 'email', /MAIL_ALLOW/],
  [{ email: 'you@home.example' }, 'email', /MAIL_ALLOW/],
  [{ email: 'a@evil.example,b@pharmacy.example' }, 'email', /not one e-mail address/],
  [{ email: 'a%evil.example@pharmacy.example' }, 'email', /not one e-mail address/],
  [{ replyTo: 'me@home.example\r\nBcc: x@y.example' }, 'replyTo', /not one e-mail address/],
])('%j is refused', async (input, field, message) => {
  const { alice } = await startMailing();
  const { fields } = await alice.graphql(ADD_DESTINATION, {
    input: { name: 'A', ...PHARMACY, ...input },
  });

  expect(fields).toEqual({ [field]: expect.stringMatching(message) });
});

test('a recipient who is no longer allowed is sent nothing', async () => {
  const { app, alice, mail, pharmacy } = await startMailing();
  const { id } = await pharmacy();
  const env = { ...mail.env, MAIL_ALLOW: 'home.example' };
  const stricter = alice.at((await startApp({ env, database: app.database })).url);

  expect((await stricter.ask(TEST_DESTINATION, { id })).error).toContain('MAIL_ALLOW');
  expect(mail.greeted.all).toEqual([]);
});

test.each([
  [{ MAIL_ALLOW: '' }, /SMTP_URL also needs MAIL_ALLOW/],
  [{ MAIL_FROM: '' }, /SMTP_URL also needs MAIL_FROM/],
  [{ MAIL_FROM: 'a@b.example, c@d.example' }, /MAIL_FROM is/],
  [{ SMTP_URL: 'http://user:secret@host' }, /^SMTP_URL is not valid/],
])('the settings %j are refused', (change, message) => {
  const env = { SMTP_URL: 'smtp://localhost', MAIL_FROM: 'a@b.example', MAIL_ALLOW: '*' };
  expect(() => readConfig({ ...env, ...change })).toThrow(message);
});
