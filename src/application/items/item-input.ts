import type { DateOrder } from '../../domain/dates/date-spellings.js';
import { type Expiration, readExpiration } from '../../domain/dates/read-expiration.js';
import { InvalidInput } from '../../domain/errors.js';
import { Item, ITEM_FIELDS, type ItemDetails, type ItemFields } from '../../domain/item.js';
import { checkLead, scheduleOrder } from '../../domain/order-ahead.js';
import { isProblem, type Problem, requireValid } from '../../domain/problem.js';
import { scheduleReminder } from '../../domain/reminders.js';
import { urlShownTo } from '../../domain/sharing.js';
import type { Target } from '../../domain/target.js';
import type { User } from '../../domain/user.js';
import type { Ports } from '../ports/ports.js';
import { chooseTarget, type Reach, readAllowedTarget, type TargetInput } from '../target-input.js';
import { FIELD_READERS, type FieldsInput } from './field-readers.js';

export const NO_TARGET = 'Is required. Give an orderUrl or a destinationId.';

/** An item as any entry point gives it. An omitted field keeps its value, and null clears it. */
export interface ItemInput extends FieldsInput, TargetInput {
  expirationDate?: string | null;
  /** Read-only. It is accepted so that an item can be sent back as it was read. */
  expiresOn?: string | null;
}

type ReadFields = { [Field in keyof ItemFields]: ItemFields[Field] | Problem };

/**
 * The one place where an item's fields are checked.
 * @param current The item's present details, when the input is a change.
 * @throws InvalidInput naming every field that is wrong.
 */
export function readItemDetails(
  reach: Reach,
  owner: User,
  input: ItemInput,
  { current, dateOrder }: { current?: ItemDetails; dateOrder?: DateOrder } = {},
): ItemDetails {
  const { name, ...others } = readFields(input, current);
  const shown = current && { url: urlShownTo(reach.role, current.target.url) };
  const { field, url } = chooseTarget(input, shown);
  const target = readTarget(reach, url, input, current?.target);

  const { expirationDate, orderUrl, destinationId, ...fields } = requireValid({
    name,
    expirationDate: keepOrRead(current?.expiration, input.expirationDate, (text) =>
      keepUnchanged(readExpiration(text ?? '', owner.timeZone, dateOrder), current?.expiration),
    ),
    orderUrl: field === 'orderUrl' ? target : undefined,
    destinationId: field === 'destinationId' ? target : undefined,
    ...others,
  });

  const keepsDate = expirationDate === current?.expiration;
  if (keepsDate && input.expiresOn !== undefined && input.expiresOn !== expirationDate.expiresOn) {
    throw new InvalidInput({ expiresOn: 'Is read-only. To move the date, set expirationDate.' });
  }

  requireValid({ orderDaysBefore: checkLead(fields.orderDaysBefore, fields.shelfLife) });
  return { ...fields, expiration: expirationDate, target: target as Target };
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

  scheduleOrder(item, owner.timeZone);
  scheduleReminder(item, owner);
  return item;
}

/** Applies new details to an item. False if they are the ones that it has. */
export function changeItem(item: Item, owner: User, details: ItemDetails): boolean {
  const before = JSON.stringify(item.details());
  const { expirationDate, orderDaysBefore } = item;

  item.change(details);
  // The time may have been spared, on receipt or in a change of zone, and other edits leave it so.
  if (item.expirationDate !== expirationDate || item.orderDaysBefore !== orderDaysBefore) {
    scheduleOrder(item, owner.timeZone);
  }
  scheduleReminder(item, owner);
  return JSON.stringify(item.details()) !== before;
}

function readTarget(
  reach: Reach,
  url: ReturnType<typeof chooseTarget>['url'],
  input: TargetInput,
  current: Target | undefined,
): Target | Problem {
  if (isProblem(url)) return url;
  if (url === undefined && current) return current;
  if (url || (typeof input.orderUrl === 'string' && !input.orderUrl.trim())) {
    return readAllowedTarget(reach, url, current);
  }
  return { problem: NO_TARGET };
}

function readFields(input: FieldsInput, current?: ItemFields): ReadFields {
  const fields = {} as ReadFields;

  const read = <Field extends keyof ItemFields>(field: Field): void => {
    fields[field] = keepOrRead<Readonly<ItemFields[Field]>, ItemFields[Field]>(
      current?.[field],
      input[field],
      FIELD_READERS[field],
    );
  };
  ITEM_FIELDS.forEach(read);
  return fields;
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
