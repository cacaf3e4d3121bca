import type { Item } from '../../../domain/item.js';
import type { Specification } from '../../../domain/specification.js';
import { User } from '../../../domain/user.js';
import type { Session } from '../connection/session.js';
import { toItem, WHOLE_ITEM } from './item-rows.js';
import { toSql } from './specification-sql.js';

const LOCK_DUE_REMINDERS = `
  select items.* from items join users on users.id = items.user_id
  where remind_at <= $1 and ($3::uuid[] is null or items.id = any($3))
  order by remind_at limit $2
  for update of items skip locked for key share of users skip locked`;

/** "is true" hides the other columns from the planner, which leaves it the primary key. */
function among(condition: string): string {
  return `select * from items where id = any($1) and (user_id = $2 and ${condition}) is true`;
}

export function findItemsAmong(session: Session, userId: string, ids: string[]): Promise<Item[]> {
  return load(session, among('true'), [ids, userId]);
}

export function lockItems(
  session: Session,
  userId: string,
  ids: string[],
  where: Specification,
): Promise<Item[]> {
  const values: unknown[] = [ids, userId];
  return load(session, `${among(toSql(where, values))} for update`, values);
}

export async function lockDueReminders(
  session: Session,
  now: Date,
  limit: number,
  ids?: string[],
): Promise<{ item: Item; owner: User }[]> {
  const items = await load(session, LOCK_DUE_REMINDERS, [now, limit, ids]);
  const owners = await session.orm((em) =>
    em.find(User, [...new Set(items.map(({ userId }) => userId))]),
  );

  return owners.flatMap((owner) =>
    items.filter(({ userId }) => userId === owner.id).map((item) => ({ item, owner })),
  );
}

async function load(session: Session, select: string, values: unknown[]): Promise<Item[]> {
  const [row] = await session.query<{ items: Record<string, unknown>[] }>(
    `select array_to_json(array(select ${WHOLE_ITEM} from (${select}) found)) as items`,
    values,
  );
  return (row?.items ?? []).map(toItem);
}
