import type { VNode } from 'preact';
import { DateField } from '../input/date-field.js';
import type { TypedDate } from '../input/use-typed-date.js';
import { useStore } from '../session/account.js';
import { MINUTE, now } from '../time/clock.js';
import { wallClock } from '../time/format.js';
import { Button } from '../ui/button.js';
import type { ItemTexts } from './item-draft.js';

interface ExpiryFieldProps {
  date: TypedDate;
  change: (texts: Partial<ItemTexts>) => void;
}

export function ExpiryField({ date, change }: ExpiryFieldProps): VNode {
  const { timeZone } = useStore();

  return (
    <DateField
      label="Expires on"
      date={date}
      onText={(day) => change({ day })}
      onShortcut={(day) => change({ day, time: '' })}
    >
      <Button kind="chip" onClick={() => change(wallClock(now.peek() + MINUTE, timeZone))}>
        In a minute
      </Button>
    </DateField>
  );
}
