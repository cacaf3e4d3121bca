import type { EventType } from '../../../domain/event.js';
import { inStoreAt } from '../../../domain/expiry.js';
import type { Item } from '../../../domain/item.js';
import type { User } from '../../../domain/user.js';
import {
  prepared,
  type Session,
  signalDue,
  signalEvents,
  type Statement,
} from '../connection/session.js';
import { CHANGEABLE_FIELDS, columnOf, inBatches, SNAPSHOT, toRows } from './item-rows.js';
import { toSql } from './specification-sql.js';

const ROWS = 'json_populate_recordset(null::items, $1)';

/** Makes a write store an event, dated `$2` and by `$3`, for each item that it touches. */
function withEvents(type: EventType, write: string): string {
  return `
    with written as (${write} returning items.*)
    insert into events (user_id, type, occurred_at, actor_id, item)
    select user_id, '${type}', $2, $3, ${SNAPSHOT} from written`;
}

const ADD = prepared(withEvents('itemAdded', `insert into items select * from ${ROWS}`));

/** The lock waits for a change of settings that is under way, and then the row is checked again. */
const ADD_IF_OWNER_UNCHANGED = prepared(
  `${withEvents(
    'itemAdded',
    `insert into items select * from ${ROWS} where exists (
     select from users where id = $4 and time_zone = $5 and remind_days_before = $6 for key share
   )`,
  )} returning true`,
);

function update(fields: (keyof Item)[]): string {
  const names = fields.map((field) => columnOf(field).name);
  const assignments = names.map((name) => `${name} = new.${name}`);

  return `update items set ${assignments.join(', ')} from ${ROWS} new where items.id = new.id`;
}

const UPDATE = withEvents('itemUpdated', update(CHANGEABLE_FIELDS));
const UPDATE_REMINDERS = update(['remindAt', 'remindedLead']);

export function addItems(session: Session, items: Item[], now: Date): Promise<void> {
  return write(session, ADD, items, now);
}

export function updateItems(session: Session, items: Item[], now: Date): Promise<void> {
  return write(session, UPDATE, items, now);
}

export async function addIfOwnerUnchanged(
  session: Session,
  item: Item,
  owner: User,
): Promise<boolean> {
  const added = await session.query(ADD_IF_OWNER_UNCHANGED, [
    toRows([item]),
    item.createdAt,
    session.actorId,
    owner.id,
    owner.timeZone,
    JSON.stringify(owner.remindDaysBefore),
  ]);

  if (added.length > 0) signalWritten(session, [item]);
  return added.length > 0;
}

export async function updateReminders(session: Session, items: Item[]): Promise<void> {
  for (const batch of inBatches(items)) await session.query(UPDATE_REMINDERS, [toRows(batch)]);
  signalDue(
    session,
    'reminder',
    items.map(({ remindAt }) => remindAt),
  );
}

export async function postponeReminder(session: Session, id: string, until: Date): Promise<void> {
  await session.query('update items set remind_at = $2 where id = $1 and remind_at < $2', [
    id,
    until,
  ]);
}

export async function deleteItem(
  session: Session,
  ownerId: string,
  id: string,
  now: Date,
  mayHaveOrder: boolean,
): Promise<boolean> {
  const values: unknown[] = [id, now, session.actorId, ownerId, mayHaveOrder];
  const mayGo = `${toSql(inStoreAt(now), values)} and (ordered_at is null or $5)`;
  const remove = `delete from items where id = $1 and (user_id = $4 and ${mayGo}) is true`;

  const statement = prepared(`${withEvents('itemDeleted', remove)} returning user_id as "userId"`);
  const deleted = await session.query<{ userId: string }>(statement, values);

  signalEvents(session, deleted);
  return deleted.length > 0;
}

async function write(
  session: Session,
  statement: string | Statement,
  items: Item[],
  now: Date,
): Promise<void> {
  for (const batch of inBatches(items)) {
    await session.query(statement, [toRows(batch), now, session.actorId]);
  }
  signalWritten(session, items);
}

function signalWritten(session: Session, items: Item[]): void {
  signalDue(
    session,
    'expiry',
    items.map(({ expirationDate }) => expirationDate),
  );
  signalDue(
    session,
    'orderAhead',
    items.map(({ orderAt }) => orderAt),
  );
  signalDue(
    session,
    'reminder',
    items.map(({ remindAt }) => remindAt),
  );
  signalEvents(session, items);
}
