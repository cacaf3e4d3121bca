import { orderBody } from '../../domain/order-body.js';
import { judgeAttempt } from '../../domain/retry-policy.js';
import { secretsInForce } from '../../domain/signing-secret.js';
import type { LeasedOrder, Outcome } from '../ports/outbox.js';
import type { Ports } from '../ports/ports.js';
import type { Sending } from '../ports/sender.js';

const NOT_SENT = "AutoStore could not make the request. The server's log has the cause.";

export type AttemptPorts = Pick<
  Ports,
  'clock' | 'random' | 'policy' | 'sender' | 'signingSecrets' | 'monitor'
>;

export interface RunningAttempt {
  /** Never rejects. */
  outcome: Promise<Outcome>;
  interrupt(reason: string): void;
}

/** POSTs an order once, and decides what follows from the reply. It stores nothing. */
export function attemptOrder(ports: AttemptPorts, order: LeasedOrder): RunningAttempt {
  const { clock, random, policy, monitor } = ports;
  const { id, origin } = order;

  const sentAt = clock.now();
  const sending = startSending(ports, order, sentAt);

  const outcome = sending.reply.then((reply) => {
    const now = clock.now();
    const attempt = {
      attemptedAt: sentAt.toISOString(),
      durationMs: Math.max(0, now.getTime() - sentAt.getTime()),
      statusCode: reply.statusCode,
      error: reply.error,
    };

    const kind = order.notice === null ? 'order' : 'notice';
    monitor.attempted({ kind, id, origin, attempt, latenessMs: lateness(order, sentAt) });

    const delays = policy.orderRetryDelays;
    const verdict = judgeAttempt(reply, order.failures, delays, now, random.chance());
    return { order, attempt, verdict };
  });

  return { outcome, interrupt: (reason) => sending.interrupt(reason) };
}

/** A row from which no request can be made fails its attempt, and does not end the process. */
function startSending(ports: AttemptPorts, order: LeasedOrder, sentAt: Date): Sending {
  const { sender, signingSecrets, monitor } = ports;
  const { id, url, origin, credentials } = order;

  try {
    const derive = (key: string): string => signingSecrets.derive(key, origin);
    const { current, previous } = secretsInForce(order.signing, derive, sentAt);
    const secrets = previous === null ? [current] : [current, previous];

    return sender.send({ id, url, origin, credentials, body: orderBody(order), secrets, sentAt });
  } catch (error) {
    monitor.setAside('sending orders', [{ id, error }]);
    return {
      reply: Promise.resolve({ statusCode: null, error: NOT_SENT }),
      interrupt: () => undefined,
    };
  }
}

/** An item that was added with a past date is late only from when it was added. */
function lateness({ item, notice, isFirstAttempt }: LeasedOrder, sentAt: Date): number | null {
  if (notice !== null || !isFirstAttempt) return null;

  const dueAt = item.expirationDate > item.createdAt ? item.expirationDate : item.createdAt;
  return sentAt.getTime() - Date.parse(dueAt);
}
