import type { ComponentChildren, VNode } from 'preact';
import { useContext, useId, useLayoutEffect, useRef } from 'preact/hooks';
import { FieldNotes } from './field-notes.js';
import { FieldProblems } from './form.js';

interface FieldProps {
  /** As the API names it in its errors. */
  name: string;
  label: string;
  value: string;
  onValue: (value: string) => void;
  hint?: ComponentChildren;
  /** Stands beside the input. */
  button?: ComponentChildren;
  suggestions?: string[];
  optional?: boolean;
  multiline?: boolean;
  type?: 'text' | 'password' | 'time';
  inputMode?: 'numeric' | 'url' | 'email';
  placeholder?: string;
  autocomplete?: string;
  autocapitalize?: 'none';
  autofocus?: boolean;
  step?: number;
}

/** A labelled input, with its hint and its problem beside it. */
export function Field(props: FieldProps): VNode {
  const { label, onValue, hint, button, suggestions, optional, multiline, type, ...attributes } =
    props;
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const problem = useContext(FieldProblems)[props.name];

  // Preact's types tie an input's other attributes to its type, so they cannot take a variable one.
  const typed: object = { type };

  // A text area takes the same attributes.
  const Input = (multiline ? 'textarea' : 'input') as 'input';

  // The attribute alone works only once on a page, and in a dialog.
  useLayoutEffect(() => {
    if (props.autofocus) input.current?.focus();
  }, []);

  return (
    <div class="field">
      <label for={id}>
        {label} {optional && <span class="optional">optional</span>}
      </label>
      <div class="joined">
        <Input
          ref={input}
          id={id}
          autocomplete="off"
          {...typed}
          {...attributes}
          list={suggestions && `${id}-list`}
          aria-invalid={problem !== undefined}
          aria-describedby={`${id}-notes`}
          onInput={({ currentTarget }) => onValue(currentTarget.value)}
        />
        {button}
      </div>
      <FieldNotes id={`${id}-notes`} name={props.name} hint={hint} />
      {suggestions && (
        <datalist id={`${id}-list`}>
          {suggestions.map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
    </div>
  );
}
