export const ORDER_STATUSES = ['PENDING', 'ACCEPTED', 'FAILED', 'CANCELLED'] as const;

export type OrderStatus = (typeof ORDER_STATUSES)[number];

/** Why a pending order waits for a person. */
export type Hold = 'APPROVAL' | 'DAILY_LIMIT' | 'UNKNOWN_OUTCOME' | 'RESTORED';

/** An order can be retried without end, and is read whole with each of its events. */
export const MAX_KEPT_ATTEMPTS = 30;

/** One request or mail and how it ended, as plain JSON. */
export interface Attempt {
  attemptedAt: string;
  durationMs: number;
  statusCode: number | null;
  /** Null when the supplier accepted. */
  error: string | null;
  /** The start of a refusing reply, if it had any text. */
  reply?: string;
}

/** An attempt of which we know only why it came to nothing. */
export function blankAttempt(error: string, now: Date): Attempt {
  return { attemptedAt: now.toISOString(), durationMs: 0, statusCode: null, error };
}
