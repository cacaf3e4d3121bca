import type { VNode } from 'preact';
import { logOut } from '../session/sessions.js';
import { StoreSwitch } from '../sharing/store-switch.js';
import { Button } from '../ui/button.js';
import { Navigation, type NavigationProps } from './navigation.js';
import type { Connection } from './use-live.js';

const CONNECTION_WORDS = { connecting: 'Connecting', live: 'Live', lost: 'Offline' };

interface HeaderProps extends NavigationProps {
  connection: Connection;
}

export function Header({ view, connection, counts, hasFailed }: HeaderProps): VNode {
  return (
    <header class="top-bar">
      <button class="skip button" onClick={() => document.querySelector('main')?.focus()}>
        Skip to content
      </button>
      <a class="brand" href="#/items">
        <img src="assets/icon.svg" alt="" width="28" height="28" />
        AutoStore
      </a>

      <Navigation view={view} counts={counts} hasFailed={hasFailed} />

      <div class="account">
        <span class={`connection ${connection}`}>{CONNECTION_WORDS[connection]}</span>
        <StoreSwitch />
        <Button kind="quiet" icon="leave" label="Log out" onClick={() => void logOut()} />
      </div>
    </header>
  );
}
