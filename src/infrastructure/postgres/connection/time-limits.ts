/**
 * Lifts, for one transaction, the limits that an operator set with requests in mind. The last one is
 * looked up, because it came with PostgreSQL 17.
 */
export const LIFT_TIME_LIMITS = `
  set local statement_timeout = 0;
  set local lock_timeout = 0;
  set local idle_in_transaction_session_timeout = 0;
  select set_config('transaction_timeout', '0', true)
  where current_setting('transaction_timeout', true) is not null`;
