import type { Item } from '../../domain/item.js';
import { failureNotice } from '../../domain/notice.js';
import type { Order } from '../../domain/order.js';
import { replacementDate } from '../../domain/restocking.js';
import type { User } from '../../domain/user.js';
import { newItem } from '../items/item-input.js';
import type { LeasedOrder, Outcome } from '../ports/order-store.js';
import type { Ports } from '../ports/ports.js';
import { noticeFor } from './notice-for.js';

type RecordPorts = Pick<Ports, 'store' | 'clock' | 'random'>;

/** Whether more must be stored with the outcome: a replacement item, or a notice of the failure. */
export function hasSequel({ order, verdict }: Outcome): boolean {
  if (order.notice !== null) return false;
  if (verdict.status === 'ACCEPTED') return order.item.shelfLife !== null;
  return verdict.status === 'FAILED';
}

export async function recordOutcomes(ports: RecordPorts, outcomes: Outcome[]): Promise<void> {
  await ports.store.outbox.record(outcomes, ports.clock.now());
}

/**
 * Records outcomes together with their sequels. A verdict counts once, and its sequel is in the same
 * transaction, so there is exactly one. The item limit does not apply to a replacement.
 */
export function recordOutcomesWithSequels(ports: RecordPorts, outcomes: Outcome[]): Promise<void> {
  return ports.store.transaction(async (tx) => {
    const owners = await tx.users.hold([...new Set(outcomes.map(({ order }) => order.userId))]);
    const ownersById = new Map(owners.map((owner) => [owner.id, owner]));
    const now = ports.clock.now();

    const linked = outcomes.map((outcome): Outcome => {
      if (outcome.verdict.status !== 'ACCEPTED') return outcome;
      return { ...outcome, replacementItemId: ports.random.id() };
    });
    const counted = new Set(await tx.outbox.record(linked, now));

    const replacements: Item[] = [];
    const notices: Order[] = [];

    for (const { order, attempt, replacementItemId } of linked) {
      const owner = ownersById.get(order.userId);
      if (owner === undefined || !counted.has(order.id)) continue;

      if (attempt.error === null) {
        replacements.push(...replacementFor(ports, owner, order, replacementItemId, now));
      } else {
        const notice = failureNotice(order.id, order.item, attempt);
        notices.push(...noticeFor(ports, owner, order.item, notice, now));
      }
    }

    await tx.items.add(replacements, now);
    await tx.orders.save(notices);
  });
}

/**
 * It is a new purchase, so its id is drawn. One derived from the order's would come again after a
 * restore, and a supplier that de-duplicates would ship nothing.
 */
function replacementFor(
  ports: RecordPorts,
  owner: User,
  { item, url, origin, credentials, firstExpiry }: LeasedOrder,
  id: string | undefined,
  now: Date,
): Item[] {
  const { shelfLife } = item;
  if (shelfLife === null) return [];

  const date = replacementDate({ ...item, shelfLife, firstExpiry }, owner.timeZone, now);
  const details = {
    ...item,
    expiration: date.expiration,
    destination: { url, origin, credentials },
  };
  const replacement = newItem(ports, owner, details, now, id);

  replacement.firstExpiry = date.firstExpiry;
  return [replacement];
}
