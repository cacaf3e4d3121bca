import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { type ParsedMail, simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { onTestFinished } from 'vitest';
import { Inbox } from './inbox.js';

export type ReceivedMail = ParsedMail & { raw: string; recipients: string[] };

type Answer = number | 'never';

const refusal = (responseCode: number, text: string) =>
  Object.assign(new Error(text), { responseCode });

/** A real SMTP server on loopback. `answer` is for the end of a mail, and `'never'` hangs. */
export async function startMailServer({ password = '' } = {}) {
  const commands = new Inbox<string>();
  const server = new SMTPServer({
    logger: { debug: ({ tnx, command }) => tnx === 'command' && commands.add(command) },
    disabledCommands: password ? ['STARTTLS'] : ['STARTTLS', 'AUTH'],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 1,
    onAuth: (given, _, done) =>
      given.password === password
        ? done(null, { user: given.username })
        : done(refusal(535, `No login with ${given.password}`)),
    onRcptTo: (_, __, done) => {
      const { recipientAnswer: answer } = mailServer;

      mailServer.greeted.add(true);
      if (answer !== 'never') done(answer === 250 ? undefined : refusal(answer, 'No such mailbox'));
    },
    onData: async (stream, session, done) => {
      // A sender that is killed may leave half a mail, which no server takes.
      const raw = await buffer(stream).catch(() => null);
      if (raw === null) return;

      const recipients = session.envelope.rcptTo.map(({ address }) => address);
      const { answer: behaviour } = mailServer;

      const mail = { ...(await simpleParser(raw)), raw: raw.toString(), recipients };
      const answer = typeof behaviour === 'function' ? behaviour(mail) : behaviour;

      mailServer.received.add(mail);
      if (answer !== 'never') done(answer === 250 ? undefined : refusal(answer, 'Not just now'));
    },
  });

  server.on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => new Promise<void>((resolve) => server.close(resolve)));

  const host = `127.0.0.1:${(server.server.address() as AddressInfo).port}`;
  const mailServer = {
    host,
    env: {
      SMTP_URL: password ? `smtp://store:${password}@${host}` : `smtp://${host}`,
      MAIL_FROM: 'Our Lab <store@lab.example>',
      MAIL_ALLOW: 'pharmacy.example,me@home.example',
    },
    answer: 250 as Answer | ((mail: ReceivedMail) => Answer),
    recipientAnswer: 250 as Answer,
    commands,
    greeted: new Inbox<true>(),
    received: new Inbox<ReceivedMail>(),
  };
  return mailServer;
}
