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

/** Format 2. */
export const secondRelease = `
  ${SHUT_OUT_FORMAT_1}
  ${MEND_UNSENT_NOTICES}

  alter table items
    add sku text,
    add unit text,
    add location text,
    add lot text,
    add note text,
    add first_expiry text,
    add date_changes int not null default 0;

  alter table orders
    add first_expiry text,
    add follow_up_at timestamptz(3),
    add dropped_attempts int not null default 0;
  create index orders_open on orders (user_id) where closed_at is null and notice is null;
  create index orders_to_follow_up on orders (follow_up_at) where follow_up_at is not null;

  alter table events add stamp int, add previous_stamp int;
  alter table event_counters add last_stamp int;

  alter table users add rescheduled_up_to jsonb;
  create index users_to_reschedule on users (id) where rescheduled_up_to is not null;
`;
