import { request } from '../api/request.js';
import type { ItemDraft } from '../items/item-draft.js';
import { AlreadySaved, saveDraft } from '../items/save-draft.js';
import { ReceiveOrder } from '../orders/operations.js';
import { now } from '../time/clock.js';
import { isPast, lastDayOf } from '../time/days.js';
import type { AwaitedOrder } from './operations.js';
import type { Pack } from './read-pack.js';
import type { RecentPacks } from './recent-packs.js';
import type { Done } from './step.js';

/** One visit to the scanner, in one store. */
export interface Visit {
  zone: string;
  recent: RecentPacks;
  /** Aborted when the view goes. A request that is sent later may go to another store. */
  signal: AbortSignal;
}

/** The draft's day must be as `2041-04-10`. */
export async function savePack(pack: Pack, draft: ItemDraft, visit: Visit): Promise<Done> {
  const { texts, original, idempotencyKey } = draft;
  const done = { kind: 'done', pack, name: texts.name } as const;

  const save = async (): Promise<Done> => {
    try {
      const { itemId } = await saveDraft(draft);
      if (isPast(texts, visit.zone, now.peek())) return { ...done, outcome: 'expired' };

      return { ...done, outcome: original ? 'corrected' : 'added', itemId, day: texts.day };
    } catch (error) {
      if (error instanceof AlreadySaved) return { ...done, outcome: 'savedBefore' };
      throw error;
    }
  };

  visit.signal.throwIfAborted();
  return visit.recent.record(pack, original ? {} : { idempotencyKey }, save);
}

/** Without a day, the shelf life counts. Sending it twice receives the order once. */
export async function receivePack(
  pack: Pack,
  order: AwaitedOrder,
  day: string | null,
  { zone, recent, signal }: Visit,
): Promise<Done> {
  signal.throwIfAborted();

  const variables = { id: order.id, expirationDate: day, lot: pack.lot };
  const { receiveOrder } = await recent.record(pack, {}, () => request(ReceiveOrder, variables));
  const { item } = receiveOrder;

  return {
    kind: 'done',
    pack,
    name: order.item.name,
    outcome: 'received',
    itemId: item?.id,
    day: item ? lastDayOf(item, zone) : undefined,
  };
}
