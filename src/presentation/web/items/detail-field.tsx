import type { ComponentProps, VNode } from 'preact';
import { remindersInWords } from '../input/periods.js';
import { type NameInUse, spellingOf } from '../input/spelling.js';
import { useStore } from '../session/account.js';
import { Field } from '../ui/field.js';
import { apiNameOf, type ItemTexts } from './item-draft.js';
import type { Overview } from './operations.js';

type Looks = Omit<ComponentProps<typeof Field>, 'name' | 'value' | 'onValue'>;

/** All of an item but its name, day and destination, in the form's order. */
export const DETAILS = {
  quantity: { label: 'Quantity', inputMode: 'numeric' },
  unit: { label: 'Unit' },
  shelfLife: {
    label: 'Shelf life',
    suggestions: ['1 week', '30 days', '3 months', '6 months', '1 year'],
    hint: 'Such as 30 days. Its replacement is then added for you.',
  },
  orderDaysBefore: {
    label: 'Order days before',
    inputMode: 'numeric',
    hint: 'So that the new one comes before this one expires.',
  },
  category: { label: 'Category' },
  location: { label: 'Location' },
  time: { label: 'Time', type: 'time' },
  reminders: { label: 'Remind days before' },
  sku: { label: 'Article number' },
  lot: { label: 'Lot' },
  note: { label: 'Note', multiline: true },
} satisfies Partial<Record<keyof ItemTexts, Looks>>;

export type Detail = keyof typeof DETAILS;

interface DetailFieldProps {
  detail: Detail;
  texts: ItemTexts;
  overview: Overview | undefined;
  change: (texts: Partial<ItemTexts>) => void;
  autofocus?: boolean;
}

export function DetailField({
  detail,
  texts,
  overview,
  change,
  autofocus,
}: DetailFieldProps): VNode {
  const { timeZone, remindDaysBefore } = useStore();
  const text = texts[detail];

  const presentLooks = (): Partial<Looks> => {
    switch (detail) {
      case 'category':
        return offerOf(overview?.categories, text);
      case 'location':
        return offerOf(overview?.locations, text);
      case 'reminders':
        return {
          hint: `Left blank, the store’s setting counts: ${remindersInWords(remindDaysBefore)}.`,
        };
      case 'time':
        return {
          step: text.split(':').length > 2 ? 1 : undefined,
          hint: `In ${timeZone}. Without one, it lasts all that day.`,
        };
      default:
        return {};
    }
  };

  return (
    <Field
      {...DETAILS[detail]}
      {...presentLooks()}
      name={apiNameOf(detail)}
      autofocus={autofocus}
      value={text}
      onValue={(value) => change({ [detail]: value })}
    />
  );
}

function offerOf(inUse: NameInUse[] = [], text: string): Partial<Looks> {
  const spelling = spellingOf(text, inUse);

  return {
    suggestions: inUse.map(({ name }) => name),
    hint: spelling !== text.trim() && `Saved as “${spelling}”, which you have already.`,
  };
}
