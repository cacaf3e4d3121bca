import type { ItemStore } from '../../../application/ports/item-store.js';
import { gtinOf } from '../../../domain/barcodes/gtin.js';
import { inheritedFields, type Item, type KnownItem } from '../../../domain/item.js';
import type { Session } from '../connection/session.js';

/**
 * An upsert would make a replacement, or any other add, wait for an import that has the same barcode.
 * So a row is added, and the older ones are deleted as far as nobody holds them.
 */
const REMEMBER = `
  with fresh as (
    select * from json_to_recordset($1) as fresh ("userId" uuid, gtin text, item json)
  ), outdated as (
    delete from known_items where id = any(array(
      select old.id from fresh, lateral (
        select id from known_items
        where user_id = fresh."userId" and gtin = fresh.gtin for update skip locked
      ) old
    ))
  )
  insert into known_items (user_id, gtin, item) select * from fresh`;

const REPLACE = `
  update known_items set item = (item::jsonb || jsonb_build_object($2::text, $4::text))::json
  where id = any(array(
    select id from known_items where user_id = $1 and item ->> $2 = $3 for update skip locked
  ))`;

const LAST_KNOWN =
  'select item from known_items where user_id = $1 and gtin = $2 order by id desc limit 1';

export async function rememberItems(session: Session, items: Item[]): Promise<void> {
  const rows = new Map<string, { userId: string; gtin: string; item: KnownItem }>();

  for (const item of items.toSorted((a, b) => a.createdAt.getTime() - b.createdAt.getTime())) {
    const gtin = gtinOf(item.sku);
    if (gtin === null) continue;

    const { userId, orderUrl, orderCredentials } = item;
    const known = { ...inheritedFields(item), orderUrl: orderCredentials ? null : orderUrl };
    rows.set(userId + gtin, { userId, gtin, item: known });
  }

  if (rows.size > 0) await session.query(REMEMBER, [JSON.stringify([...rows.values()])]);
}

export async function replaceInKnown(
  session: Session,
  ...values: Parameters<ItemStore['replaceInKnown']>
): Promise<void> {
  await session.query(REPLACE, values);
}

export async function findLastKnown(
  session: Session,
  ownerId: string,
  gtin: string,
): Promise<KnownItem | null> {
  const [row] = await session.query<{ item: KnownItem }>(LAST_KNOWN, [ownerId, gtin]);
  return row?.item ?? null;
}
