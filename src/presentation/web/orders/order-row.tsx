import type { VNode } from 'preact';
import { useAccount } from '../session/account.js';
import { counted, formatNumber } from '../text/words.js';
import { now } from '../time/clock.js';
import { formatInstant } from '../time/format.js';
import { spanInWords } from '../time/time-left.js';
import { ItemName } from '../ui/item-name.js';
import type { Order } from './operations.js';
import { OrderButtons } from './order-buttons.js';
import { StatusPill } from './status-pill.js';

export function OrderRow({ order }: { order: Order }): VNode {
  const { timeZone } = useAccount();
  const { status, item, attempts, attemptCount } = order;
  const isOpen = status === 'PENDING' || status === 'FAILED';
  const reason = isOpen ? attempts.at(-1)?.error : null;

  return (
    <li class={`order ${status.toLowerCase()}`}>
      <div class="order-status">
        <StatusPill order={order} />
      </div>
      <div class="order-body">
        <ItemName {...item} />
        <p class="facts">
          <time dateTime={order.createdAt}>{formatInstant(order.createdAt, timeZone)}</time>
          <span>{item.orderUrl}</span>
        </p>
        {reason && <p class="order-reason">{reason}</p>}
        <Outlook order={order} />
        <details>
          <summary>{counted(attemptCount, 'attempt')}</summary>
          {attemptCount > attempts.length && (
            <p class="hint">The first and the latest {attempts.length - 1} are kept.</p>
          )}
          <ol class="attempts">
            {attempts.map(({ attemptedAt, durationMs, statusCode, error }) => (
              <li key={attemptedAt}>
                <time dateTime={attemptedAt}>{formatInstant(attemptedAt, timeZone, 'second')}</time>
                <span>{error ?? `The supplier accepted it with ${statusCode}.`}</span>
                <span>{formatNumber(durationMs)} ms</span>
              </li>
            ))}
          </ol>
          <p class="hint">
            Order id <code>{order.id}</code>
          </p>
        </details>
      </div>
      <OrderButtons order={order} />
    </li>
  );
}

/** What became of the order, or will. */
function Outlook({ order }: { order: Order }): VNode | null {
  if (order.replacedByOrderId !== null) return <p class="hint">Sent to another URL instead.</p>;
  if (order.replacementItemId !== null) return <p class="hint">A replacement was added.</p>;
  if (order.nextAttemptAt === null) return null;

  const wait = Date.parse(order.nextAttemptAt) - now.value;
  return <p class="hint">Next attempt {wait > 0 ? `in ${spanInWords(wait)}` : 'now'}.</p>;
}
