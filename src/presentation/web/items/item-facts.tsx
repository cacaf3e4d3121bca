import type { VNode } from 'preact';
import { TargetName } from '../destinations/target-name.js';
import { shelfLifeInWords } from '../input/periods.js';
import { useStore } from '../session/account.js';
import { useIsAtLeast } from '../session/roles.js';
import { counted } from '../text/words.js';
import { now } from '../time/clock.js';
import { dayAndTimeOf, isPast } from '../time/days.js';
import { Icon } from '../ui/icon.js';
import type { Item } from './operations.js';

export function ItemFacts({ item }: { item: Item }): VNode {
  const { category, location, lot, sku, orderUrl, shelfLife, orderDaysBefore, order } = item;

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
      <TargetName target={orderUrl} isShort />
      {shelfLife !== null && (
        <span title="Shelf life of its replacement">
          <Icon name="repeat" /> {shelfLifeInWords(shelfLife)}
        </span>
      )}
      {orderDaysBefore !== null && orderDaysBefore > 0 && order === null && (
        <Lead item={item} days={orderDaysBefore} />
      )}
    </p>
  );
}

/** Goods that came short-dated have no order, although their time to order has passed. */
function Lead({ item, days }: { item: Item; days: number }): VNode {
  const { timeZone } = useStore();
  const isSpared = isPast(dayAndTimeOf(item, timeZone), timeZone, now.value, days);

  return <span>Orders {isSpared ? 'when it expires' : `${counted(days, 'day')} ahead`}</span>;
}

const ON_ORDER = { words: 'On order.', icon: 'send', tone: 'info' } as const;

const LOOKS = {
  PENDING: ON_ORDER,
  ACCEPTED: ON_ORDER,
  HELD: { words: 'On order, and waiting for you.', icon: 'held', tone: 'warning' },
  HELD_FOR_OTHERS: { words: 'On order, and waiting for a manager.', icon: 'held', tone: 'warning' },
  RECEIVED: { words: 'Its order has come.', icon: 'check', tone: 'success' },
  STRUCK_OFF: { words: 'Its order was struck off.', icon: 'cancelled', tone: 'plain' },
  FAILED: { words: 'Its order failed.', icon: 'alert', tone: 'danger' },
  CANCELLED: { words: 'Its order was cancelled.', icon: 'cancelled', tone: 'plain' },
} as const;

/** How the order stands that was made ahead of an item's expiry. */
export function OrderAhead({ order }: Pick<Item, 'order'>): VNode | null {
  const mayManage = useIsAtLeast('MANAGER');
  if (order === null) return null;

  const { words, icon, tone } = LOOKS[stateOf(order, mayManage)];

  return (
    <p class={`item-order ${tone}`}>
      <Icon name={icon} /> <strong>{words}</strong>{' '}
      {order.attemptCount > 0 && 'It will not be ordered again.'}
      {order.attemptCount === 0 &&
        order.status === 'CANCELLED' &&
        'It is ordered again only if you postpone it.'}
    </p>
  );
}

function stateOf(
  { status, hold, receivedAt, isStruckOff }: NonNullable<Item['order']>,
  mayManage: boolean,
): keyof typeof LOOKS {
  if (hold !== null) return mayManage ? 'HELD' : 'HELD_FOR_OTHERS';
  if (isStruckOff) return 'STRUCK_OFF';
  return receivedAt === null ? status : 'RECEIVED';
}
