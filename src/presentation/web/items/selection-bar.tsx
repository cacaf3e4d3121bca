import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction } from '../api/use-action.js';
import { formatNumber } from '../text/words.js';
import { Button } from '../ui/button.js';
import { Problem } from '../ui/notice.js';
import { announce } from '../ui/toast.js';
import { ChangeManyDialog } from './change-many.js';
import { DeleteManyDialog } from './delete-many.js';
import type { Listing } from './item-view.js';
import { readItems } from './many-items.js';
import type { Item, Overview } from './operations.js';
import type { Selection } from './use-selection.js';

type Task = 'move' | 'change' | 'delete';

interface SelectionBarProps {
  selection: Selection;
  listing: Listing;
  /** How many items the listing has, on all its pages. */
  total: number;
  overview: Overview;
}

export function SelectionBar({ selection, listing, total, overview }: SelectionBarProps): VNode {
  const { ids, isBehind, replace } = selection;
  const [asked, setAsked] = useState<{ task: Task; items: Item[] }>();

  const selectAll = useAction(async () => replace((await readItems(listing)).map(({ id }) => id)));

  // Since they were ticked, some may have left the store, or been edited out of the filter.
  const ask = async (task: Task): Promise<void> => {
    const items = await readItems(listing, ids);

    replace(items.map(({ id }) => id));
    if (items.length > 0) setAsked({ task, items });
    else announce('What was selected is no longer in this list.', 'info');
  };
  const move = useAction(() => ask('move'));
  const change = useAction(() => ask('change'));
  const remove = useAction(() => ask('delete'));

  const actions = [selectAll, move, change, remove];
  const isBusy = isBehind || actions.some((action) => action.isBusy);
  const isOff = isBusy || ids.size === 0;
  const hasAll = ids.size >= total;

  const onClose = (): void => setAsked(undefined);
  const onDone = (): void => replace([]);

  return (
    <>
      <div class="selection-bar" role="group" aria-label="Selection">
        <strong role="status">{formatNumber(ids.size)} selected</strong>
        <Button kind="quiet" disabled={isBusy} onClick={hasAll ? () => replace([]) : selectAll.run}>
          {hasAll ? 'Select none' : `Select all ${formatNumber(total)}`}
        </Button>
        <div class="buttons">
          <Button icon="pin" runs={move} disabled={isOff}>
            Move
          </Button>
          <Button icon="edit" runs={change} disabled={isOff}>
            Change
          </Button>
          <Button icon="trash" runs={remove} disabled={isOff}>
            Delete
          </Button>
        </div>
      </div>
      <Problem error={actions.find(({ error }) => error)?.error} />

      {asked?.task === 'delete' && (
        <DeleteManyDialog items={asked.items} onDone={onDone} onClose={onClose} />
      )}
      {asked && asked.task !== 'delete' && (
        <ChangeManyDialog
          items={asked.items}
          isMove={asked.task === 'move'}
          overview={overview}
          onDone={onDone}
          onClose={onClose}
        />
      )}
    </>
  );
}
