import type { Item } from '../../domain/item.js';
import { scheduleReminder } from '../../domain/reminders.js';
import { EVERY_ITEM } from '../../domain/specification.js';
import { later, SECOND } from '../../domain/time.js';
import type { User } from '../../domain/user.js';
import { moveToZone } from '../../domain/zone-change.js';
import type { Ports } from '../ports/ports.js';
import type { Stores } from '../ports/store.js';
import { SOONEST_FIRST } from './list-items.js';

/** Each batch is a transaction of its own, so that no item is kept from expiring for long. */
const BATCH_SIZE = 200;
const CHECK_INTERVAL = 10 * SECOND;

const LOWEST_ID = '00000000-0000-0000-0000-000000000000';

type ReschedulePorts = Pick<Ports, 'store' | 'clock'>;

/**
 * Notes that the items in the store must follow a change of settings. Those given as a day do not
 * expire until it has reached them, since their day may end later in the new zone.
 */
export function startRescheduling(owner: User, now: Date): void {
  const start = { key: now.toISOString(), id: LOWEST_ID };
  const unfinished = owner.rescheduledUpTo;

  owner.rescheduledUpTo = unfinished && unfinished.key < start.key ? unfinished : start;
}

/** Brings the owner's items in line with their zone and reminders, if those have changed. */
export async function rescheduleItems(ports: ReschedulePorts, ownerId: string): Promise<void> {
  while (await rescheduleBatch(ports, ownerId));
}

/** Takes up what a crash or an outage has cut short. Returns when to run again. */
export async function resumeRescheduling(
  ports: ReschedulePorts & Pick<Ports, 'monitor'>,
): Promise<Date> {
  let hasMore = false;

  for (const ownerId of await ports.store.users.beingRescheduled()) {
    try {
      const store = ports.store.forOwner(ownerId);
      if (await rescheduleBatch({ ...ports, store }, ownerId)) hasMore = true;
    } catch (error) {
      ports.monitor.failed(`rescheduling the items of user ${ownerId}`, error);
    }
  }
  return later(ports.clock.now(), hasMore ? 0 : CHECK_INTERVAL);
}

/** True if there may be more to do. An item that is met twice is left as it is. */
function rescheduleBatch({ store, clock }: ReschedulePorts, ownerId: string): Promise<boolean> {
  return store.transaction(async (tx) => {
    await tx.items.beginBulkChange(ownerId);
    const [owner] = await tx.users.lockShared([ownerId]);
    if (!owner?.rescheduledUpTo) return false;

    const after = owner.rescheduledUpTo;
    const query = { where: EVERY_ITEM, sort: SOONEST_FIRST, after, limit: BATCH_SIZE };
    const page = await tx.items.list(ownerId, query);
    const ids = page.map(({ id }) => id);
    await reschedule(tx, owner, await tx.items.lock(ownerId, ids, EVERY_ITEM), clock.now());

    const last = page[BATCH_SIZE - 1];
    const position = last ? { key: last.expirationDate, id: last.id } : null;
    await tx.users.saveRescheduledUpTo(ownerId, position);
    return position !== null;
  });
}

async function reschedule(tx: Stores, owner: User, items: Item[], now: Date): Promise<void> {
  const moved: Item[] = [];
  const rearmed: Item[] = [];

  for (const item of items) {
    const { expirationDate, orderAt, remindAt } = item;

    moveToZone(item, owner.timeZone, now);
    scheduleReminder(item, owner);

    const isMoved =
      item.expirationDate.getTime() !== expirationDate.getTime() ||
      item.orderAt?.getTime() !== orderAt?.getTime();

    if (isMoved) moved.push(item);
    else if (item.remindAt?.getTime() !== remindAt?.getTime()) rearmed.push(item);
  }

  await tx.items.update(moved, now);
  await tx.items.updateReminders(rearmed);
}
