import {
  type DateOrder,
  type Expiration,
  readExpiration,
} from '../../domain/dates/read-expiration.js';
import { readShelfLife } from '../../domain/dates/shelf-life.js';
import { InvalidInput } from '../../domain/errors.js';
import { Item, type ItemDetails } from '../../domain/item.js';
import { isProblem, type Problem, quote, requireValid } from '../../domain/problem.js';
import { readLeads, scheduleReminder } from '../../domain/reminders.js';
import { readText } from '../../domain/text.js';
import type { User } from '../../domain/user.js';
import { readAllowedDestination } from '../destination-input.js';
import type { Ports } from '../ports/ports.js';

const MAX_NAME_LENGTH = 255;
const MAX_CATEGORY_LENGTH = 100;
const MAX_QUANTITY = 2 ** 31 - 1;

/** An item as any entry point gives it. An omitted field keeps its value, and null clears it. */
export interface ItemInput {
  name?: string | null;
  expirationDate?: string | null;
  /** Read-only. It is accepted so that an item can be sent back as it was read. */
  expiresOn?: string | null;
  orderUrl?: string | null;
  quantity?: number | null;
  category?: string | null;
  shelfLife?: string | null;
  remindDaysBefore?: readonly number[] | null;
}

/**
 * The one place where an item's fields are checked.
 * @param current The item's present details, when the input is a change.
 * @throws InvalidInput naming every field that is wrong.
 */
export function readItemDetails(
  { guard }: Pick<Ports, 'guard'>,
  owner: User,
  input: ItemInput,
  { current, dateOrder }: { current?: ItemDetails; dateOrder?: DateOrder } = {},
): ItemDetails {
  const { expirationDate, orderUrl, ...fields } = requireValid({
    name: keepOrRead(current?.name, input.name, (name) => readText(name, MAX_NAME_LENGTH)),
    expirationDate: keepOrRead(current?.expiration, input.expirationDate, (text) =>
      keepUnchanged(readExpiration(text ?? '', owner.timeZone, dateOrder), current?.expiration),
    ),
    orderUrl: keepOrRead(current?.destination, input.orderUrl, (text) =>
      readAllowedDestination(guard, text, current?.destination),
    ),
    quantity: keepOrRead(current?.quantity, input.quantity, readQuantity),
    category: keepOrRead(current?.category, input.category, readCategory),
    shelfLife: keepOrRead(current?.shelfLife, input.shelfLife, readOptionalShelfLife),
    remindDaysBefore: keepOrRead(current?.remindDaysBefore, input.remindDaysBefore, (leads) =>
      leads === null ? null : readLeads(leads),
    ),
  });

  const keepsDate = expirationDate === current?.expiration;
  if (keepsDate && input.expiresOn !== undefined && input.expiresOn !== expirationDate.expiresOn) {
    throw new InvalidInput({ expiresOn: 'Is read-only. To move the date, set expirationDate.' });
  }

  return { ...fields, expiration: expirationDate, destination: orderUrl };
}

/** Makes an item that is ready to be stored. */
export function newItem(
  { random }: Pick<Ports, 'random'>,
  owner: User,
  details: ItemDetails,
  now: Date,
  id: string = random.id(),
): Item {
  const orderId = random.derivedId(id, 'order');
  const item = new Item({ id, orderId, userId: owner.id, createdAt: now }, details);

  scheduleReminder(item, owner);
  return item;
}

/** Applies new details to an item. False if they are the ones that it has. */
export function changeItem(item: Item, owner: User, details: ItemDetails): boolean {
  const before = JSON.stringify(item.details());

  item.change(details);
  scheduleReminder(item, owner);
  return JSON.stringify(item.details()) !== before;
}

export function readCategory(text: string | null): string | null | Problem {
  return text === null || text.trim() === '' ? null : readText(text, MAX_CATEGORY_LENGTH);
}

function keepOrRead<Given, Value>(
  current: Value | undefined,
  given: Given | null | undefined,
  read: (given: Given | null) => Value | Problem,
): Value | Problem {
  return given === undefined && current !== undefined ? current : read(given ?? null);
}

/**
 * A day is shown as its last instant. When that instant comes back, it is still the day. When the day
 * comes back it keeps its instant, which a change of zone may have left as it was.
 */
function keepUnchanged(read: Expiration | Problem, current?: Expiration): Expiration | Problem {
  if (isProblem(read) || current === undefined) return read;

  const isSame =
    read.expiresOn === null
      ? read.expirationDate.getTime() === current.expirationDate.getTime()
      : read.expiresOn === current.expiresOn;
  return isSame ? current : read;
}

function readQuantity(quantity: number | null): number | Problem {
  if (quantity === null) return 1;
  if (Number.isInteger(quantity) && quantity >= 1 && quantity <= MAX_QUANTITY) return quantity;
  return { problem: `${quantity} is not a whole number from 1 to ${MAX_QUANTITY}.` };
}

function readOptionalShelfLife(text: string | null): string | null | Problem {
  if (text === null) return null;

  const problem = `${quote(text)} is not a period of a day to 100 years, such as P30D, P6M or P1Y.`;
  return readShelfLife(text) ?? { problem };
}
