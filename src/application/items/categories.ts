import { inStoreAt } from '../../domain/expiry.js';
import { requireValid } from '../../domain/problem.js';
import type { Actor } from '../../domain/sharing.js';
import { satisfies, type Specification } from '../../domain/specification.js';
import { fold } from '../../domain/text.js';
import type { User } from '../../domain/user.js';
import { asOwner } from '../as-owner.js';
import type { Group } from '../ports/item-store.js';
import type { Ports } from '../ports/ports.js';
import { againIfGivenUp, BulkChange } from './bulk-change.js';
import { inSlices } from '../in-slices.js';
import { changeEach } from '../save-orders.js';
import { FIELD_READERS } from './field-readers.js';
import { reviseOrders } from './revise-orders.js';

/** Clients rely on the order of categories. Locations are often numbered. */
const COMPARE = {
  category: (a: string, b: string): number => (fold(a) < fold(b) ? -1 : 1),
  location: new Intl.Collator('en', { numeric: true }).compare,
};

export async function listGroups(
  { store, clock }: Pick<Ports, 'store' | 'clock'>,
  owner: User,
  by: keyof typeof COMPARE,
): Promise<Group[]> {
  const groups = await store.items.groups(owner.id, by, inStoreAt(clock.now()));
  return groups.sort((a, b) => COMPARE[by](a.name, b.name));
}

/** Moves a category's items and awaited goods to another, or to none. Returns how many items moved. */
export async function renameCategory(
  ports: Pick<Ports, 'store' | 'clock'>,
  actor: Actor,
  request: { from: string; to: string },
): Promise<number> {
  const { from, to } = requireValid({
    from: FIELD_READERS.category(request.from) ?? { problem: 'Must not be blank.' },
    to: FIELD_READERS.category(request.to),
  });
  if (from === to) return 0;

  return againIfGivenUp(() =>
    asOwner(ports, actor.owner, async (tx, owner) => {
      const bulk = await BulkChange.begin(ports.clock, tx, owner.id);
      const inCategory: Specification = { field: 'category', operator: '=', value: from };
      let renamed = 0;

      for await (const ids of inSlices(await tx.items.idsLatestFirst(owner.id, inCategory))) {
        await bulk.slice(ids, async (locked, now) => {
          const items = locked.filter((item) => satisfies(item, inCategory));

          for (const item of items) item.category = to;
          await reviseOrders(tx, { owner, role: actor.role }, items, now);
          await tx.items.update(items, now);
          renamed += items.length;
        });
      }

      await tx.orders.beginBulkChange(owner.id);
      await changeEach(tx, await tx.orders.idsAwaitedIn(owner.id, from), ports.clock, (order) => {
        order.receiveAs({ category: to });
      });
      await tx.items.replaceInKnown(owner.id, 'category', from, to);
      return renamed;
    }),
  );
}
