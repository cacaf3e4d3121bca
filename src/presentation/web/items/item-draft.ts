import type { VariablesOf } from 'gql.tada';
import { randomKey } from '../api/random-key.js';
import { dateInput } from '../input/dates.js';
import { readWholeNumber } from '../input/numbers.js';
import {
  readReminders,
  readShelfLife,
  remindersInWords,
  shelfLifeInWords,
} from '../input/periods.js';
import { dayAndTimeOf } from '../time/days.js';
import type { AddItem, Item } from './operations.js';

export type ItemInput = VariablesOf<typeof AddItem>['input'];

/** The fields that the form shows and sends as they are. */
const PLAIN_FIELDS = ['category', 'sku', 'unit', 'location', 'lot', 'note'] as const;

type PlainField = (typeof PLAIN_FIELDS)[number];

function plainTexts(
  source: Partial<Record<PlainField, string | null>>,
): Record<PlainField, string> {
  const entries = PLAIN_FIELDS.map((field) => [field, source[field] ?? '']);
  return Object.fromEntries(entries) as Record<PlainField, string>;
}

export const BLANK = {
  ...plainTexts({}),
  name: '',
  day: '',
  time: '',
  orderUrl: '',
  quantity: '1',
  shelfLife: '',
  reminders: '',
  orderDaysBefore: '',
};

/** The item form's texts. `day` is as it was typed, until the form has had it read. */
export type ItemTexts = typeof BLANK;

/** What the API calls the field of a text, in its input and in its errors. */
export function apiNameOf(text: keyof ItemTexts): string {
  if (text === 'day') return 'expirationDate';
  return text === 'reminders' ? 'remindDaysBefore' : text;
}

export interface ItemDraft {
  texts: ItemTexts;
  /** Lets the form be sent again after a lost answer, without adding the item twice. */
  idempotencyKey: string;
  /** The item that is being edited, as the form first showed it. */
  original?: { id: string; texts: ItemTexts; order: Item['order'] };
}

export function draftOfNewItem(orderUrl: string): ItemDraft {
  return { texts: { ...BLANK, orderUrl }, idempotencyKey: randomKey() };
}

type Details = Partial<Record<PlainField | 'orderUrl', string | null>> &
  Pick<Item, 'name' | 'quantity' | 'shelfLife' | 'remindDaysBefore' | 'orderDaysBefore'>;

export function textsOf(item: Details): Omit<ItemTexts, 'day' | 'time'> {
  return {
    name: item.name,
    orderUrl: item.orderUrl ?? '',
    quantity: String(item.quantity),
    ...plainTexts(item),
    shelfLife: shelfLifeInWords(item.shelfLife ?? ''),
    reminders: remindersInWords(item.remindDaysBefore),
    orderDaysBefore: String(item.orderDaysBefore ?? ''),
  };
}

export function draftOfItem(item: Item, zone: string): ItemDraft {
  const texts = { ...textsOf(item), ...dayAndTimeOf(item, zone) };
  const original = { id: item.id, texts, order: item.order };
  return { texts, idempotencyKey: randomKey(), original };
}

export function inputOf(texts: ItemTexts): ItemInput {
  return {
    name: texts.name,
    expirationDate: dateInput(texts),
    orderUrl: texts.orderUrl,
    quantity: readWholeNumber('quantity', texts.quantity),
    ...plainTexts(texts),
    shelfLife: readShelfLife(texts.shelfLife),
    remindDaysBefore: readReminders(texts.reminders),
    orderDaysBefore: readWholeNumber('orderDaysBefore', texts.orderDaysBefore),
  };
}

/** Only what the user changed is sent, so that the rest keeps what the form cannot show. */
export function changesOf(texts: ItemTexts, before: ItemTexts): Partial<ItemInput> {
  const unchanged: Record<string, unknown> = inputOf(before);
  const isChanged = ([field, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(unchanged[field]);

  return Object.fromEntries(Object.entries(inputOf(texts)).filter(isChanged));
}

/** The input that sets these texts and no others. */
export function inputOfSome(texts: Partial<ItemTexts>): Partial<ItemInput> {
  const fields = (Object.keys(texts) as (keyof ItemTexts)[]).map(apiNameOf);
  const input = inputOf({ ...BLANK, ...texts });

  return Object.fromEntries(Object.entries(input).filter(([field]) => fields.includes(field)));
}
