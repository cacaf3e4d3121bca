/**
 * A process checks the format only as it starts, so one of format 1 may still be running, and would
 * mishandle the new rows. Each of its statements that writes or expires an item, or claims an order,
 * names one of these columns, and so fails.
 */
const SHUT_OUT_FORMAT_1 = `
  alter table items rename remind_days_before to reminder_leads;
  alter table items rename reminded_lead to last_reminded_lead;
  alter table orders rename credentials to url_credentials;`;

/** Format 1 copied a supplier's redirect, with any key in it, into the notice of a failure. */
const MEND_UNSENT_NOTICES = `
  update orders set notice = regexp_replace(
    notice::text, ' It redirects to .*, and redirects are not followed', ' Redirects are not followed'
  )::json
  where status = 'PENDING' and notice::text like '% It redirects to %';`;

const IS_COUNTED = "status <> 'PENDING' and notice is null";

/**
 * An owner's closed orders of one status are the sum of their rows here. Each statement that changes
 * orders adds rows and updates none, so that no two writers wait for each other.
 */
const COUNT_CLOSED_ORDERS = `
  create table order_counts (
    user_id uuid not null,
    id bigserial,
    status text not null,
    count int not null,
    primary key (user_id, id)
  );

  insert into order_counts (user_id, status, count)
  select user_id, status, count(*) from orders where ${IS_COUNTED} group by 1, 2;

  ${countAfter('insert', 'new table as added', closedIn('added', 1))}
  ${countAfter('delete', 'old table as removed', closedIn('removed', -1))}
  ${countAfter(
    'update',
    'old table as removed new table as added',
    `${closedIn('added', 1)} union all ${closedIn('removed', -1)}`,
  )}`;

function closedIn(rows: string, change: number): string {
  return `select user_id, status, ${change} as change from ${rows} where ${IS_COUNTED}`;
}

function countAfter(write: string, tables: string, changes: string): string {
  const name = `count_orders_after_${write}`;

  return `
    create or replace function autostore_${name}() returns trigger language plpgsql as $$
    begin
      insert into order_counts (user_id, status, count)
      select user_id, status, sum(change) from (${changes}) changes
      group by 1, 2 having sum(change) <> 0;
      return null;
    end $$;

    create trigger ${name} after ${write} on orders referencing ${tables}
      for each statement execute function autostore_${name}();
    alter table orders enable always trigger ${name};`;
}

function userColumn(table: string, name: string): string {
  return `${name} uuid not null constraint ${table}_${name}_foreign
    references users on update cascade on delete cascade`;
}

const DESTINATIONS = `
  create table destinations (
    id uuid primary key,
    ${userColumn('destinations', 'user_id')},
    created_at timestamptz(3) not null,
    name text not null,
    kind text not null,
    email text,
    reply_to text,
    request json,
    wording json not null,
    preset json,
    when_unsure text not null,
    needs_approval boolean not null,
    daily_limit int,
    confirms_receipt boolean not null,
    intake text not null,
    paused_until timestamptz(3),
    throttled_since timestamptz(3),
    day_started_at timestamptz(3),
    day_ends_at timestamptz(3)
  );
  create index destinations_user_id_index on destinations (user_id);`;

const KNOWN_ITEMS = `
  create table known_items (
    id bigserial primary key,
    ${userColumn('known_items', 'user_id')},
    gtin text not null,
    item json not null
  );
  create index known_items_user_id_gtin_id_index on known_items (user_id, gtin, id);`;

const SESSIONS_AND_SHARING = `
  create table login_sessions (
    id uuid primary key,
    ${userColumn('login_sessions', 'user_id')},
    digest text not null constraint login_sessions_digest_unique unique,
    created_at timestamptz(3) not null,
    last_used_at timestamptz(3) not null
  );
  create index login_sessions_user_id_index on login_sessions (user_id);

  create table store_members (
    ${userColumn('store_members', 'owner_id')},
    ${userColumn('store_members', 'user_id')},
    role text not null,
    created_at timestamptz(3) not null,
    primary key (owner_id, user_id)
  );
  create index store_members_user_id_index on store_members (user_id);

  create table store_invitations (
    id uuid primary key,
    ${userColumn('store_invitations', 'owner_id')},
    role text not null,
    digest text not null constraint store_invitations_digest_unique unique,
    created_at timestamptz(3) not null,
    expires_at timestamptz(3) not null
  );
  create index store_invitations_owner_id_index on store_invitations (owner_id);`;

/** Format 2. */
export const secondRelease = `
  ${SHUT_OUT_FORMAT_1}
  ${MEND_UNSENT_NOTICES}
  ${DESTINATIONS}
  ${KNOWN_ITEMS}
  ${SESSIONS_AND_SHARING}

  alter table items
    add sku text,
    add unit text,
    add location text,
    add lot text,
    add note text,
    add folded_labels text,
    add first_expiry text,
    add date_changes int not null default 0,
    add destination_id uuid,
    add order_days_before int,
    add order_at timestamptz(3),
    add ordered_at timestamptz(3);
  create index items_to_order on items (order_at, user_id) where order_at is not null;
  create index items_to_order_by_owner on items (user_id, order_at, id) where order_at is not null;

  alter table orders
    add first_expiry text,
    add follow_up_at timestamptz(3),
    add dropped_attempts int not null default 0,
    add destination_id uuid,
    add hold text,
    add untold_since timestamptz(3),
    add approved_for text,
    add first_sent_at timestamptz(3),
    add wording json,
    add may_have_arrived boolean not null default false,
    add is_forgone boolean not null default false,
    add receipt text,
    add received_at timestamptz(3),
    add used_up_at timestamptz(3),
    add edited_item json;
  create index orders_untold on orders (user_id, untold_since) where untold_since is not null;
  create index orders_sent on orders (destination_id, first_sent_at) where first_sent_at is not null;
  create index orders_awaited on orders (user_id, created_at, id) where receipt = 'AWAITED';
  create index orders_to_follow_up on orders (follow_up_at) where follow_up_at is not null;

  drop index items_expiration_date_index;
  create index items_expiration_date_user_id_index on items (expiration_date, user_id);

  drop index orders_to_send, orders_failed, orders_user_id_created_at_id_index;
  create index orders_to_send on orders (origin, user_id, next_attempt_at) where status = 'PENDING';
  create index orders_by_status on orders (user_id, status, created_at, id) where notice is null;
  create index notices_by_age on orders (user_id, created_at) where notice is not null;
  ${COUNT_CLOSED_ORDERS}

  alter table events add stamp int, add previous_stamp int, add actor_id uuid;
  create index events_keeping_orders on events (order_id) where order_id is not null and item is not null;
  alter table event_counters add last_stamp int;
  alter table installation add restore_hold text;

  alter table users add rescheduled_up_to jsonb, add digest boolean not null default false;
  create index users_to_reschedule on users (id) where rescheduled_up_to is not null;
`;
