import type { Logger } from 'pino';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Backlog } from '../application/ports/outbox.js';
import type { AttemptReport, BadRow, Monitor } from '../application/ports/system.js';
import { isOutage } from '../domain/errors.js';
import { SECOND } from '../domain/time.js';
import { addProcessMetrics } from './process-metrics.js';

const LATENESS_BUCKETS = [0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, 30, 300, 3600];
const DURATION_BUCKETS = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, 30];
/** An outage or a bad row fails its job again and again, and one line in this time says as much. */
const REPEAT_LOG_PAUSE = 10 * SECOND;
const MAX_LOGGED_IDS = 10;

/** What the operator sees: the log and the metrics. No label holds anything that a user chose. */
export class Telemetry implements Monitor {
  private readonly registry = new Registry();
  private readonly registers = [this.registry];
  private readonly loggedAt = new Map<string, number>();

  private readonly lateness = new Histogram({
    name: 'autostore_order_lateness_seconds',
    help: 'Time from when an order fell due to the start of its first attempt.',
    buckets: LATENESS_BUCKETS,
    registers: this.registers,
  });

  private readonly attempts = new Counter({
    name: 'autostore_attempts_total',
    help: 'Attempts, by what was sent and how it ended.',
    labelNames: ['kind', 'outcome'],
    registers: this.registers,
  });

  private readonly rowsSetAside = new Counter({
    name: 'autostore_rows_set_aside_total',
    help: 'Times that an item or order made its batch fail, and was left for a later try.',
    labelNames: ['work'],
    registers: this.registers,
  });

  private readonly requests = new Histogram({
    name: 'autostore_http_request_duration_seconds',
    help: 'Time taken to answer HTTP requests.',
    labelNames: ['route', 'method', 'status'],
    buckets: DURATION_BUCKETS,
    registers: this.registers,
  });

  private readonly backlog = new Gauge({
    name: 'autostore_backlog',
    help: 'Work that is waiting, across all replicas. Absent while the database is away.',
    labelNames: ['state'],
    registers: this.registers,
  });

  private readonly subscribers = new Gauge({
    name: 'autostore_subscribers',
    help: 'Open subscriptions on this process.',
    registers: this.registers,
  });

  constructor(private readonly logger: Logger) {
    addProcessMetrics(this.registry);
    for (const outcome of ['accepted', 'refused', 'unanswered']) {
      this.attempts.inc({ kind: 'order', outcome }, 0);
    }
  }

  attempted({ kind, id, origin, attempt, latenessMs }: AttemptReport): void {
    const { error, statusCode, durationMs } = attempt;
    const failure = statusCode === null ? 'unanswered' : 'refused';

    this.attempts.inc({ kind, outcome: error === null ? 'accepted' : failure });
    if (latenessMs !== null) this.lateness.observe(latenessMs / SECOND);

    // The origin alone: a path, a query or the target of a redirect may hold a token.
    const fields = { kind, id, origin, statusCode, durationMs };
    if (error === null) this.logger.debug(fields, 'Attempt accepted');
    else this.logger.warn(statusCode === null ? { ...fields, error } : fields, 'Attempt failed');
  }

  failed(work: string, error: unknown): void {
    if (!isOutage(error)) {
      this.logger.error({ err: error }, `Failed while ${work}`);
    } else if (this.isTimeToLog('outage')) {
      this.logger.warn({ reason: (error.cause as Error | undefined)?.message }, error.message);
    }
  }

  setAside(work: string, rows: BadRow[]): void {
    if (rows.length === 0) return;

    this.rowsSetAside.inc({ work }, rows.length);
    if (!this.isTimeToLog(work)) return;

    const ids = rows.slice(0, MAX_LOGGED_IDS).map(({ id }) => id);
    this.logger.error({ ids, count: rows.length, err: rows[0]?.error }, `Set aside while ${work}`);
  }

  answered(route: string, method: string, status: number, milliseconds: number): void {
    this.requests.observe({ route, method, status }, milliseconds / SECOND);
  }

  /** The Prometheus text format. */
  render(subscribers: number, backlog: Backlog | null): Promise<string> {
    this.subscribers.set(subscribers);
    this.backlog.reset();

    if (backlog) {
      this.backlog.set({ state: 'overdue_items' }, backlog.overdueItems);
      this.backlog.set({ state: 'due_orders' }, backlog.dueOrders);
      this.backlog.set({ state: 'pending_orders' }, backlog.pendingOrders);
    }
    return this.registry.metrics();
  }

  private isTimeToLog(subject: string): boolean {
    const now = performance.now();
    if (now - (this.loggedAt.get(subject) ?? -Infinity) < REPEAT_LOG_PAUSE) return false;

    this.loggedAt.set(subject, now);
    return true;
  }
}
