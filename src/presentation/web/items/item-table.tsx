import type { VNode } from 'preact';
import { useAccount } from '../session/account.js';
import { hostOf } from '../text/words.js';
import { now } from '../time/clock.js';
import { formatExpiry } from '../time/format.js';
import { timeLeft } from '../time/time-left.js';
import { Button } from '../ui/button.js';
import { Icon } from '../ui/icon.js';
import { ItemName } from '../ui/item-name.js';
import type { Item } from './operations.js';
import { shelfLifeInWords } from './periods.js';

/** Urgency shows in the words, the icon and the weight, as well as in the colour. */
const URGENCY = {
  today: { icon: 'bolt', tone: 'urgent' },
  week: { icon: 'clock', tone: 'warning' },
  later: { icon: 'calendar', tone: 'plain' },
} as const;

interface ItemTableProps {
  items: Item[];
  onEdit: (item: Item) => void;
  onDelete: (item: Item) => void;
}

export function ItemTable({ items, onEdit, onDelete }: ItemTableProps): VNode {
  const { timeZone } = useAccount();

  return (
    <table class="items" aria-label="Items">
      <thead>
        <tr>
          <th>Item</th>
          <th class="item-left">Expires</th>
          <th class="item-date">Date</th>
          <th class="item-buttons">
            <span class="unseen">Actions</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {items.map((item) => (
          <tr key={item.id}>
            <td class="item-name">
              <ItemName {...item} />
              <ItemFacts item={item} />
              {item.note !== null && (
                <p class="hint item-note" dir="auto">
                  {item.note}
                </p>
              )}
            </td>
            <td class="item-left">
              <TimeLeft item={item} zone={timeZone} />
            </td>
            <td class="item-date">
              <time dateTime={item.expirationDate}>{formatExpiry(item, timeZone)}</time>
            </td>
            <td class="item-buttons">
              <Button
                kind="quiet"
                icon="edit"
                label={`Edit ${item.name}`}
                onClick={() => onEdit(item)}
              />
              <Button
                kind="quiet"
                icon="trash"
                label={`Delete ${item.name}`}
                onClick={() => onDelete(item)}
              />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function ItemFacts({ item }: { item: Item }): VNode {
  const { category, location, lot, sku, orderUrl, shelfLife } = item;

  return (
    <p class="facts">
      {category !== null && <bdi class="tag">{category}</bdi>}
      {location !== null && <bdi title="Location">{location}</bdi>}
      {lot !== null && (
        <span>
          Lot <bdi>{lot}</bdi>
        </span>
      )}
      {sku !== null && (
        <span>
          No. <bdi>{sku}</bdi>
        </span>
      )}
      <span title={orderUrl}>{hostOf(orderUrl)}</span>
      {shelfLife !== null && (
        <span title="Shelf life of its replacement">
          <Icon name="repeat" /> {shelfLifeInWords(shelfLife)}
        </span>
      )}
    </p>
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
