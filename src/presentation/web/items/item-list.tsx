import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { orderChecks } from '../api/changes.js';
import { request } from '../api/request.js';
import { useLoad } from '../api/use-query.js';
import type { NameInUse } from '../input/spelling.js';
import { useSettled } from '../input/use-settled.js';
import { Button } from '../ui/button.js';
import { Empty } from '../ui/layout.js';
import { QueryStatus } from '../ui/notice.js';
import { Pager, usePages } from '../ui/pager.js';
import { type ItemAction, ItemDialog } from './item-dialogs.js';
import { ItemTable } from './item-table.js';
import { ItemToolbar } from './item-toolbar.js';
import { filterKeyOf, type ItemView, listingOf, NO_FILTER } from './item-view.js';
import { type Item, ListItems, type Overview } from './operations.js';
import { SelectionBar } from './selection-bar.js';
import { useSelection } from './use-selection.js';

const TYPING_PAUSE_MS = 150;

interface ItemListProps {
  overview: Overview;
  onEdit: (item: Item) => void;
}

/** The server searches, filters, sorts and pages the items. */
export function ItemList({ overview, onEdit }: ItemListProps): VNode {
  const [chosen, setChosen] = useState<ItemView>({ ...NO_FILTER, sort: 'EXPIRATION_DATE_ASC' });
  const [isSelecting, setSelecting] = useState(false);
  const [asked, setAsked] = useState<{ action: ItemAction; item: Item }>();

  const view = {
    ...chosen,
    category: ifInUse(chosen.category, overview.categories),
    location: ifInUse(chosen.location, overview.locations),
  };
  const settled = { ...view, words: useSettled(view.words, TYPING_PAUSE_MS) };
  const listing = listingOf(settled);
  const pages = usePages(listing);
  const variables = { ...listing, after: pages.after };

  // An item shows how its order stands.
  const list = useLoad(
    async () => ({ ...(await request(ListItems, variables)), filter: filterKeyOf(settled) }),
    [JSON.stringify(variables)],
    orderChecks,
  );
  const items = list.data?.items;
  const selection = useSelection(filterKeyOf(view), list.data?.filter);

  const changeView = (part: Partial<ItemView>): void => setChosen({ ...view, ...part });
  const changeSelecting = (isOn: boolean): void => {
    selection.replace([]);
    setSelecting(isOn);
  };

  return (
    <section class="card" aria-label="Items in store">
      <ItemToolbar
        view={view}
        overview={overview}
        isSelecting={isSelecting}
        onView={changeView}
        onSelecting={changeSelecting}
      />
      {items && isSelecting && (
        <SelectionBar
          // A question that it has asked, or is about to, goes with the filter.
          key={filterKeyOf(view)}
          selection={selection}
          listing={listing}
          total={items.totalCount}
          overview={overview}
        />
      )}

      <QueryStatus {...list} />
      {items?.totalCount === 0 && (
        <Empty icon="search" title="No item matches">
          <Button onClick={() => changeView(NO_FILTER)}>Show all items</Button>
        </Empty>
      )}
      {items && items.totalCount > 0 && (
        <ItemTable
          items={items.nodes}
          selection={isSelecting ? selection : undefined}
          onEdit={onEdit}
          onAction={(action, item) => setAsked({ action, item })}
        />
      )}
      {items && <Pager pages={pages} noun="item" list={items} />}
      {asked && <ItemDialog {...asked} onClose={() => setAsked(undefined)} />}
    </section>
  );
}

/** A category or a location goes with its last item. */
function ifInUse(chosen: string, inUse: NameInUse[]): string {
  return inUse.some(({ name }) => name === chosen) ? chosen : '';
}
