import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useQuery } from '../api/use-query.js';
import { LIST_NAME, useLists } from '../destinations/targets.js';
import type { KnownDestination } from '../session/account.js';
import { AtLeast, useIsAtLeast } from '../session/roles.js';
import { counted } from '../text/words.js';
import { Empty, PageHeading } from '../ui/layout.js';
import { QueryStatus } from '../ui/notice.js';
import { CopyList } from './copy-list.js';
import { inShopOrder } from './entries.js';
import { EntryRow } from './entry-row.js';
import { type Entry, ListEntries } from './operations.js';

/** @param props.id Of a list destination. The oldest by default. */
export function ListPage({ id }: { id: string | undefined }): VNode {
  const lists = useLists();
  const list = lists.find((one) => one.id === id) ?? lists[0];
  if (list) return <ShoppingList key={list.id} list={list} lists={lists} />;

  return (
    <>
      <PageHeading title={LIST_NAME} lead="What there is to buy." />
      <section class="card" aria-label="To buy">
        <Empty icon="basket" title="You have no list yet">
          <AtLeast role="MANAGER">
            <p class="muted">Pick “{LIST_NAME}” when you add an item, and it is made for you.</p>
          </AtLeast>
        </Empty>
      </section>
    </>
  );
}

function ShoppingList({
  list,
  lists,
}: {
  list: KnownDestination;
  lists: KnownDestination[];
}): VNode {
  const query = useQuery(ListEntries, { id: list.id });
  const lead = useIsAtLeast('EDITOR')
    ? 'What you tick off is back in the store.'
    : 'What there is to buy.';
  const orders = query.data?.orders;

  // What is ticked stays in its place, so that a second tap cannot hit the line below.
  const [ticked, setTicked] = useState<Entry[]>([]);
  const tickedIds = new Set(ticked.map(({ id }) => id));
  const open = inShopOrder(orders?.nodes.filter(({ id }) => !tickedIds.has(id)) ?? []);
  const entries = inShopOrder([...open, ...ticked]);
  const unlisted = orders ? orders.totalCount - orders.nodes.length : 0;

  return (
    <div class="stack shopping">
      <PageHeading title={list.name} lead={lead}>
        <CopyList entries={open} />
      </PageHeading>

      <section class="card" aria-label="To buy">
        {lists.length > 1 && (
          <nav class="toolbar tabs" aria-label="Lists">
            {lists.map(({ id, name }) => (
              <a key={id} href={`#/list/${id}`} aria-current={id === list.id}>
                <bdi>{name}</bdi>
              </a>
            ))}
          </nav>
        )}
        <QueryStatus {...query} />
        {orders && entries.length === 0 && (
          <Empty icon="basket" title="Nothing to buy">
            <p class="muted">An item comes here when it expires or is used up.</p>
          </Empty>
        )}
        <ul>
          {entries.map((entry) => (
            <EntryRow
              key={entry.id}
              entry={entry}
              isTicked={tickedIds.has(entry.id)}
              onTicked={() => setTicked((before) => [...before, entry])}
            />
          ))}
        </ul>
        {unlisted > 0 && (
          <p class="pager muted">
            {counted(unlisted, 'older line')} will show as these are ticked off.
          </p>
        )}
      </section>
    </div>
  );
}
