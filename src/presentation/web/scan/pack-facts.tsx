import type { ComponentChildren, VNode } from 'preact';
import { Field } from '../ui/field.js';

interface PackFactsProps {
  until: string | null;
  lot: string | null;
  children?: ComponentChildren;
}

export function PackFacts({ until, lot, children }: PackFactsProps): VNode {
  return (
    <p class="facts">
      {until !== null && <strong>{until}</strong>}
      {lot !== null && <span>Lot {lot}</span>}
      {children}
    </p>
  );
}

export function PackDateField({
  day,
  onDay,
}: {
  day: string;
  onDay: (day: string) => void;
}): VNode {
  return (
    <Field
      name="expirationDate"
      label="Date on the pack"
      type="date"
      max="9999-12-31"
      hint="If a second barcode has the date, scan that."
      value={day}
      onValue={onDay}
    />
  );
}
