import { Item, SNAPSHOT_FIELDS } from '../../../domain/item.js';
import { type Column, columnsOf } from '../mapping/columns-of.js';
import { itemMapping } from '../mapping/mappings.js';

const COLUMNS = columnsOf(itemMapping);
const INSTANTS = COLUMNS.filter(({ isInstant }) => isInstant);
const IDENTITY: (keyof Item)[] = ['id', 'userId', 'orderId', 'createdAt'];

export const CHANGEABLE_FIELDS = COLUMNS.map(({ field }) => field).filter(
  (field) => !IDENTITY.includes(field),
);

export function columnOf(field: keyof Item): Column<Item> {
  const column = COLUMNS.find((candidate) => candidate.field === field);

  if (column === undefined) throw new Error(`The mapping of items has no field ${field}.`);
  return column;
}

/** A JSON object with these fields, made from the columns of `items`. */
function jsonOf(columns: Column<Item>[]): string {
  const fields = columns.map(({ field, name, isInstant }) => {
    const iso = `to_char(${name} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
    return `${isInstant ? iso : name} as "${field}"`;
  });

  return `(select row_to_json(fields) from (select ${fields.join(', ')}) fields)`;
}

/** An `ItemSnapshot` as JSON. */
export const SNAPSHOT = jsonOf(SNAPSHOT_FIELDS.map(columnOf));

/** What `toItem` reads. The ORM takes several times as long to make an entity of a row. */
export const WHOLE_ITEM = jsonOf(COLUMNS);

export function toItem(json: Record<string, unknown>): Item {
  for (const { field } of INSTANTS) json[field] &&= new Date(json[field] as string);
  return Object.assign(Object.create(Item.prototype) as Item, json);
}

/** The items as JSON that `json_populate_recordset` reads: one parameter, however many there are. */
export function toRows(items: Item[]): string {
  const rows = items.map((item) => {
    const values: Record<keyof Item, unknown> = item;
    const row: Record<string, unknown> = {};

    // A key that is left out reads as null.
    for (const { field, name } of COLUMNS) if (values[field] !== null) row[name] = values[field];
    return row;
  });

  return JSON.stringify(rows);
}

/** Small enough that building one batch does not keep an order waiting. */
const ITEM_BATCH_SIZE = 500;

export function* inBatches<Element>(elements: Element[]): Generator<Element[]> {
  for (let start = 0; start < elements.length; start += ITEM_BATCH_SIZE) {
    yield elements.slice(start, start + ITEM_BATCH_SIZE);
  }
}
