import { ApiError, messageOf } from '../api/api-error.js';
import { request } from '../api/request.js';
import { formatNumber } from '../text/words.js';
import type { Listing } from './item-view.js';
import { type Item, ListItems } from './operations.js';

/** The most items that the API lists, or changes, in one request. */
const BATCH_SIZE = 1000;

/** All items of a listing as they are now, or those of them that have one of the ids. */
export async function readItems(listing: Listing, ids?: ReadonlySet<string>): Promise<Item[]> {
  // An item that is edited meanwhile can come up on two pages.
  const found = new Map<string, Item>();
  let after: string | null = null;

  do {
    const page = await readPage(listing, after);

    for (const item of page.items) {
      if (ids?.has(item.id) ?? true) found.set(item.id, item);
    }
    after = page.next;
  } while (after !== null && found.size !== ids?.size);

  return [...found.values()];
}

async function readPage(
  listing: Listing,
  after: string | null,
): Promise<{ items: Item[]; next: string | null }> {
  const { nodes, pageInfo } = (await request(ListItems, { ...listing, first: BATCH_SIZE, after }))
    .items;
  return { items: nodes, next: pageInfo.hasNextPage ? pageInfo.endCursor : null };
}

/** Each batch is all or nothing. If a later one fails, the error says how far it got. */
export async function inBatches<Result>(
  items: Item[],
  act: (ids: string[]) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];

  for (let done = 0; done < items.length; done += BATCH_SIZE) {
    try {
      results.push(await act(items.slice(done, done + BATCH_SIZE).map(({ id }) => id)));
    } catch (error) {
      if (done === 0) throw error;

      const progress = `${formatNumber(done)} of ${formatNumber(items.length)}`;
      throw new ApiError(`Only the first ${progress} are done. ${messageOf(error)}`);
    }
  }
  return results;
}
