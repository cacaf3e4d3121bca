import { Readable } from 'node:stream';
import addressparser from 'nodemailer/lib/addressparser';
import MailComposer from 'nodemailer/lib/mail-composer';
import { parseConnectionUrl } from 'nodemailer/lib/shared';
import SMTPConnection, { type SMTPConnectionOptions } from 'nodemailer/lib/smtp-connection';
import type { Mail, Mailer, Sending } from '../../application/ports/sender.js';
import { mayBeMailed } from '../../domain/destinations/mail-address.js';
import { shownReply } from '../../domain/destinations/shown-reply.js';
import type { Reply } from '../../domain/retry-policy.js';
import { replyOfMailError, type SmtpError } from './mail-replies.js';
import { replyOfTimeout } from './replies.js';

const ACCEPTED = 250;

export interface MailSettings {
  url: string;
  /** An address, with or without a name. */
  from: string;
  allowed: string[];
}

/**
 * Hands mail to the operator's server, over a new connection each time. It drives the connection
 * itself, because nodemailer's transport does not tell whether a mail that failed had been written.
 */
export class SmtpMailer implements Mailer {
  private readonly options: SMTPConnectionOptions & { auth?: { user: string; pass: string } };
  private readonly sender: string;

  constructor(
    private readonly settings: MailSettings,
    private readonly timeout: number,
  ) {
    // Its log would go to standard output, with the mail in it.
    this.options = { ...parseConnectionUrl(settings.url), logger: false, socketCloseTimeout: 0 };
    this.sender = addressparser(settings.from)[0]?.address ?? '';
  }

  refusal(address: string): string | undefined {
    if (mayBeMailed(address, this.settings.allowed)) return undefined;
    return 'This server may not write to that address. Its operator can add it to MAIL_ALLOW.';
  }

  send(mail: Mail): Sending {
    const connection = new SMTPConnection(this.options);
    let wasWritten = false;
    let settle: (reply: Reply) => void;

    const reply = new Promise<Reply>((resolve) => (settle = resolve)).finally(() => {
      clearTimeout(timer);
      connection.close();
    });
    const timer = setTimeout(() => {
      settle({ ...replyOfTimeout(this.timeout), mayHaveArrived: wasWritten });
    }, this.timeout);

    this.converse(connection, mail, () => (wasWritten = true)).then(
      () => {
        // The mail is taken, so the answer to this is not waited for.
        connection.quit();
        settle({ statusCode: ACCEPTED, error: null });
      },
      (error: SmtpError) =>
        settle({ ...replyOfMailError(error, wasWritten), body: this.shown(error.response) }),
    );

    return {
      reply,
      interrupt: (error) =>
        settle({ statusCode: null, error, interrupted: true, mayHaveArrived: wasWritten }),
    };
  }

  private converse(connection: SMTPConnection, mail: Mail, onWrite: () => void): Promise<void> {
    const { auth } = this.options;
    const composed = this.compose(mail);

    // It is first read when the server has answered DATA.
    async function* content(): AsyncGenerator<Buffer> {
      const bytes = await composed.compile().build();
      onWrite();
      yield bytes;
    }

    return new Promise((resolve, reject) => {
      const unlessFailed = (next: () => void) => (error?: Error | null) =>
        error ? reject(error) : next();

      const send = (): void => {
        const envelope = { from: this.sender, to: [mail.to] };
        connection.send(envelope, Readable.from(content()), unlessFailed(resolve));
      };
      const logIn = (): void =>
        auth && connection.allowsAuth ? connection.login(auth, unlessFailed(send)) : send();

      connection.on('error', reject);
      connection.connect(unlessFailed(logIn));
    });
  }

  private compose({ id, to, replyTo, subject, text, sentAt }: Mail): MailComposer {
    return new MailComposer({
      from: this.settings.from,
      to,
      replyTo: replyTo ?? undefined,
      // A mail program would decode "=?" as the start of other text.
      subject: subject.replaceAll('=?', '= ?'),
      text,
      date: sentAt,
      messageId: `<${id}@${this.sender.split('@')[1]}>`,
      headers: { 'Auto-Submitted': 'auto-generated' },
      disableFileAccess: true,
      disableUrlAccess: true,
    });
  }

  private shown(response: string | undefined): string | undefined {
    const { user = '', pass = '' } = this.options.auth ?? {};
    return shownReply(response ?? '', [user, pass]) ?? undefined;
  }
}
