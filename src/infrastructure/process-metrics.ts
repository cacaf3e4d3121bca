import { collectDefaultMetrics, Counter, type Registry } from 'prom-client';
import { standardOutput } from './output.js';

/** At prom-client's 10 ms, sampling the event loop would be most of what an idle server does. */
const EVENT_LOOP_SAMPLE_INTERVAL = 500;

/** The metrics that are about the process, and not about its work. */
export function addProcessMetrics(registry: Registry): void {
  collectDefaultMetrics({
    register: registry,
    eventLoopMonitoringPrecision: EVENT_LOOP_SAMPLE_INTERVAL,
  });

  new Counter({
    name: 'autostore_log_lines_dropped_total',
    help: 'Lines that were lost because the log could not be written.',
    registers: [registry],
    collect() {
      this.reset();
      this.inc(standardOutput.dropped);
    },
  });
}
