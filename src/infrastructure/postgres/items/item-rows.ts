import type { Item } from '../../../domain/item.js';

function iso(column: string): string {
  return `to_char(${column} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
}

/** An `ItemSnapshot` as JSON, made from the columns of `items`. */
export const SNAPSHOT = `(
  select row_to_json(snapshot) from (
    select id, name, ${iso('expiration_date')} as "expirationDate", expires_on as "expiresOn",
           order_url as "orderUrl", quantity, category, shelf_life as "shelfLife",
           reminder_leads as "remindDaysBefore", user_id as "userId",
           ${iso('created_at')} as "createdAt"
  ) snapshot
)`;

/** The items as JSON that `json_populate_recordset` reads: one parameter, however many there are. */
export function toRows(items: Item[]): string {
  return JSON.stringify(
    items.map((item) => ({
      id: item.id,
      user_id: item.userId,
      order_id: item.orderId,
      created_at: item.createdAt,
      name: item.name,
      folded_name: item.foldedName,
      expiration_date: item.expirationDate,
      expires_on: item.expiresOn,
      order_url: item.orderUrl,
      order_origin: item.orderOrigin,
      order_credentials: item.orderCredentials,
      quantity: item.quantity,
      category: item.category,
      shelf_life: item.shelfLife,
      reminder_leads: item.remindDaysBefore,
      remind_at: item.remindAt,
      last_reminded_lead: item.remindedLead,
      date_changes: item.dateChanges,
      first_expiry: item.firstExpiry,
    })),
  );
}

/** Small enough that building one batch does not keep an order waiting. */
const ITEM_BATCH_SIZE = 500;

export function* inBatches<Element>(elements: Element[]): Generator<Element[]> {
  for (let start = 0; start < elements.length; start += ITEM_BATCH_SIZE) {
    yield elements.slice(start, start + ITEM_BATCH_SIZE);
  }
}
