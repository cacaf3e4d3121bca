import { startMailServer } from '../../support/mail-server.js';
import type { Dice } from './dice.js';
import type { Post } from './unreliable-supplier.js';

const ENTRY = /^- 1 × (.+)\n {2}Reference: (\S+)$/gm;
const CODES = { accept: 250, refuse: 451, hang: 'never' } as const;
const ANSWERS = [...Array<'accept'>(17).fill('accept'), 'refuse', 'refuse', 'hang'] as const;

/** Starts a mail server that files each order in a mail by its item. Without dice, it accepts all. */
export async function startNotingMailbox(postsByName: Map<string, Post[]>, dice?: Dice) {
  const mailbox = await startMailServer();
  let mails = 0;

  mailbox.answer = ({ text }) => {
    const answer = dice?.pick(`mail ${mails++}`, [...ANSWERS]) ?? 'accept';

    for (const [body, name, id] of text!.matchAll(ENTRY)) {
      const post = { at: Date.now(), ids: [id], body, answer };
      postsByName.set(name, [...(postsByName.get(name) ?? []), post]);
    }
    return CODES[answer];
  };
  return mailbox;
}
