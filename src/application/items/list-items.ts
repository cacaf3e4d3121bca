import { inStoreAt } from '../../domain/expiry.js';
import type { ItemSnapshot } from '../../domain/item.js';
import type { Specification } from '../../domain/specification.js';
import { fold } from '../../domain/text.js';
import type { User } from '../../domain/user.js';
import { MAX_PAGE_SIZE } from '../limits.js';
import { type Page, type PageRequest, readPage } from '../paging.js';
import type { ItemSort } from '../ports/item-store.js';
import type { Ports } from '../ports/ports.js';
import { type ItemFilter, readItemFilter } from './item-filter.js';

export const SOONEST_FIRST: ItemSort = { field: 'expirationDate', descending: false };

export interface ItemsRequest extends PageRequest {
  where?: ItemFilter | null;
  orderBy?: ItemSort | null;
}

export async function listItems(
  { store, clock }: Pick<Ports, 'store' | 'clock'>,
  owner: User,
  request: ItemsRequest,
): Promise<Page<ItemSnapshot>> {
  const sort = request.orderBy ?? SOONEST_FIRST;
  const { field } = sort;
  const inStore = inStoreAt(clock.now());
  const where: Specification = request.where
    ? { and: [inStore, readItemFilter(request.where, owner.timeZone)] }
    : inStore;

  return readPage<ItemSnapshot>(
    {
      order: `${sort.descending ? '-' : '+'}${field}`,
      keyType: field === 'foldedName' || field === 'name' ? 'text' : 'instant',
      keyOf: (item) => (field === 'foldedName' ? fold(item.name) : item[field]),
      read: (after, limit) => store.items.list(owner.id, { where, sort, after, limit }),
      count: () => store.items.count(owner.id, where),
    },
    request,
  );
}

/** All the owner's items that match, soonest first, a page at a time. */
export async function* everyPage(
  ports: Pick<Ports, 'store' | 'clock'>,
  owner: User,
  { where, first = MAX_PAGE_SIZE }: { where?: ItemFilter; first?: number } = {},
): AsyncGenerator<ItemSnapshot[]> {
  let after: string | null = null;

  while (true) {
    const page = await listItems(ports, owner, { first, after, where });
    yield page.nodes;

    const last = page.nodes.at(-1);
    if (last === undefined || !page.hasNextPage) return;
    after = page.cursorOf(last);
  }
}
