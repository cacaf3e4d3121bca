import type { Group, ItemQuery, NextDue, Step } from '../../../application/ports/item-store.js';
import { expiredAt } from '../../../domain/expiry.js';
import type { ItemSnapshot } from '../../../domain/item.js';
import { toOrderAt } from '../../../domain/order-ahead.js';
import type { Specification } from '../../../domain/specification.js';
import { prepared, type Session } from '../connection/session.js';
import { columnOf, SNAPSHOT } from './item-rows.js';
import { sortKeys } from './sort-keys.js';
import { toSql } from './specification-sql.js';
import { STEPS } from './steps.js';

export async function findItem(
  session: Session,
  ownerId: string,
  id: string,
  where: Specification,
): Promise<ItemSnapshot | null> {
  const values: unknown[] = [id, ownerId];
  // "is true" hides the other columns from the planner, which leaves it the primary key.
  const text = `
    select ${SNAPSHOT} as item from items
    where id = $1 and (user_id = $2 and ${toSql(where, values)}) is true`;

  const [row] = await session.query<{ item: ItemSnapshot }>(prepared(text), values);
  return row?.item ?? null;
}

export async function listItems(
  session: Session,
  ownerId: string,
  { where, sort, after, limit }: ItemQuery,
): Promise<ItemSnapshot[]> {
  const values: unknown[] = [ownerId, limit];
  const conditions = ['user_id = $1', toSql(where, values)];

  const { key, keyOf } = sortKeys(sort.field, values);
  const [direction, beyond] = sort.descending ? ['desc', '<'] : ['asc', '>'];

  if (after !== null) {
    conditions.unshift(`(${key}, id) ${beyond} (${keyOf(after.key)}, $${values.push(after.id)})`);
  }

  const text = `
    select array_to_json(array(
      select ${SNAPSHOT} from (
        select * from items where ${conditions.join(' and ')}
        order by ${key} ${direction}, id ${direction} limit $2
      ) page
    )) as items`;

  // Filters come in too many shapes for each to be kept prepared on every connection.
  const isFiltered = 'and' in where;
  const [row] = await session.query<{ items: ItemSnapshot[] }>(
    isFiltered ? text : prepared(text),
    values,
  );
  return row?.items ?? [];
}

export async function listIdsLatestFirst(
  session: Session,
  ownerId: string,
  where: Specification,
): Promise<string[]> {
  const values: unknown[] = [ownerId];
  const text = `
    select array_to_json(array(
      select id from items where user_id = $1 and ${toSql(where, values)}
      order by expiration_date desc
    )) as ids`;

  const [row] = await session.query<{ ids: string[] }>(text, values);
  return row?.ids ?? [];
}

export async function listIdsGoingTo(
  session: Session,
  ownerId: string,
  destinationId: string,
): Promise<string[]> {
  const text = `
    select array_to_json(array(
      select id from items where user_id = $1 and destination_id = $2 order by expiration_date desc
    )) as ids`;

  const [row] = await session.query<{ ids: string[] }>(text, [ownerId, destinationId]);
  return row?.ids ?? [];
}

export async function hasDueFor(
  session: Session,
  ownerId: string,
  destinationId: string,
  now: Date,
): Promise<boolean> {
  const values: unknown[] = [ownerId, destinationId];
  const due = [expiredAt(now), toOrderAt(now)].map(
    (rule) =>
      `select from items where user_id = $1 and destination_id = $2 and ${toSql(rule, values)}`,
  );

  return (await session.query(`${due.join(' union all ')} limit 1`, values)).length > 0;
}

export async function countItems(
  session: Session,
  ownerId: string,
  where: Specification,
): Promise<number> {
  const values: unknown[] = [ownerId];
  const text = `select count(*)::int from items where user_id = $1 and ${toSql(where, values)}`;

  const [row] = await session.query<{ count: number }>(text, values);
  return row?.count ?? 0;
}

export async function listGroups(
  session: Session,
  ownerId: string,
  by: 'category' | 'location',
  where: Specification,
): Promise<Group[]> {
  const values: unknown[] = [ownerId];
  const column = columnOf(by).name;
  const text = `
    select ${column} as name, count(*)::int from items
    where user_id = $1 and ${column} is not null and ${toSql(where, values)}
    group by 1`;

  return session.query<Group>(text, values);
}

export async function ownersDueBetween(
  session: Session,
  step: Step,
  after: Date,
  by: Date,
): Promise<string[]> {
  const values: unknown[] = [];
  // Hidden in an expression, the owners cannot tempt the planner to go through all items by owner.
  const text = `
    select distinct coalesce(user_id) as id from items where ${toSql(STEPS[step].dueBetween(after, by), values)}`;

  return (await session.query<{ id: string }>(text, values)).map(({ id }) => id);
}

export function nextDue(session: Session, step: Step, after: Date, now: Date): Promise<NextDue> {
  const values: unknown[] = [];
  const { column, dueBetween, dueAfter } = STEPS[step];
  const [due, notDue] = [toSql(dueBetween(after, now), values), toSql(dueAfter(now), values)];
  return nextTime(session, column, due, notDue, values);
}

export function nextReminder(session: Session, now: Date): Promise<NextDue> {
  return nextTime(session, 'remind_at', 'remind_at <= $1', 'remind_at > $1', [now]);
}

async function nextTime(
  session: Session,
  column: string,
  due: string,
  notDue: string,
  values: unknown[],
): Promise<NextDue> {
  const text = `
    select (select min(${column}) from items where ${due}) is not null as overdue,
           (select min(${column}) from items where ${notDue}) as next`;

  const [row] = await session.query<{ overdue: boolean; next: string | null }>(
    prepared(text),
    values,
  );
  return { overdue: row?.overdue ?? false, next: row?.next ? new Date(row.next) : null };
}
