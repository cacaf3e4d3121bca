import type { ComponentChildren, VNode } from 'preact';
import { useContext, useMemo, useRef } from 'preact/hooks';
import { useStore } from '../session/account.js';
import { counted } from '../text/words.js';
import { now } from '../time/clock.js';
import { dayIn, formatDayAndTime, yearOf, yearsUntil } from '../time/days.js';
import { formatDay } from '../time/format.js';
import { Button } from '../ui/button.js';
import { DayPicker } from '../ui/day-picker.js';
import { Field } from '../ui/field.js';
import { FieldProblems } from '../ui/form.js';
import { Notice } from '../ui/notice.js';
import { meaningsIn } from './dates.js';
import type { TypedDate } from './use-typed-date.js';

const AS_ON_THE_PACK = 'As it stands on the pack, such as 03/2027 or 15 Mar 2027.';

const SHORTCUTS = [
  { label: 'In a week', days: 7 },
  { label: 'In 30 days', days: 30 },
  { label: 'In a year', days: 365 },
];

interface DateFieldProps {
  label: string;
  /** Stands below the field until there is a date to show. */
  hint?: string;
  optional?: boolean;
  autofocus?: boolean;
  date: TypedDate;
  onText: (text: string) => void;
  /** For a form that has more to do than set the text when a shortcut gives the day. */
  onShortcut?: (day: string) => void;
  /** More shortcuts. */
  children?: ComponentChildren;
}

/** An expiry date: typed as it stands on the pack, picked, or so many days from now. */
export function DateField(props: DateFieldProps): VNode {
  const { date, hint = AS_ON_THE_PACK, onText, onShortcut = onText, children, ...words } = props;
  const { timeZone } = useStore();
  const box = useRef<HTMLDivElement>(null);
  const meanings = meaningsIn(date.problem ?? '');
  const day = date.read?.day ?? '';

  // What was wrong with an earlier date must not stand beside the reading of this one.
  const problems = useContext(FieldProblems);
  const state = `${date.text} ${date.isInDoubt}`;
  const isJudged = useMemo(() => state, [problems]) === state;
  const hasProblem = isJudged && 'expirationDate' in problems;

  // The button of an answer goes with its question, and would take the focus along.
  const answer = (give: () => void): void => {
    box.current?.querySelector('input')?.focus();
    give();
  };

  const note = (): ComponentChildren => {
    if (date.read?.day) {
      return (
        <>
          Good until <strong>{formatDayAndTime(date.read)}</strong>.
        </>
      );
    }
    return hasProblem || meanings.length > 0 ? hint : (date.problem ?? hint);
  };

  return (
    <div ref={box} class="date-field">
      <FieldProblems.Provider value={hasProblem ? problems : {}}>
        <Field
          {...words}
          name="expirationDate"
          value={date.text}
          onValue={onText}
          hint={<span aria-live="polite">{note()}</span>}
          button={<DayPicker day={day} onDay={onText} />}
        />
      </FieldProblems.Provider>
      {meanings.length > 0 && (
        <Notice
          tone="info"
          actions={meanings.map((meant) => (
            <Button key={meant} onClick={() => answer(() => onText(meant))}>
              {formatDay(meant)}
            </Button>
          ))}
        >
          Which day is meant?
        </Notice>
      )}
      {date.isInDoubt && <YearQuestion day={day} onYes={() => answer(date.confirmYear)} />}
      <div class="buttons shortcuts">
        {children}
        {SHORTCUTS.map(({ label, days }) => (
          <Button
            key={label}
            kind="chip"
            onClick={() => onShortcut(dayIn(days, timeZone, now.peek()))}
          >
            {label}
          </Button>
        ))}
      </div>
    </div>
  );
}

function YearQuestion({ day, onYes }: { day: string; onYes: () => void }): VNode {
  const years = yearsUntil(day, useStore().timeZone, now.peek());
  const span = counted(Math.abs(years), 'year');

  return (
    <Notice tone="warning" actions={<Button onClick={onYes}>Yes, {yearOf(day)}</Button>}>
      That is {span} {years > 0 ? 'from now' : 'ago'}. Is the year right?
    </Notice>
  );
}
