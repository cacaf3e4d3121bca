// What the web page asks about orders, for one owner with a very long history.
import assert from 'node:assert/strict';
import { withLongHistory } from '../autostore/databases.js';
import { startAutoStore } from '../autostore/server.js';
import { now } from '../harness/clock.js';
import { median } from '../harness/statistics.js';

const PAGE = 25;
const REPEATS = 15;

const LIST = `query ($status: OrderStatus) {
  orders(first: ${PAGE}, status: $status) {
    totalCount pageInfo { hasNextPage endCursor }
    nodes {
      id status createdAt nextAttemptAt replacedByOrderId replacementItemId attemptCount
      item { name quantity unit orderUrl } attempts { attemptedAt durationMs statusCode error }
    }
  }
}`;

/** Every view of the page begins with this. */
const HEALTH = `{
  failed: orders(first: 1, status: FAILED) { totalCount nodes { item { name } } }
  pending: orders(first: ${PAGE}, status: PENDING) { nodes { nextAttemptAt attempts { error } } }
}`;

async function run(bench) {
  const { database: template, owner, counts } = await withLongHistory(bench);
  const database = await bench.postgres.scratchDatabase(template);
  const { client, timed } = await startAutoStore(bench, { DATABASE_URL: database.url });
  const figures = {};

  for (const [view, count] of Object.entries(counts)) {
    const status = view === 'all' ? undefined : view;
    const times = [];

    while (times.length < REPEATS) {
      const { orders } = await timed(async () => {
        const askedAt = now();
        await client.graphql(owner, HEALTH);
        const data = await client.graphql(owner, LIST, { status });

        times.push(now() - askedAt);
        return data;
      });

      assert.deepEqual([orders.totalCount, orders.nodes.length], [count, Math.min(count, PAGE)]);
      assert(orders.nodes.every((order) => order.status === (status ?? order.status)));
    }
    figures[`${view.toLowerCase()} ms`] = median(times);
  }
  return { ...figures, 'slowest view ms': Math.max(...Object.values(figures)) };
}

const trial = { work: "the page's views of orders", contender: 'AutoStore', run };

export const views = {
  trials: [trial],
  targets: (figure) => [['the slowest, ms', figure(trial, 'slowest view ms'), 'under', 50]],
};
