// All that the benchmark knows of AutoStore's tables. It multiplies rows that the product made, while
// the product is stopped, where the API would take too long. A column not named here is copied as it is.

/** Hashing a password for each would take minutes. Returns the ids of all users. */
export async function multiplyUsers(database, copies) {
  await multiply(database, 'users', copies, {
    id: 'uuidv7()',
    username: 'username || copy',
    login_name: 'login_name || copy',
    signing_key: 'md5(signing_key || copy)',
  });
  await database.query(`
    insert into event_counters (user_id, last_position) select id, 0 from users
    on conflict do nothing`);

  return (await database.query('select id from users order by id')).map(({ id }) => id);
}

/** Each copy expires a year after the last, so every owner's first page stays the same. */
export function multiplyItems(database, copies) {
  return multiply(database, 'items', copies, {
    id: 'uuidv7()',
    order_id: 'gen_random_uuid()',
    expiration_date: "expiration_date + copy * interval '1 year'",
  });
}

/** The copies are older than events are kept, so they have none. */
export function multiplyOrders(database, copies) {
  const age = "interval '31 days' + copy * interval '1 hour'";

  return multiply(database, 'orders', copies, {
    id: 'gen_random_uuid()',
    created_at: `created_at - (${age})`,
    closed_at: `closed_at - (${age})`,
  });
}

/** A pending one is not due for a year. */
export function markOldestOrders(database, status, count) {
  return database.query(
    `update orders set status = $1,
       closed_at = case when $1 <> 'PENDING' then closed_at end,
       next_attempt_at = case when $1 = 'PENDING' then now() + interval '1 year' end
     where id in (select id from orders where status = 'ACCEPTED' order by created_at limit $2)`,
    [status, count],
  );
}

/** Each copy expired a minute before the last. */
export function addOverdueCopies(database, copies) {
  return multiply(database, 'items', copies, {
    id: 'uuidv7()',
    order_id: 'gen_random_uuid()',
    expiration_date: "now() - copy * interval '1 minute'",
  });
}

export function readOverdueItems(database) {
  return database.query(`
    select id, user_id as "ownerId", name, order_url as "orderUrl",
           round(extract(epoch from expiration_date) * 1000)::float8 as "dueAt"
    from items where expiration_date <= now()`);
}

export async function countRows(database) {
  const [counts] = await database.query(`
    select (select count(*)::int from items) as items, (select count(*)::int from orders) as orders`);
  return counts;
}

/** Adds copies of every row. `changes` holds SQL, in which `copy` counts from 1. */
async function multiply(database, table, copies, changes) {
  const rows = await database.query(
    `select column_name as name from information_schema.columns
     where table_schema = current_schema() and table_name = $1 and is_generated = 'NEVER'`,
    [table],
  );
  const columns = rows.map(({ name }) => name);

  const unknown = Object.keys(changes).find((name) => !columns.includes(name));
  if (unknown) {
    throw new Error(`${table} has no column ${unknown}. Update ${import.meta.filename}.`);
  }

  // The originals met the foreign keys, so the copies are spared that check.
  await database.query(`
    set session_replication_role = replica;
    insert into ${table} (${columns.map((name) => `"${name}"`).join(', ')})
    select ${columns.map((name) => changes[name] ?? `"${name}"`).join(', ')}
    from generate_series(1, ${copies}) as copy, ${table}`);
}
