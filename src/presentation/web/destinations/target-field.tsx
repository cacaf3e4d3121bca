import type { ComponentChildren, ComponentProps, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { KnownDestination } from '../session/account.js';
import { hostOf } from '../text/words.js';
import { Field } from '../ui/field.js';
import { Select } from '../ui/select.js';
import {
  canOfferList,
  destinationAt,
  isPlainUrl,
  LIST_NAME,
  NEW_LIST,
  targetOf,
  useReach,
} from './targets.js';

const PLAIN_URL = 'url';

interface TargetFieldProps {
  /** As the API names it in its errors. */
  name: string;
  label: string;
  value: string;
  onValue: (target: string) => void;
  /** Stands below a destination that is picked. */
  hint?: ComponentChildren;
  /** Which destinations may be picked. All by default. */
  only?: (destination: KnownDestination) => boolean;
  offersList?: boolean;
  /** The text of the choice that is no destination. */
  urlChoice?: string;
  /** The field for that choice. It starts with its first suggestion. */
  url: Omit<ComponentProps<typeof Field>, 'name' | 'value' | 'onValue'>;
}

/** Picks a destination by its name, or takes a plain URL. With none to pick, it is only the URL. */
export function TargetField(props: TargetFieldProps): VNode {
  const { name, label, value, onValue, hint, only = () => true, url } = props;
  const reach = useReach();
  const { destinations } = reach;
  const [first] = useState(value);
  const picked = destinationAt(value, destinations);
  const isUrl = isPlainUrl(value);

  const options = destinations
    .filter(only)
    .map((one) => ({ value: targetOf(one), label: one.name }));
  if (props.offersList && canOfferList(reach)) {
    options.push({ value: NEW_LIST, label: LIST_NAME });
  }

  if (reach.role !== 'OWNER') {
    // A member can leave the owner's URL as it is, and cannot give one.
    if (first !== '' && isPlainUrl(first)) options.unshift({ value: first, label: hostOf(first) });

    const note =
      options.length > 0 ? hint : 'This store has no destination yet. Ask its owner to add one.';
    const chosen = picked ? targetOf(picked) : value;

    return <Select {...{ name, label, options, onValue }} value={chosen} hint={note} />;
  }

  return (
    <>
      {(options.length > 0 || !isUrl) && (
        <Select
          name={isUrl ? '' : name}
          label={label}
          options={[...options, { value: PLAIN_URL, label: props.urlChoice ?? 'A URL…' }]}
          value={isUrl ? PLAIN_URL : picked ? targetOf(picked) : value}
          onValue={(next) => onValue(next === PLAIN_URL ? (url.suggestions?.[0] ?? '') : next)}
          hint={!isUrl && hint}
        />
      )}
      {isUrl && <Field {...url} name={name} inputMode="url" value={value} onValue={onValue} />}
    </>
  );
}
