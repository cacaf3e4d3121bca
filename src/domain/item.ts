import type { Expiration } from './dates/read-expiration.js';
import { destinationIdOf, type Target } from './target.js';
import { fold } from './text.js';

/** The fields that are stored and shown just as they were read. */
export interface ItemFields {
  name: string;
  quantity: number;
  category: string | null;
  shelfLife: string | null;
  remindDaysBefore: number[] | null;
  /** The article number or barcode. */
  sku: string | null;
  unit: string | null;
  location: string | null;
  lot: string | null;
  note: string | null;
  /** How many days before its expiry it is ordered. */
  orderDaysBefore: number | null;
}

/** Whether a replacement has the same value. */
const IS_INHERITED: Record<keyof ItemFields, boolean> = {
  name: true,
  quantity: true,
  category: true,
  shelfLife: true,
  remindDaysBefore: true,
  sku: true,
  unit: true,
  location: true,
  lot: false,
  note: true,
  orderDaysBefore: true,
};

export const ITEM_FIELDS = Object.keys(IS_INHERITED) as (keyof ItemFields)[];

/** What an owner decides about an item. */
export interface ItemDetails extends ItemFields {
  expiration: Expiration;
  target: Target;
}

/**
 * An item as its owner sees it, at one moment. It is plain JSON and holds no credentials. One that an
 * earlier release stored lacks the fields that were added since, which count as null.
 */
export interface ItemSnapshot extends ItemFields {
  id: string;
  expirationDate: string;
  expiresOn: string | null;
  orderUrl: string;
  destinationId: string | null;
  userId: string;
  createdAt: string;
  orderedAt: string | null;
}

/** In the order in which they are shown. */
export const SNAPSHOT_FIELDS = [
  ...new Set(['id', 'name', 'expirationDate', 'expiresOn', 'orderUrl', ...ITEM_FIELDS] as const),
  ...(['destinationId', 'userId', 'createdAt', 'orderedAt'] as const),
] satisfies (keyof ItemSnapshot)[];

/** What a script is given, it may send back, and `orderedAt` is no input. */
export const PLAIN_FIELDS = SNAPSHOT_FIELDS.filter((field) => field !== 'orderedAt');

/** What is remembered of an item with a barcode. A URL with credentials is not. */
export interface KnownItem extends ItemFields {
  orderUrl: string | null;
}

export function inheritedFields(item: ItemFields): ItemFields {
  return fieldsOf((field) => (IS_INHERITED[field] ? (item[field] ?? null) : null));
}

function fieldsOf(valueOf: (field: keyof ItemFields) => unknown): ItemFields {
  const fields: Partial<Record<keyof ItemFields, unknown>> = {};

  for (const field of ITEM_FIELDS) fields[field] = valueOf(field);
  return fields as ItemFields;
}

/** This merges with the class, and gives it the fields that `change` assigns. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unsafe-declaration-merging
export interface Item extends ItemFields {}

// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class Item {
  id: string;
  userId: string;
  /** The id that its order will have. It is derived from `id`, so it survives a restore. */
  orderId: string;
  createdAt: Date;

  foldedName!: string;
  /** Its sku, lot and location, folded for searching, a line each. */
  foldedLabels!: string | null;
  expirationDate: Date;
  /** The last good day, when a day or a month was given and not a time. */
  expiresOn: string | null;
  orderUrl!: string;
  orderOrigin!: string;
  orderCredentials!: string | null;
  destinationId!: string | null;

  /** When it is to be ordered ahead of its expiry. */
  orderAt: Date | null = null;
  /** When it was. The order may be gone from the history, but it is not made again. */
  orderedAt: Date | null = null;

  /** When the next reminder is due. */
  remindAt: Date | null = null;
  /** The shortest lead, in days, that has been reminded of for the present date. */
  remindedLead: number | null = null;
  /** How often its owner has given it another date. Calendars go by this to tell the latest. */
  dateChanges = 0;
  /** For a replacement, the day or instant from which its line of replacements takes its rhythm. */
  firstExpiry: string | null = null;

  constructor(
    identity: Pick<Item, 'id' | 'userId' | 'orderId' | 'createdAt'>,
    details: ItemDetails,
  ) {
    this.id = identity.id;
    this.userId = identity.userId;
    this.orderId = identity.orderId;
    this.createdAt = identity.createdAt;
    this.expirationDate = details.expiration.expirationDate;
    this.expiresOn = details.expiration.expiresOn;
    this.change(details);
  }

  details(): ItemDetails {
    return {
      ...fieldsOf((field) => this[field]),
      expiration: { expirationDate: this.expirationDate, expiresOn: this.expiresOn },
      target: {
        url: this.orderUrl,
        origin: this.orderOrigin,
        credentials: this.orderCredentials,
      },
    };
  }

  /** A new date re-arms the reminders, and starts a new rhythm. */
  change({ expiration, target, ...fields }: ItemDetails): void {
    const isMoved = expiration.expirationDate.getTime() !== this.expirationDate.getTime();

    if (isMoved) this.remindedLead = null;
    if (fields.shelfLife !== this.shelfLife) this.firstExpiry = null;
    if (isMoved || expiration.expiresOn !== this.expiresOn) {
      this.dateChanges += 1;
      this.firstExpiry = null;
    }

    Object.assign(
      this,
      fieldsOf((field) => fields[field]),
    );
    this.foldedName = fold(fields.name);
    this.foldedLabels = fold([fields.sku, fields.lot, fields.location].join('\n').trim()) || null;
    this.expirationDate = expiration.expirationDate;
    this.expiresOn = expiration.expiresOn;
    this.orderUrl = target.url;
    this.orderOrigin = target.origin;
    this.orderCredentials = target.credentials;
    this.destinationId = destinationIdOf(target.url);
  }

  snapshot(): ItemSnapshot {
    const { name, ...fields } = fieldsOf((field) => this[field]);

    return {
      id: this.id,
      name,
      expirationDate: this.expirationDate.toISOString(),
      expiresOn: this.expiresOn,
      orderUrl: this.orderUrl,
      ...fields,
      destinationId: this.destinationId,
      userId: this.userId,
      createdAt: this.createdAt.toISOString(),
      orderedAt: this.orderedAt?.toISOString() ?? null,
    };
  }
}
