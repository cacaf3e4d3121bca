import { useEffect, useState } from 'preact/hooks';
import { invalidField, messageOf } from '../api/api-error.js';
import { useStore } from '../session/account.js';
import { now } from '../time/clock.js';
import { type DayAndTime, yearOf, yearsUntil } from '../time/days.js';
import { plainDateIn, readDate } from './dates.js';

/** Half a date is often another date, so this is longer than the gap between two keys. */
const TYPING_PAUSE_MS = 300;

/** Few things keep this long, and 2072 is one slip from 2027. */
const DOUBTFUL_YEARS = 20;

export interface TypedDate {
  text: string;
  /** How the text reads. Undefined until the server has said, and if it is no date. */
  read: DayAndTime | undefined;
  /** Why it could not be read. */
  problem: string | undefined;
  /** Its year is decades away, and the user has not yet said that this is meant. */
  isInDoubt: boolean;
  confirmYear: () => void;
  /**
   * The date to save, which is read now if the user was quicker than the server.
   * @throws ApiError if it is no date, or its year is in doubt.
   */
  settle: () => Promise<DayAndTime>;
}

interface Known {
  /** From a field of its own. One in the text comes first. */
  time?: string;
  /** The day that the item has already. Its year is not asked about again. */
  storedDay?: string;
}

/** A date as it stands on a pack, and what becomes of it. */
export function useTypedDate(text: string, { time = '', storedDay }: Known = {}): TypedDate {
  const { timeZone } = useStore();
  const [answer, setAnswer] = useState<{ to: string; date?: DayAndTime; problem?: string }>();
  const [confirmedYear, setConfirmedYear] = useState(storedDay ? yearOf(storedDay) : undefined);

  const typed = text.trim();
  const plain = plainDateIn(typed);
  const current = answer?.to === typed ? answer : undefined;
  const known = plain ?? current?.date;

  useEffect(() => {
    if (plain) return undefined;

    let isWanted = true;
    const ask = async (): Promise<void> => {
      const result = await readDate(typed, timeZone).then(
        (date) => ({ date }),
        (error: unknown) => ({ problem: messageOf(error) }),
      );
      if (isWanted) setAnswer({ to: typed, ...result });
    };
    const timer = setTimeout(() => void ask(), TYPING_PAUSE_MS);

    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [typed, timeZone]);

  const timed = (date: DayAndTime): DayAndTime => ({ day: date.day, time: date.time || time });
  const isInDoubt = ({ day }: DayAndTime): boolean =>
    day !== '' &&
    yearOf(day) !== confirmedYear &&
    Math.abs(yearsUntil(day, timeZone, now.peek())) >= DOUBTFUL_YEARS;

  const settle = async (): Promise<DayAndTime> => {
    const date = known ?? (await readDate(typed, timeZone));

    if (!known) setAnswer({ to: typed, date });
    if (isInDoubt(date)) throw invalidField('expirationDate', 'Confirm the year, or correct it.');
    return timed(date);
  };

  return {
    text,
    read: known && timed(known),
    problem: current?.problem,
    isInDoubt: known !== undefined && isInDoubt(known),
    confirmYear: () => setConfirmedYear(known && yearOf(known.day)),
    settle,
  };
}
