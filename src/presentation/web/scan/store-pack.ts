import { request } from '../api/request.js';
import type { ItemDraft } from '../items/item-draft.js';
import { saveDraft } from '../items/save-draft.js';
import { ReceiveOrder } from '../orders/operations.js';
import { now } from '../time/clock.js';
import { isPast, lastDayOf } from '../time/days.js';
import type { AwaitedOrder } from './operations.js';
import type { Pack } from './read-pack.js';
import type { Done } from './step.js';

const PLAIN_DAY = /^\d{4}-\d\d-\d\d$/;

export async function savePack(pack: Pack, draft: ItemDraft, zone: string): Promise<Done> {
  await saveDraft(draft);
  return doneWith(pack, draft, zone);
}

/** For a draft that has been saved. */
export function doneWith(pack: Pack, { texts, original }: ItemDraft, zone: string): Done {
  const stored = original ? 'corrected' : 'added';
  // Only the server can read a date that was typed in another form.
  const day = PLAIN_DAY.test(texts.day) ? texts.day : undefined;
  const isExpired = day !== undefined && isPast(texts, zone, now.peek());

  return { kind: 'done', pack, name: texts.name, outcome: isExpired ? 'expired' : stored, day };
}

/** Without a day, the shelf life counts. Sending it twice receives the order once. */
export async function receivePack(
  pack: Pack,
  order: AwaitedOrder,
  day: string | null,
  zone: string,
): Promise<Done> {
  const variables = { id: order.id, expirationDate: day, lot: pack.lot };
  const { item } = (await request(ReceiveOrder, variables)).receiveOrder;

  return {
    kind: 'done',
    pack,
    name: order.item.name,
    outcome: 'received',
    day: item ? lastDayOf(item, zone) : undefined,
  };
}
