import type { ComponentChildren, VNode } from 'preact';
import { DateField } from '../input/date-field.js';
import type { TypedDate } from '../input/use-typed-date.js';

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

export function PackDateField(props: { date: TypedDate; onText: (text: string) => void }): VNode {
  return (
    <DateField
      {...props}
      label="Date on the pack"
      hint="Such as 03/2027. If a second barcode has the date, scan that."
    />
  );
}
