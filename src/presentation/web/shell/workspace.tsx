import { signal } from '@preact/signals';
import { Fragment, type VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { refresh } from '../api/changes.js';
import { storeOwner, switchStore } from '../api/store-owner.js';
import { token } from '../api/token.js';
import { useQuery } from '../api/use-query.js';
import { DestinationsPage } from '../destinations/destinations-page.js';
import { FilesPage } from '../files/files-page.js';
import { ItemsPage } from '../items/items-page.js';
import { ListPage } from '../list/list-page.js';
import { OrderAlerts, useOrderHealth } from '../orders/order-health.js';
import { OrdersPage } from '../orders/orders-page.js';
import { PutBackOffer } from '../orders/put-back.js';
import { ScanPage } from '../scan/scan-page.js';
import { AccountContext, Me, useStore } from '../session/account.js';
import { AtLeast, useIsAtLeast } from '../session/roles.js';
import { SettingsPage } from '../settings/settings-page.js';
import { ZoneOffer } from '../settings/time-zone.js';
import { JoinPage } from '../sharing/join-page.js';
import { Button } from '../ui/button.js';
import { Notice, QueryStatus } from '../ui/notice.js';
import { Toast } from '../ui/toast.js';
import { useCounts } from '../waiting/use-counts.js';
import { WaitingPage } from '../waiting/waiting-page.js';
import { Header } from './header.js';
import { VIEWS } from './navigation.js';
import { useRoute } from './route.js';
import { useLive } from './use-live.js';
import { useRoleNews } from './use-role-news.js';

/** The store that is no longer shared with the user. It has no name if it never came on screen. */
const shutOutFrom = signal<{ ownerName: string | undefined }>();

/** All that a user who is logged in sees. */
export function Workspace(): VNode {
  const me = useQuery(Me, {});

  // Another tab may have logged in as someone else.
  useEffect(() => token.subscribe(refresh), []);

  useEffect(() => {
    if (me.error?.code !== 'FORBIDDEN' || storeOwner.peek() === null) return;

    shutOutFrom.value = { ownerName: me.data?.store.ownerName };
    switchStore(null);
  }, [me.error]);

  if (!me.data) {
    return (
      <main class="login">
        <QueryStatus {...me} />
      </main>
    );
  }

  return (
    <AccountContext.Provider value={me.data}>
      <Frame key={me.data.me.id} />
    </AccountContext.Provider>
  );
}

function Frame(): VNode {
  const [path, detail] = useRoute();
  const view = VIEWS.find((candidate) => candidate.path === path) ?? VIEWS[0];
  // The navigation has no room for it, so it counts as a part of Items.
  const isScanning = useIsAtLeast('EDITOR') && path === 'scan';
  const isJoining = path === 'join';
  const title = (isScanning && 'Scan') || (isJoining && 'Invitation') || view.title;
  const connection = useLive();
  const health = useOrderHealth();
  const counts = useCounts();
  const { role } = useStore();

  useRoleNews();

  useEffect(() => {
    const alarm = health.failed > 0 ? `(${health.failed} failed) ` : '';
    document.title = `${alarm}${title} · AutoStore`;
  }, [title, health.failed]);

  useEffect(() => scrollTo(0, 0), [title]);

  return (
    <>
      <Header view={view} connection={connection} counts={counts} hasFailed={health.failed > 0} />
      <main class="page stack" tabIndex={-1}>
        {connection === 'lost' && (
          <Notice tone="warning">
            <strong>The connection is lost.</strong> What you see may be out of date. The page keeps
            trying, and will catch up.
          </Notice>
        )}
        <OrderAlerts {...health} listsFailed={view.path === 'waiting'} />
        {shutOutFrom.value !== undefined && (
          <AtLeast role="OWNER">
            <ShutOut />
          </AtLeast>
        )}
        <AtLeast role="OWNER">{view.path !== 'settings' && !isJoining && <ZoneOffer />}</AtLeast>

        {/* A new role closes the dialogs that the old one opened. */}
        <Fragment key={role}>
          {isScanning && <ScanPage />}
          {isJoining && <JoinPage key={detail} code={detail ?? ''} />}
          {view.path === 'items' && !isScanning && !isJoining && <ItemsPage />}
          {view.path === 'list' && <ListPage id={detail} />}
          {view.path === 'waiting' && <WaitingPage counts={counts} />}
          {view.path === 'orders' && <OrdersPage filter={detail} />}
          {view.path === 'destinations' && <DestinationsPage />}
          {view.path === 'files' && <FilesPage />}
          {view.path === 'settings' && <SettingsPage />}
        </Fragment>
        <AtLeast role="EDITOR">
          <PutBackOffer />
        </AtLeast>
        <Toast />
      </main>
      <footer class="page-footer">
        <a href="docs">REST API</a>
        <a href="graphql">GraphiQL</a>
      </footer>
    </>
  );
}

function ShutOut(): VNode {
  const ownerName = shutOutFrom.value?.ownerName;
  const dismiss = (): void => void (shutOutFrom.value = undefined);

  // It must not be left for the next user, or the next store.
  useEffect(() => dismiss, []);

  return (
    <Notice tone="warning" actions={<Button onClick={dismiss}>Dismiss</Button>}>
      {ownerName === undefined ? (
        'The store that was last open here is no longer shared with you.'
      ) : (
        <>
          <bdi>{ownerName}</bdi> no longer shares a store with you.
        </>
      )}{' '}
      This is your own.
    </Notice>
  );
}
