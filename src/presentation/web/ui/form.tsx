import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Action } from '../api/use-action.js';
import { Problem } from './notice.js';

/** What is wrong in the enclosing form, by the name of the field. */
export const FieldProblems = createContext<Partial<Record<string, string>>>({});

interface FormProps {
  action: Action;
  /** The names of the fields, which show their own problems. Any other is shown above them. */
  fields: string[];
  /**
   * It shows a warning, which a quick typist may not have seen. Enter in a field then leads to the
   * warning, and only the button submits.
   */
  warns?: boolean;
  children: ComponentChildren;
}

export function Form({ action, fields, warns, children }: FormProps): VNode {
  const form = useRef<HTMLFormElement>(null);
  const problems = action.error?.fields ?? {};
  const names = Object.keys(problems);
  const isBesideFields = names.length > 0 && names.every((name) => fields.includes(name));

  // At once: a later effect could take the focus from a field that is already being typed in.
  useLayoutEffect(() => {
    form.current?.querySelector<HTMLElement>('[aria-invalid="true"], .invalid')?.focus();
  }, [action.error]);

  const submit = (event: Event): void => {
    event.preventDefault();
    action.run();
  };

  const leadToWarning = (event: KeyboardEvent): void => {
    const isInField = event.target instanceof Element && event.target.matches('input, select');
    if (!warns || event.key !== 'Enter' || !isInField) return;

    event.preventDefault();
    form.current?.querySelector<HTMLElement>('.notice.warning')?.focus();
  };

  return (
    <form ref={form} class="stack" onSubmit={submit} onKeyDown={leadToWarning}>
      {!isBesideFields && <Problem error={action.error} />}
      <FieldProblems.Provider value={problems}>{children}</FieldProblems.Provider>
    </form>
  );
}
