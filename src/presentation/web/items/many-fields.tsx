import type { VNode } from 'preact';
import { DateField } from '../input/date-field.js';
import type { TypedDate } from '../input/use-typed-date.js';
import { Button } from '../ui/button.js';
import { DetailField, DETAILS } from './detail-field.js';
import type { ItemTexts } from './item-draft.js';
import type { Overview } from './operations.js';
import { OrderTargetField } from './order-target-field.js';

const LABELS = { ...DETAILS, orderUrl: { label: 'Destination' }, day: { label: 'Date' } };

/** What many items can have in common. */
const SHARED_FIELDS = [
  'location',
  'category',
  'orderUrl',
  'day',
  'shelfLife',
  'orderDaysBefore',
  'reminders',
  'quantity',
  'unit',
  'lot',
  'note',
] as const;

export type SharedField = (typeof SHARED_FIELDS)[number];

interface FieldChooserProps {
  chosen: SharedField[];
  mayRedirect: boolean;
  onChosen: (chosen: SharedField[]) => void;
}

export function FieldChooser({ chosen, mayRedirect, onChosen }: FieldChooserProps): VNode {
  const toggle = (field: SharedField): void =>
    onChosen(chosen.includes(field) ? chosen.filter((one) => one !== field) : [...chosen, field]);

  return (
    <fieldset class="choice">
      <legend>What to change</legend>
      <div class="buttons shortcuts">
        {SHARED_FIELDS.filter((field) => mayRedirect || field !== 'orderUrl').map((field) => (
          <Button
            key={field}
            kind="chip"
            pressed={chosen.includes(field)}
            onClick={() => toggle(field)}
          >
            {LABELS[field].label}
          </Button>
        ))}
      </div>
      {!mayRedirect && (
        <p class="hint">Some need approval, so only a manager can change their destination.</p>
      )}
    </fieldset>
  );
}

interface SharedInputProps {
  field: SharedField;
  texts: ItemTexts;
  date: TypedDate;
  overview: Overview;
  change: (texts: Partial<ItemTexts>) => void;
  autofocus: boolean;
}

export function SharedInput({ field, date, ...props }: SharedInputProps): VNode {
  const { texts, overview, change } = props;

  if (field === 'day') {
    return <DateField label="Expires on" date={date} onText={(day) => change({ day })} />;
  }
  if (field !== 'orderUrl') return <DetailField detail={field} {...props} />;

  return (
    <OrderTargetField
      label="Send their orders to"
      target={texts.orderUrl}
      overview={overview}
      onTarget={(orderUrl) => change({ orderUrl })}
    />
  );
}
