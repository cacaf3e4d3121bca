import { createHistogram } from 'node:perf_hooks';
import { Gauge, type Registry } from 'prom-client';
import { SECOND } from '../domain/time.js';

/** At prom-client's 10 ms, sampling the event loop would be most of what an idle server does. */
const SAMPLE_INTERVAL = 100;
const NANOSECONDS_PER_MILLISECOND = 1e6;

/** In nanoseconds. A process has one event loop, however many registries it has. */
const lags = createHistogram();
let sampler: NodeJS.Timeout | undefined;

const STATISTICS: Record<string, () => number> = {
  min: () => lags.min,
  max: () => lags.max,
  mean: () => lags.mean,
  stddev: () => lags.stddev,
  p50: () => lags.percentile(50),
  p90: () => lags.percentile(90),
  p99: () => lags.percentile(99),
};

/**
 * Replaces prom-client's gauges of these names. They count the time between samples as lag, and
 * miss a stall that begins just after a scrape.
 */
export function replaceEventLoopLag(registry: Registry): void {
  sampler ??= startSampling();

  Object.entries(STATISTICS).forEach(([statistic, read], index, all) => {
    const name = `nodejs_eventloop_lag_${statistic}_seconds`;

    registry.removeSingleMetric(name);
    new Gauge({
      name,
      help: `How late a timer ran since the last scrape: ${statistic}.`,
      registers: [registry],
      collect() {
        this.set(lags.count === 0 ? 0 : read() / NANOSECONDS_PER_MILLISECOND / SECOND);
        // A scrape collects the gauges in order, with no sample in between.
        if (index === all.length - 1) lags.reset();
      },
    });
  });
}

function startSampling(): NodeJS.Timeout {
  let dueAt = performance.now() + SAMPLE_INTERVAL;

  return setInterval(() => {
    const now = performance.now();

    // The histogram takes only whole numbers above zero.
    lags.record(Math.max(1, Math.round((now - dueAt) * NANOSECONDS_PER_MILLISECOND)));
    dueAt = now + SAMPLE_INTERVAL;
  }, SAMPLE_INTERVAL).unref();
}
