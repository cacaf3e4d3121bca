import type { ComponentChildren, VNode } from 'preact';
import { type ApiError, OFFLINE } from '../api/api-error.js';
import { refresh } from '../api/changes.js';
import type { QueryState } from '../api/use-query.js';
import { Button } from './button.js';
import { Icon } from './icon.js';

const ICONS = { danger: 'alert', warning: 'alert', info: 'info', success: 'check' } as const;

interface NoticeProps {
  tone: keyof typeof ICONS;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Notice({ tone, actions, children }: NoticeProps): VNode {
  return (
    <div
      class={`notice ${tone}`}
      role={tone === 'danger' ? 'alert' : 'status'}
      tabIndex={tone === 'warning' ? -1 : undefined}
    >
      <Icon name={ICONS[tone]} />
      <div class="notice-text">{children}</div>
      {actions && <div class="buttons">{actions}</div>}
    </div>
  );
}

export function Problem({ error }: { error: ApiError | undefined }): VNode | null {
  return error ? <Notice tone="danger">{error.message}</Notice> : null;
}

/** Says that a query is loading or has failed. A lost connection has a notice of its own. */
export function QueryStatus({ data, error }: QueryState<unknown>): VNode | null {
  if (!error) return data ? null : <p class="loading">Loading…</p>;
  if (data && error.code === OFFLINE) return null;

  return (
    <Notice tone="danger" actions={<Button onClick={refresh}>Try again</Button>}>
      {error.message}
    </Notice>
  );
}
