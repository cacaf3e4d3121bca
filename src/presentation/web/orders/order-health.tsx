import { computed, signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { changes, orderChecks } from '../api/changes.js';
import { useQuery } from '../api/use-query.js';
import { useWhoRetries } from '../session/roles.js';
import { counted } from '../text/words.js';
import { MINUTE, now, SECOND } from '../time/clock.js';
import { Notice } from '../ui/notice.js';
import { OpenOrders } from './operations.js';

const checksDue = signal(0);
const reasonsToCheck = computed(() => changes.value + checksDue.value);

export interface OrderHealth {
  failed: number;
  /** The item of the newest order that was given up on. */
  failedName: string | undefined;
  /** The item of the newest order that is still tried, after an attempt that failed. */
  strugglingName: string | undefined;
}

/** An attempt that fails makes no event, so pending orders are read again when one is due. */
export function useOrderHealth(): OrderHealth {
  const check = useQuery(OpenOrders, {}, reasonsToCheck);
  const { data } = check;
  const pending = data?.pending.nodes ?? [];

  useEffect(() => void (orderChecks.value += 1), [check]);

  useEffect(() => {
    if (pending.length === 0) return undefined;

    const waits = pending.map(({ nextAttemptAt }) =>
      nextAttemptAt === null ? 0 : Date.parse(nextAttemptAt) - now.peek(),
    );
    const wait = Math.max(SECOND, Math.min(MINUTE, ...waits));
    const timer = setTimeout(() => (checksDue.value += 1), wait);
    return () => clearTimeout(timer);
  }, [data]);

  return {
    failed: data?.failed.totalCount ?? 0,
    failedName: data?.failed.nodes[0]?.item.name,
    strugglingName: pending.find(({ attempts }) => attempts.length > 0)?.item.name,
  };
}

interface OrderAlertsProps extends OrderHealth {
  /** The view shows the failed orders itself. */
  listsFailed: boolean;
}

/** These stand on every view, for as long as they are true. */
export function OrderAlerts(props: OrderAlertsProps): VNode {
  const { failed, failedName, strugglingName, listsFailed } = props;
  const whoRetries = useWhoRetries();
  const linkTo = (status: string): VNode => (
    <a class="button" href={`#/orders/${status}`}>
      See {status} orders
    </a>
  );

  return (
    <>
      {failed > 0 && !listsFailed && (
        <Notice tone="danger" actions={linkTo('failed')}>
          <strong>{counted(failed, 'order')} failed.</strong> <bdi>{failedName}</bdi>
          {failed > 1 && ` and ${counted(failed - 1, 'other')}`} will not be ordered unless{' '}
          {whoRetries}.
        </Notice>
      )}
      {strugglingName !== undefined && (
        <Notice tone="warning" actions={linkTo('pending')}>
          The order for <bdi>{strugglingName}</bdi> has not got through yet. It is being retried.
        </Notice>
      )}
    </>
  );
}
