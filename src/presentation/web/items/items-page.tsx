import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useQuery } from '../api/use-query.js';
import { useReach } from '../destinations/targets.js';
import { LatestOrders } from '../orders/latest-orders.js';
import { useStore } from '../session/account.js';
import { useDraft } from '../session/drafts.js';
import { AtLeast } from '../session/roles.js';
import { Activity } from '../sharing/activity.js';
import { counted, formatNumber } from '../text/words.js';
import { formatDayAndTime } from '../time/days.js';
import { Button } from '../ui/button.js';
import { Icon } from '../ui/icon.js';
import { PageHeading } from '../ui/layout.js';
import { QueryStatus } from '../ui/notice.js';
import { announce } from '../ui/toast.js';
import { FirstStep } from './first-step.js';
import { ForecastChart } from './forecast-chart.js';
import { draftOfItem, draftOfNewItem, type ItemDraft } from './item-draft.js';
import { ItemForm } from './item-form.js';
import { ItemList } from './item-list.js';
import { type Overview, StoreOverview } from './operations.js';
import { nextTarget } from './recent-targets.js';
import { saveDraft } from './save-draft.js';

export function ItemsPage(): VNode {
  const { timeZone, isShared } = useStore();
  const reach = useReach();
  const query = useQuery(StoreOverview, {});
  const overview = query.data;
  const [draft, setDraft] = useDraft<ItemDraft>('item');

  // The server never gives back a `user:password@`, so what was typed is preferred.
  const [lastTypedUrl, setLastTypedUrl] = useState<string>();

  const add = (): void => setDraft(draftOfNewItem(nextTarget(overview, reach, lastTypedUrl)));

  const save = async (dated: ItemDraft, wasDateShown: boolean): Promise<void> => {
    const { texts, original } = dated;
    const { wasOrdered } = await saveDraft(dated);
    const unseenDate = wasDateShown ? '' : ` It expires on ${formatDayAndTime(texts)}.`;

    // An order is announced by its events.
    if (!wasOrdered) announce(`${texts.name} was ${original ? 'saved' : 'added'}.${unseenDate}`);
    if (!original) setLastTypedUrl(texts.orderUrl);
    setDraft(null);
  };

  return (
    <>
      <PageHeading title="Items" lead={overview ? summaryOf(overview) : 'Soonest first.'}>
        <AtLeast role="EDITOR">
          <div class="buttons">
            <Button kind="primary" icon="plus" disabled={!overview} onClick={add}>
              Add item
            </Button>
            <a class="button" href="#/scan">
              <Icon name="scan" />
              Scan
            </a>
          </div>
        </AtLeast>
      </PageHeading>

      <QueryStatus {...query} />
      {overview && (
        <div class="dashboard">
          {overview.newest.nodes.length === 0 ? (
            <FirstStep isDemo={overview.isDemo} onAdd={add} />
          ) : (
            <ItemList
              overview={overview}
              onEdit={(item) => setDraft(draftOfItem(item, timeZone))}
            />
          )}
          <div class="side">
            <ForecastChart weeks={overview.expiryForecast} />
            <LatestOrders />
            {isShared && <Activity />}
          </div>
        </div>
      )}

      {draft && (
        <AtLeast role="EDITOR">
          <ItemForm
            draft={draft}
            overview={overview}
            onChange={setDraft}
            onSave={save}
            onClose={() => setDraft(null)}
          />
        </AtLeast>
      )}
    </>
  );
}

function summaryOf({ newest: { totalCount }, expiryForecast }: Overview): string {
  if (totalCount === 0) return 'Nothing in store.';

  const soon = formatNumber(expiryForecast[0]?.count ?? 0);
  return `${counted(totalCount, 'item')} in store, ${soon} expiring within a week.`;
}
