import type { VNode } from 'preact';
import { setToken } from '../api/token.js';
import { useAccount } from '../session/account.js';
import { forgetDrafts } from '../session/drafts.js';
import { formatNumber } from '../text/words.js';
import { Button } from '../ui/button.js';
import { Icon } from '../ui/icon.js';
import type { Connection } from './use-live.js';

export const VIEWS = [
  { path: 'items', title: 'Items', icon: 'box' },
  { path: 'orders', title: 'Orders', icon: 'send' },
  { path: 'files', title: 'Import & export', icon: 'upload' },
  { path: 'settings', title: 'Settings', icon: 'sliders' },
] as const;

export type View = (typeof VIEWS)[number];

const CONNECTION_WORDS = { connecting: 'Connecting', live: 'Live', lost: 'Offline' };

interface HeaderProps {
  view: View;
  connection: Connection;
  failedOrders: number;
}

export function Header({ view, connection, failedOrders }: HeaderProps): VNode {
  const logOut = (): void => {
    forgetDrafts();
    setToken(null);
  };

  return (
    <header class="top-bar">
      <button class="skip button" onClick={() => document.querySelector('main')?.focus()}>
        Skip to content
      </button>
      <a class="brand" href="#/items">
        <img src="assets/icon.svg" alt="" width="28" height="28" />
        AutoStore
      </a>

      <nav class="views" aria-label="Main">
        {VIEWS.map(({ path, title, icon }) => (
          <a key={path} href={`#/${path}`} aria-current={path === view.path ? 'page' : undefined}>
            <Icon name={icon} />
            {title}
            {path === 'orders' && failedOrders > 0 && (
              <span class="count">
                {formatNumber(failedOrders)}
                <span class="unseen"> failed</span>
              </span>
            )}
          </a>
        ))}
      </nav>

      <div class="account">
        <span class={`connection ${connection}`}>{CONNECTION_WORDS[connection]}</span>
        <span class="username">{useAccount().username}</span>
        <Button kind="quiet" icon="leave" label="Log out" onClick={logOut} />
      </div>
    </header>
  );
}
