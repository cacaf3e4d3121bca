import { destinationAt, firstTarget, isPlainUrl, type Reach } from '../destinations/targets.js';
import { DEMO_SUPPLIER_URL } from './first-step.js';
import type { Overview } from './operations.js';

/** Where a new item's order goes, until its owner says otherwise: where the last one's did. */
export function nextTarget(
  overview: Overview | undefined,
  reach: Reach,
  lastTyped: string | undefined,
): string {
  const recent = [...(lastTyped === undefined ? [] : [lastTyped]), ...recentTargets(overview)];

  // A "None" is the exception, and must not spread to an item that should be bought again.
  const isUsual = (target: string): boolean =>
    isPlainUrl(target)
      ? reach.role === 'OWNER'
      : (destinationAt(target, reach.destinations)?.kind ?? 'NONE') !== 'NONE';

  return recent.find(isUsual) ?? firstTarget(reach);
}

export function suggestedUrls(overview: Overview | undefined): string[] {
  const urls = recentTargets(overview).filter(isPlainUrl);
  return urls.length === 0 && overview?.isDemo ? [DEMO_SUPPLIER_URL] : urls;
}

/** The latest first. An item that was ordered since counts too. */
function recentTargets(overview: Overview | undefined): string[] {
  if (!overview) return [];

  const items = [...overview.newest.nodes, ...overview.orders.nodes.map(({ item }) => item)];
  const newestFirst = items.sort((a, b) => b.createdAt.localeCompare(a.createdAt));
  return [...new Set(newestFirst.map(({ orderUrl }) => orderUrl))];
}
