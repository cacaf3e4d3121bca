import { orderChecks } from '../api/changes.js';
import { request } from '../api/request.js';
import { useLoad } from '../api/use-query.js';
import { useLists } from '../destinations/targets.js';
import { useIsAtLeast } from '../session/roles.js';
import { CountOnList, CountWaiting } from './operations.js';

export interface Counts {
  /** All that waits for a person, but for shopping, which would drown out the rest. */
  waiting: number;
  toReceive: number;
  onLists: number;
}

export function useCounts(): Counts | undefined {
  const listIds = useLists().map(({ id }) => id);
  const isOwner = useIsAtLeast('OWNER');
  return useLoad(() => count(listIds, isOwner), [listIds.join()], orderChecks).data;
}

async function count(listIds: string[], isOwner: boolean): Promise<Counts> {
  const [{ held, failed, awaited, undeliveredNotices }, lists] = await Promise.all([
    request(CountWaiting, {}),
    Promise.all(listIds.map((id) => request(CountOnList, { id }))),
  ]);

  const onLists = lists.reduce((sum, { orders }) => sum + orders.totalCount, 0);
  const toReceive = Math.max(0, awaited.totalCount - onLists);
  // Notices are about the user's own store, whichever is on screen.
  const notices = isOwner ? undeliveredNotices.length : 0;
  const waiting = held.totalCount + failed.totalCount + toReceive + notices;

  return { waiting, toReceive, onLists };
}
