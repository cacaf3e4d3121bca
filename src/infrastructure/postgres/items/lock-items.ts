import { raw } from '@mikro-orm/core';
import { Item } from '../../../domain/item.js';
import type { Specification } from '../../../domain/specification.js';
import { User } from '../../../domain/user.js';
import type { Session } from '../connection/session.js';
import { toSql } from './specification-sql.js';

/** Changes are written in sets, with their events, so the ORM must not write them as well. */
const UNTRACKED = { disableIdentityMap: true };

const LOCK_DUE_REMINDERS = `
  select items.id from items join users on users.id = items.user_id
  where remind_at <= $1 and ($3::uuid[] is null or items.id = any($3))
  order by remind_at limit $2
  for update of items skip locked for key share of users skip locked`;

export function findItemsAmong(session: Session, userId: string, ids: string[]): Promise<Item[]> {
  return session.orm((em) =>
    em.find(Item, { id: ids, [raw('(user_id = ?) is true', [userId])]: [] }, UNTRACKED),
  );
}

export async function beginBulkChange(session: Session, userId: string): Promise<void> {
  // The seed keeps it apart from the lock under which an owner's items are counted.
  await session.query('select pg_advisory_xact_lock(hashtextextended($1, 1))', [userId]);
}

export async function lockItems(
  session: Session,
  userId: string,
  ids: string[],
  where: Specification,
): Promise<Item[]> {
  const values: unknown[] = [ids, userId];
  const locked = await session.query<{ id: string }>(
    `select id from items
     where id = any($1) and (user_id = $2 and ${toSql(where, values)}) is true for update`,
    values,
  );
  return load(session, locked);
}

export async function lockDueReminders(
  session: Session,
  now: Date,
  limit: number,
  among?: string[],
): Promise<{ item: Item; owner: User }[]> {
  const locked = await session.query<{ id: string }>(LOCK_DUE_REMINDERS, [now, limit, among]);
  const items = await load(session, locked);
  const owners = await session.orm((em) =>
    em.find(User, [...new Set(items.map(({ userId }) => userId))]),
  );

  return owners.flatMap((owner) =>
    items.filter(({ userId }) => userId === owner.id).map((item) => ({ item, owner })),
  );
}

function load(session: Session, rows: { id: string }[]): Promise<Item[]> {
  const ids = rows.map(({ id }) => id);
  return session.orm((em) => em.find(Item, ids, UNTRACKED));
}
