import { collectDefaultMetrics, Counter, type Registry } from 'prom-client';
import { DAY } from '../domain/time.js';
import { replaceEventLoopLag } from './event-loop-lag.js';
import { standardOutput } from './output.js';

/** The metrics that are about the process, and not about its work. */
export function addProcessMetrics(registry: Registry): void {
  // Its own sampling of the event loop cannot be turned off, only made rare.
  collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: DAY });
  replaceEventLoopLag(registry);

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
