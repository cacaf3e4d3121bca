import { graphql } from 'gql.tada';
import { invalidField, toApiError } from '../api/api-error.js';
import { request } from '../api/request.js';
import { type DayAndTime, dayAndTimeOf } from '../time/days.js';

// Only the server knows the spellings of dates, so that the page cannot read one differently.

const ReadDate = graphql(`
  query ReadDate($text: String!) {
    readDate(text: $text) {
      expirationDate
      expiresOn
    }
  }
`);

/** The server takes no year before 1970, and says so itself. */
const PLAIN_DAY = /^(?:19[7-9]\d|[2-9]\d{3})-\d\d-\d\d$/;
const MEANINGS = /could be (\d{4}-\d\d-\d\d(?: or \d{4}-\d\d-\d\d)+)/;

export const NO_DATE: DayAndTime = { day: '', time: '' };

/** A blank, or a day as the picker writes it: what needs no server to read. */
export function plainDateIn(text: string): DayAndTime | undefined {
  if (text === '') return NO_DATE;

  // `Date` takes 30 February for a day in March.
  const isDay = PLAIN_DAY.test(text) && new Date(text).getUTCDate() === Number(text.split('-')[2]);
  return isDay ? { day: text, time: '' } : undefined;
}

/** @throws ApiError, as a problem with `expirationDate` if the text is not just one date. */
export async function readDate(text: string, zone: string): Promise<DayAndTime> {
  try {
    return dayAndTimeOf((await request(ReadDate, { text })).readDate, zone);
  } catch (error) {
    const problem = toApiError(error).fields.text;
    throw problem === undefined ? error : invalidField('expirationDate', problem);
  }
}

/** The days that the refusal of a date such as 04/05/2027 names. */
export function meaningsIn(problem: string): string[] {
  return MEANINGS.exec(problem)?.[1]?.split(' or ') ?? [];
}

/** With no offset, the server reads it in the store's zone. */
export function dateInput({ day, time }: DayAndTime): string {
  return day && `${day} ${time}`.trim();
}
