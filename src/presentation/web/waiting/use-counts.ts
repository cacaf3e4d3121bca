import { orderChecks } from '../api/changes.js';
import { request } from '../api/request.js';
import { useLoad } from '../api/use-query.js';
import { useLists } from '../destinations/targets.js';
import { useStore } from '../session/account.js';
import { isAtLeast, type Role } from '../session/roles.js';
import { CountOnList, CountWaiting } from './operations.js';

export interface Counts {
  /** All that the user's role can answer, but for shopping, which would drown out the rest. */
  waiting: number;
  toReceive: number;
  onLists: number;
}

export function useCounts(): Counts | undefined {
  const listIds = useLists().map(({ id }) => id);
  const { role } = useStore();
  return useLoad(() => count(listIds, role), [listIds.join(), role], orderChecks).data;
}

async function count(listIds: string[], role: Role): Promise<Counts> {
  const [{ held, failed, awaited, undeliveredNotices }, lists] = await Promise.all([
    request(CountWaiting, {}),
    Promise.all(listIds.map((id) => request(CountOnList, { id }))),
  ]);

  const onLists = lists.reduce((sum, { orders }) => sum + orders.totalCount, 0);
  const toReceive = Math.max(0, awaited.totalCount - onLists);
  // Notices are about the user's own store, whichever is on screen.
  const notices = role === 'OWNER' ? undeliveredNotices.length : 0;
  const toDecide = isAtLeast(role, 'MANAGER') ? held.totalCount + failed.totalCount : 0;
  const waiting = toDecide + (isAtLeast(role, 'EDITOR') ? toReceive : 0) + notices;

  return { waiting, toReceive, onLists };
}
