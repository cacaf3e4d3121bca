import { DATE_ORDERS, type DateOrder } from '../../../domain/dates/date-spellings.js';
import { inspectDate } from '../../../domain/dates/read-expiration.js';
import { quote } from '../../../domain/problem.js';
import { inSlices } from '../../in-slices.js';
import { splitOffFormat } from './columns/header-meaning.js';
import { type Choice, choice } from './doubts.js';
import { dateOf, headerOf, type ItemRow, type Source } from './source.js';

/** As 27.03.31, which Japan reads as a day in 2027 and Germany as one in 2031. */
const SHORT_DATE = /^\d\d ?[-/.] ?\d\d? ?[-/.] ?\d\d\.?(?!\d)/;
const LONG_YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)/;
const EAST_ASIAN = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Katakana}\p{sc=Hiragana}]/u;

const LABELS: Record<DateOrder, string> = {
  dmy: 'Day first',
  mdy: 'Month first',
  ymd: 'Year first',
  my: 'Month and year',
  serial: "A spreadsheet's day numbers",
};

const SHORT_ORDERS = (['dmy', 'mdy', 'ymd'] as const).map((order) => orderChoice(order));

/** Sets the order of a source's dates, if the owner or its header gives one. */
export async function settleDateOrder(source: Source, given: DateOrder | undefined): Promise<void> {
  const header = headerOf(source, 'expirationDate') ?? '';
  const { order: stated } = splitOffFormat(header);
  // A header that shows the year with four digits says nothing sure of dates that have two.
  const showsLongYear = stated === 'ymd' && /(\p{L})\1{3}|年|년/iu.test(header);
  const onlySuggests = showsLongYear && !source.rows.some((row) => /^20\d{4}$/.test(dateOf(row)));

  source.isOrderGiven = given !== undefined;
  source.dateOrder = given ?? (onlySuggests || stated === 'ydm' ? undefined : stated);

  if (given === undefined) {
    if (stated === 'ydm') return readDayBeforeMonth(source, header);
    if (source.dateOrder !== undefined) return;
    if (source.columns.some(({ parts }) => parts?.length === 3)) return askOfShortParts(source);

    return considerYearFirst(source, onlySuggests || EAST_ASIAN.test(header));
  }

  if (given === 'dmy' || given === 'mdy') await readMonthsAmongDays(source, stated === 'my');
  if (stated && stated !== given && stated !== 'my' && stated !== 'ydm' && !showsLongYear) {
    warnOfOrder(source, `The dates are read as you said, and not as ${quote(header)} has it.`, [
      orderChoice(stated),
    ]);
  }
}

/** The orders in which a date that could not be read can be, each with its result. */
export function ordersThatRead(text: string): Choice[] {
  const isLikely = (order: DateOrder): boolean =>
    order === 'ymd' ? /^[2-9２-９]/.test(text) && text.length > 5 : !/^\d{4}$/.test(text);

  return DATE_ORDERS.filter(isLikely).flatMap((order) => {
    const { day } = inspectDate(text, order);
    return day === undefined ? [] : orderChoice(order, `${text} is ${day}`);
  });
}

export function orderChoice(order: DateOrder, example?: string): Choice {
  return choice('dateOrder', order, LABELS[order] + (example ? `: ${example}` : ''));
}

export async function rewriteDates(
  source: Source,
  rewrite: (text: string) => string,
): Promise<void> {
  for await (const slice of inSlices(source.rows)) {
    for (const { cells } of slice) {
      if (typeof cells.expirationDate === 'string') {
        cells.expirationDate = rewrite(cells.expirationDate);
      }
    }
  }
}

/** A column has one order, and where its whole dates need that, 03/27 can only be a month. */
async function readMonthsAmongDays(source: Source, isStated: boolean): Promise<void> {
  const months: { row: ItemRow; month: string }[] = [];
  let needsOrder = false;

  for await (const slice of inSlices(source.rows)) {
    for (const row of slice) {
      const { day, order } = inspectDate(dateOf(row));
      const month = (day ?? order) ? undefined : inspectDate(dateOf(row), 'my').day;

      if (order === 'ambiguous') needsOrder = true;
      if (month && /\D/.test(dateOf(row))) {
        months.push({ row, month: month.slice(0, -'-31'.length) });
      }
    }
  }

  const [first] = months;
  if (!first || !(isStated || needsOrder)) return;
  if (!isStated) {
    warnOfOrder(
      source,
      `${quote(dateOf(first.row))} is read as a month and a year, ${first.month}.`,
      [],
    );
  }

  for (const { row, month } of months) row.cells.expirationDate = month;
}

/** Where every short date begins with what could be a coming year, or any does and the header suggests it. */
async function considerYearFirst(source: Source, isLikely: boolean): Promise<void> {
  let example: string | undefined;

  for await (const slice of inSlices(source.rows)) {
    for (const text of slice
      .map(dateOf)
      .filter((date) => SHORT_DATE.test(date.normalize('NFKC')))) {
      const { day = '' } = inspectDate(text, 'ymd');

      if (day < '2020' && !isLikely) return;
      if (day >= '2020' && day !== inspectDate(text).day) example ??= text;
    }
  }

  const day = example && inspectDate(example, isLikely ? 'ymd' : undefined).day;
  if (!example || !day) return;
  if (isLikely) source.dateOrder = 'ymd';

  warnOfOrder(
    source,
    `${quote(example)} is read as ${day}, but its year could be ${isLikely ? 'last' : 'first'}.`,
    ordersThatRead(example).filter(({ label }) => !label.endsWith(day)),
  );
}

/** No custom says which of three columns of two digits is the year. */
function askOfShortParts({ rows }: Source): void {
  for (const row of rows.filter((one) => SHORT_DATE.test(dateOf(one)))) {
    row.problem ??= `${quote(dateOf(row))} does not show which of its columns is the year.`;
    row.dateChoices = SHORT_ORDERS;
  }
}

/** YYYY-DD-MM is as often a slip as meant. In a workbook, its cells cannot be told from date cells. */
async function readDayBeforeMonth(source: Source, header: string): Promise<void> {
  const isMeant =
    source.sheet === null &&
    source.rows.every((row) => !(Number(LONG_YEAR_FIRST.exec(dateOf(row))?.[4]) > 12));

  if (isMeant) {
    await rewriteDates(source, (text) => text.replace(LONG_YEAR_FIRST, '$1-$4-$3'));
    warnOfOrder(source, `As ${quote(header)} has it, the day is read before the month.`, [
      orderChoice('ymd', 'then the month'),
    ]);
  } else {
    warnOfOrder(
      source,
      `The month is read before the day, though ${quote(header)} has it after.`,
      [],
    );
  }
}

export function warnOfOrder(source: Source, reason: string, choices: Choice[]): void {
  source.warnings.push({ code: 'DATE_ORDER', reason, choices });
}
