import type { VNode } from 'preact';
import { TargetName } from '../destinations/target-name.js';
import { targetOfOrder } from '../destinations/targets.js';
import { useStore } from '../session/account.js';
import { useIsAtLeast } from '../session/roles.js';
import { now } from '../time/clock.js';
import { formatInstant } from '../time/format.js';
import { spanInWords } from '../time/time-left.js';
import { ItemName } from '../ui/item-name.js';
import { Reply } from '../ui/reply.js';
import { Attempts } from './attempts.js';
import type { Order } from './operations.js';
import { OrderButtons } from './order-buttons.js';
import { StatusPill } from './status-pill.js';

const HOLDS = {
  APPROVAL: 'It is not sent until you approve it.',
  DAILY_LIMIT: "It is over its destination's daily limit.",
  RESTORED: 'It comes from a backup. It may have been sent since, or no longer be wanted.',
  UNKNOWN_OUTCOME: 'It may or may not have arrived, and is not sent again unless you say so.',
};

const FOR_A_MANAGER = 'It waits for the owner, or a manager.';

export function OrderRow({ order }: { order: Order }): VNode {
  const { timeZone } = useStore();
  const { status, item, attempts, usedUpAt, receivedAt } = order;
  const last = status === 'PENDING' || status === 'FAILED' ? attempts.at(-1) : undefined;

  return (
    <li class={`order ${status.toLowerCase()}`}>
      <div class="order-status">
        <StatusPill order={order} />
      </div>
      <div class="order-body">
        <ItemName {...item} />
        <p class="facts">
          <time dateTime={order.createdAt}>{formatInstant(order.createdAt, timeZone)}</time>
          <TargetName target={targetOfOrder(order)} />
          {usedUpAt !== null && <span>Used up on {formatInstant(usedUpAt, timeZone, 'day')}</span>}
          {receivedAt !== null && (
            <span>Received on {formatInstant(receivedAt, timeZone, 'day')}</span>
          )}
        </p>
        {last?.error && <p class="order-reason">{last.error}</p>}
        <Reply text={last?.reply} />
        <Outlook order={order} />
        <Attempts order={order} />
      </div>
      <OrderButtons order={order} />
    </li>
  );
}

function Outlook({ order }: { order: Order }): VNode | null {
  const mayManage = useIsAtLeast('MANAGER');
  const outlook = order.hold !== null && !mayManage ? FOR_A_MANAGER : outlookOf(order);
  return outlook === null ? null : <p class="hint">{outlook}</p>;
}

/** What became of the order, or will. */
function outlookOf(order: Order): string | null {
  const { status, hold, nextAttemptAt } = order;

  if (hold !== null) return HOLDS[hold];
  if (order.replacedByOrderId !== null) return 'Sent somewhere else instead.';
  if (order.replacementItemId !== null) {
    return status === 'CANCELLED' ? 'Its item was put back.' : 'A replacement was added.';
  }
  if (nextAttemptAt === null) return null;

  const wait = Date.parse(nextAttemptAt) - now.value;
  return `Next attempt ${wait > 0 ? `in ${spanInWords(wait)}` : 'now'}.`;
}
