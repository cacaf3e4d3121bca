import type { VNode } from 'preact';
import { useStore } from '../session/account.js';
import { useIsAtLeast } from '../session/roles.js';
import { now } from '../time/clock.js';
import { formatExpiry } from '../time/format.js';
import { timeLeft } from '../time/time-left.js';
import { Button } from '../ui/button.js';
import { Icon } from '../ui/icon.js';
import { ItemName } from '../ui/item-name.js';
import type { ItemAction } from './item-dialogs.js';
import { ItemFacts, OrderAhead } from './item-facts.js';
import type { Item } from './operations.js';
import type { Selection } from './use-selection.js';

/** Urgency shows in the words, the icon and the weight, as well as in the colour. */
const URGENCY = {
  today: { icon: 'bolt', tone: 'urgent' },
  week: { icon: 'clock', tone: 'warning' },
  later: { icon: 'calendar', tone: 'plain' },
} as const;

interface Handlers {
  onEdit: (item: Item) => void;
  onAction: (action: ItemAction, item: Item) => void;
}

interface ItemTableProps extends Handlers {
  items: Item[];
  /** While there is one, a row is there to be ticked, and has no buttons. */
  selection: Selection | undefined;
}

export function ItemTable({ items, selection, ...handlers }: ItemTableProps): VNode {
  const { timeZone } = useStore();
  const hasButtons = useIsAtLeast('EDITOR') && !selection;

  return (
    <table class={`items ${selection ? 'selecting' : ''}`} aria-label="Items">
      <thead>
        <tr>
          {selection && (
            <th class="item-tick">
              <span class="unseen">Selected</span>
            </th>
          )}
          <th>Item</th>
          <th class="item-left">Expires</th>
          {hasButtons && (
            <>
              <th class="item-uses">
                <span class="unseen">Use</span>
              </th>
              <th class="item-buttons">
                <span class="unseen">Actions</span>
              </th>
            </>
          )}
        </tr>
      </thead>
      <tbody>
        {items.map((item) => (
          <tr key={item.id} onClick={() => selection?.toggle(item.id)}>
            {selection && <TickCell item={item} selection={selection} />}
            <td class="item-name">
              <ItemName {...item} />
              <ItemFacts item={item} />
              {item.note !== null && (
                <p class="hint item-note" dir="auto">
                  {item.note}
                </p>
              )}
              <OrderAhead order={item.order} />
            </td>
            <td class="item-left">
              <TimeLeft item={item} zone={timeZone} />
              <time dateTime={item.expirationDate}>{formatExpiry(item, timeZone)}</time>
            </td>
            {hasButtons && <ButtonCells item={item} {...handlers} />}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** A click on the box, which the space bar makes too, reaches the row. */
function TickCell({ item, selection }: { item: Item; selection: Selection }): VNode {
  return (
    <td class="item-tick">
      <input
        type="checkbox"
        aria-label={`Select ${item.name}`}
        checked={selection.ids.has(item.id)}
        disabled={selection.isBehind}
      />
    </td>
  );
}

function ButtonCells({ item, onEdit, onAction }: Handlers & { item: Item }): VNode {
  return (
    <>
      <td class="item-uses">
        <div class="buttons">
          <Button kind="chip" label={`Opened ${item.name}`} onClick={() => onAction('open', item)}>
            Opened
          </Button>
          <Button
            kind="chip"
            label={`Used up ${item.name}`}
            onClick={() => onAction('useUp', item)}
          >
            Used up
          </Button>
        </div>
      </td>
      <td class="item-buttons">
        <Button kind="quiet" icon="edit" label={`Edit ${item.name}`} onClick={() => onEdit(item)} />
        <Button
          kind="quiet"
          icon="trash"
          label={`Delete ${item.name}`}
          onClick={() => onAction('delete', item)}
        />
      </td>
    </>
  );
}

function TimeLeft({ item, zone }: { item: Item; zone: string }): VNode {
  const { words, urgency } = timeLeft(item, zone, now.value);
  const { icon, tone } = URGENCY[urgency];

  return (
    <span class={`pill ${tone}`}>
      <Icon name={icon} />
      {words}
    </span>
  );
}
