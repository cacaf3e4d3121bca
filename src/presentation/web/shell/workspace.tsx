import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { refresh } from '../api/changes.js';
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
import { AccountContext, Me } from '../session/account.js';
import { SettingsPage } from '../settings/settings-page.js';
import { ZoneOffer } from '../settings/time-zone.js';
import { Notice, QueryStatus } from '../ui/notice.js';
import { Toast } from '../ui/toast.js';
import { useCounts } from '../waiting/use-counts.js';
import { WaitingPage } from '../waiting/waiting-page.js';
import { Header } from './header.js';
import { VIEWS } from './navigation.js';
import { useRoute } from './route.js';
import { useLive } from './use-live.js';

/** All that a user who is logged in sees. */
export function Workspace(): VNode {
  const me = useQuery(Me, {});

  // Another tab may have logged in as someone else.
  useEffect(() => token.subscribe(refresh), []);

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
  const isScanning = path === 'scan';
  const title = isScanning ? 'Scan' : view.title;
  const connection = useLive();
  const health = useOrderHealth();
  const counts = useCounts();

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
        {view.path !== 'settings' && <ZoneOffer />}

        {view.path === 'items' && (isScanning ? <ScanPage /> : <ItemsPage />)}
        {view.path === 'list' && <ListPage id={detail} />}
        {view.path === 'waiting' && <WaitingPage counts={counts} />}
        {view.path === 'orders' && <OrdersPage filter={detail} />}
        {view.path === 'destinations' && <DestinationsPage />}
        {view.path === 'files' && <FilesPage />}
        {view.path === 'settings' && <SettingsPage />}
        <PutBackOffer />
        <Toast />
      </main>
      <footer class="page-footer">
        <a href="docs">REST API</a>
        <a href="graphql">GraphiQL</a>
      </footer>
    </>
  );
}
