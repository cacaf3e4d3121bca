import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { Button } from './button.js';

/** A button that opens the browser's own calendar. */
export function DayPicker({ day, onDay }: { day: string; onDay: (day: string) => void }): VNode {
  const input = useRef<HTMLInputElement>(null);
  const open = (): void => input.current?.showPicker();

  return (
    <span class="day-picker">
      <Button icon="calendar" label="Pick from a calendar" onClick={open} />
      <input
        ref={input}
        type="date"
        max="9999-12-31"
        tabIndex={-1}
        aria-hidden="true"
        value={day}
        onClick={open}
        onInput={({ currentTarget }) => onDay(currentTarget.value)}
      />
    </span>
  );
}
