import { expect, test } from 'vitest';
import { startApp } from '../support/app.js';

const STALL = 400;
const STATISTICS = ['min', 'max', 'mean', 'stddev', 'p50', 'p90', 'p99'];

async function lagAt(url: string) {
  const metrics = await (await fetch(`${url}/metrics`)).text();
  const lines = [...metrics.matchAll(/^nodejs_eventloop_lag_(\w+)_seconds (.+)$/gm)];

  expect(metrics).toMatch(/^nodejs_eventloop_lag_seconds \d/m);
  return Object.fromEntries(lines.map(([, statistic, value]) => [statistic, Number(value)]));
}

test('the event loop’s lag shows a stall, and is near zero at rest', async () => {
  const { url } = await startApp();
  expect(Object.keys(await lagAt(url))).toEqual(STATISTICS);

  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, STALL);
  await expect.poll(async () => (await lagAt(url)).max).toBeGreaterThan(0.25);

  // A busy machine has real lag, so one quiet spell is enough.
  const isAtRest = (lag: Record<string, number>) =>
    lag.max > 0 && Object.values(lag).every((seconds) => seconds >= 0 && seconds < 0.02);
  await expect.poll(() => lagAt(url), { interval: 250 }).toSatisfy(isAtRest);
});

test('a scrape that follows another at once has no absurd lag', async () => {
  const { url } = await startApp();

  for (const lag of await Promise.all([lagAt(url), lagAt(url), lagAt(url)])) {
    for (const seconds of Object.values(lag)) expect(seconds).toBeLessThan(3600);
  }
});
