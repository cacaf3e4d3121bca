import type { VNode } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { Field } from '../ui/field.js';
import { FieldProblems } from '../ui/form.js';
import type { ItemTexts } from './item-draft.js';

const LABELS = {
  location: 'Location',
  unit: 'Unit',
  sku: 'Article number',
  lot: 'Lot',
  note: 'Note',
};

export const PACK_FIELDS = Object.keys(LABELS) as (keyof typeof LABELS)[];

interface PackFieldsProps {
  texts: ItemTexts;
  change: (texts: Partial<ItemTexts>) => void;
}

/** What most items do without. It is folded away until one of its fields has a value or a problem. */
export function PackFields({ texts, change }: PackFieldsProps): VNode {
  const problems = useContext(FieldProblems);
  const [isOpen, setOpen] = useState(() => PACK_FIELDS.some((name) => texts[name]));

  return (
    <details
      class="more"
      open={isOpen || PACK_FIELDS.some((name) => name in problems)}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>Location, unit, article number, lot and note</summary>
      <div class="columns">
        {PACK_FIELDS.map((name) => (
          <Field
            key={name}
            name={name}
            label={LABELS[name]}
            optional
            multiline={name === 'note'}
            value={texts[name]}
            onValue={(value) => change({ [name]: value })}
          />
        ))}
      </div>
    </details>
  );
}
