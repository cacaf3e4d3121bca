import type { ComponentChildren, VNode } from 'preact';
import type { Action } from '../api/use-action.js';
import { Icon, type IconName } from './icon.js';

interface ButtonProps {
  kind?: 'primary' | 'danger' | 'quiet' | 'chip';
  icon?: IconName;
  /** The name of a button that shows only its icon, or whose text does not say what it acts on. */
  label?: string;
  /** It submits its form, which runs this. */
  submits?: Action;
  runs?: Action;
  onClick?: () => void;
  disabled?: boolean;
  /** For a button that is either on or off. */
  pressed?: boolean;
  /** For a button that shows and hides something. */
  expanded?: boolean;
  children?: ComponentChildren;
}

export function Button(props: ButtonProps): VNode {
  const {
    kind = '',
    icon,
    label,
    submits,
    runs,
    onClick,
    disabled,
    pressed,
    expanded,
    children,
  } = props;

  // A button that is truly disabled drops the keyboard's focus.
  const isOff = disabled ?? (submits ?? runs)?.isBusy;

  const click = (event: MouseEvent): void => {
    // By the second half of a double click, the next row may have moved up, or "Save" may order.
    if ((runs ?? submits) && event.detail > 1) return event.preventDefault();
    (runs?.run ?? onClick)?.();
  };

  return (
    <button
      type={submits ? 'submit' : 'button'}
      class={`button ${kind} ${children === undefined ? 'square' : ''}`}
      aria-label={label}
      title={label}
      aria-disabled={isOff}
      aria-pressed={pressed}
      aria-expanded={expanded}
      onClick={isOff ? undefined : click}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
