/**
 * The tables that each data format added, each after those that it refers to. They are listed
 * because the database may hold others' tables too. A test fails if one of ours is missing.
 */
const ADDED_BY_FORMAT = [
  [
    'installation',
    'users',
    'api_tokens',
    'rotated_secrets',
    'items',
    'orders',
    'events',
    'event_counters',
    'idempotency_keys',
    'login_failures',
  ],
  [
    'order_counts',
    'destinations',
    'known_items',
    'login_sessions',
    'store_members',
    'store_invitations',
  ],
];

/** Until its format has come, a table of one of these names is another application's. */
export function tableNamesOf(format: number): string[] {
  return ADDED_BY_FORMAT.slice(0, format).flat();
}
