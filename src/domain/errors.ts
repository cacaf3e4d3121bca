export type ErrorCode =
  | 'UNAUTHENTICATED'
  | 'FORBIDDEN'
  | 'NOT_FOUND'
  | 'BAD_USER_INPUT'
  | 'CONFLICT'
  | 'CURSOR_EXPIRED'
  | 'RATE_LIMITED'
  | 'UNAVAILABLE'
  | 'INTERNAL_SERVER_ERROR';

/** A failure whose message is meant for the user. Any other error is masked. */
export class AutoStoreError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export class InvalidInput extends AutoStoreError {
  /**
   * @param fields What is wrong, by the name of the field.
   * @param question The option that would settle the refusal, if there is one.
   */
  constructor(
    readonly fields: Record<string, string>,
    readonly question?: string,
  ) {
    const problems = Object.entries(fields).map(([field, problem]) => `${field}: ${problem}`);
    super('BAD_USER_INPUT', problems.join(' '));
  }
}

export class RateLimited extends AutoStoreError {
  constructor(
    reason: string,
    readonly retryAfterSeconds: number,
  ) {
    super('RATE_LIMITED', `${reason} Try again in ${retryAfterSeconds} s.`);
  }
}

type Thing =
  | 'item'
  | 'order'
  | 'destination'
  | 'API token'
  | 'calendar'
  | 'member'
  | 'invitation'
  | 'shared store';

/** Says the same for an id that is unknown, malformed or another owner's. */
export class NotFound extends AutoStoreError {
  constructor(what: Thing) {
    super('NOT_FOUND', `There is no such ${what}.`);
  }
}

/** The server cannot start, or a command cannot run, until the operator acts on the message. */
export class SetupError extends Error {}

/** Whether the work may well succeed as it is, once the database is back. */
export function isOutage(error: unknown): error is AutoStoreError {
  return error instanceof AutoStoreError && error.code === 'UNAVAILABLE';
}
