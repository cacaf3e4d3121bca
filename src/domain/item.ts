import type { Expiration } from './dates/read-expiration.js';
import type { Destination } from './destination.js';
import { fold } from './text.js';

/** What an owner decides about an item. */
export interface ItemDetails {
  name: string;
  expiration: Expiration;
  destination: Destination;
  quantity: number;
  category: string | null;
  shelfLife: string | null;
  remindDaysBefore: number[] | null;
}

/** An item as its owner sees it, at one moment. It is plain JSON and holds no credentials. */
export interface ItemSnapshot {
  id: string;
  name: string;
  expirationDate: string;
  expiresOn: string | null;
  orderUrl: string;
  quantity: number;
  category: string | null;
  shelfLife: string | null;
  remindDaysBefore: number[] | null;
  userId: string;
  createdAt: string;
}

export class Item {
  id: string;
  userId: string;
  /** The id that its order will have. It is derived from `id`, so it survives a restore. */
  orderId: string;
  createdAt: Date;

  name!: string;
  foldedName!: string;
  expirationDate: Date;
  /** The last good day, when a day or a month was given and not a time. */
  expiresOn: string | null;
  orderUrl!: string;
  orderOrigin!: string;
  orderCredentials!: string | null;
  quantity!: number;
  category!: string | null;
  shelfLife!: string | null;
  remindDaysBefore!: number[] | null;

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
      name: this.name,
      expiration: { expirationDate: this.expirationDate, expiresOn: this.expiresOn },
      destination: {
        url: this.orderUrl,
        origin: this.orderOrigin,
        credentials: this.orderCredentials,
      },
      quantity: this.quantity,
      category: this.category,
      shelfLife: this.shelfLife,
      remindDaysBefore: this.remindDaysBefore,
    };
  }

  /** A new date re-arms the reminders, and starts a new rhythm. */
  change({ name, expiration, destination, ...rest }: ItemDetails): void {
    const isMoved = expiration.expirationDate.getTime() !== this.expirationDate.getTime();

    if (isMoved) this.remindedLead = null;
    if (isMoved || expiration.expiresOn !== this.expiresOn) {
      this.dateChanges += 1;
      this.firstExpiry = null;
    }

    this.name = name;
    this.foldedName = fold(name);
    this.expirationDate = expiration.expirationDate;
    this.expiresOn = expiration.expiresOn;
    this.orderUrl = destination.url;
    this.orderOrigin = destination.origin;
    this.orderCredentials = destination.credentials;
    this.quantity = rest.quantity;
    this.category = rest.category;
    this.shelfLife = rest.shelfLife;
    this.remindDaysBefore = rest.remindDaysBefore;
  }

  snapshot(): ItemSnapshot {
    return {
      id: this.id,
      name: this.name,
      expirationDate: this.expirationDate.toISOString(),
      expiresOn: this.expiresOn,
      orderUrl: this.orderUrl,
      quantity: this.quantity,
      category: this.category,
      shelfLife: this.shelfLife,
      remindDaysBefore: this.remindDaysBefore,
      userId: this.userId,
      createdAt: this.createdAt.toISOString(),
    };
  }
}
