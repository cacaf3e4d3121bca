import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { request } from '../api/request.js';
import { useQuery } from '../api/use-query.js';
import { formatNumber } from '../text/words.js';
import { Button } from '../ui/button.js';
import { Confirm } from '../ui/dialog.js';
import { Icon } from '../ui/icon.js';
import { Empty } from '../ui/layout.js';
import { QueryStatus } from '../ui/notice.js';
import { Pager, usePages } from '../ui/pager.js';
import { announce } from '../ui/toast.js';
import { ItemTable } from './item-table.js';
import { DeleteItem, type Item, ListItems, type Overview } from './operations.js';

const TYPING_PAUSE_MS = 150;

interface ItemListProps {
  categories: Overview['categories'];
  onEdit: (item: Item) => void;
}

/** The items, soonest first. The server searches, filters and pages them. */
export function ItemList({ categories, onEdit }: ItemListProps): VNode {
  const [typed, setTyped] = useState('');
  const [chosen, setChosen] = useState('');
  const [doomed, setDoomed] = useState<Item | null>(null);

  // A category goes with its last item.
  const category = categories.find(({ name }) => name === chosen)?.name;
  const where = { search: useSettled(typed.trim()) || undefined, category };
  const pages = usePages(where);
  const list = useQuery(ListItems, { after: pages.after, where });
  const items = list.data?.items;

  const showAll = (): void => {
    setTyped('');
    setChosen('');
  };

  return (
    <section class="card" aria-label="Items in store">
      <div class="toolbar" role="search">
        <label class="search">
          <Icon name="search" />
          <input
            type="search"
            aria-label="Search"
            placeholder="Search"
            value={typed}
            onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          />
        </label>
        <select
          aria-label="Filter by category"
          value={category ?? ''}
          onChange={({ currentTarget }) => setChosen(currentTarget.value)}
        >
          <option value="">All categories</option>
          {categories.map(({ name, count }) => (
            <option key={name} value={name}>
              {name} ({formatNumber(count)})
            </option>
          ))}
        </select>
      </div>

      <QueryStatus {...list} />
      {items?.totalCount === 0 && (
        <Empty icon="search" title="No item matches">
          <Button onClick={showAll}>Show all items</Button>
        </Empty>
      )}
      {items && items.totalCount > 0 && (
        <ItemTable items={items.nodes} onEdit={onEdit} onDelete={setDoomed} />
      )}
      {items && <Pager pages={pages} noun="item" list={items} />}
      {doomed && <DeleteDialog item={doomed} onClose={() => setDoomed(null)} />}
    </section>
  );
}

function DeleteDialog({ item, onClose }: { item: Item; onClose: () => void }): VNode {
  const remove = async (): Promise<void> => {
    await request(DeleteItem, { id: item.id });
    announce(`${item.name} was deleted.`, 'trash');
  };

  return (
    <Confirm title="Delete this item?" verb="Delete" onConfirm={remove} onClose={onClose}>
      <strong>{item.name}</strong> leaves the store, and will not be ordered.
    </Confirm>
  );
}

/** The text, once the typing has paused. */
function useSettled(text: string): string {
  const [settled, setSettled] = useState(text);

  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);

  return settled;
}
