import type { VariablesOf } from 'gql.tada';
import type { VNode } from 'preact';
import { orderChecks } from '../api/changes.js';
import { useQuery } from '../api/use-query.js';
import { useLists } from '../destinations/targets.js';
import { ListOrders, type Order } from '../orders/operations.js';
import { AtLeast, useIsAtLeast, useWhoRetries } from '../session/roles.js';
import { counted } from '../text/words.js';
import { Empty, PageHeading } from '../ui/layout.js';
import { QueryStatus } from '../ui/notice.js';
import { Pager, usePages } from '../ui/pager.js';
import { ApproveAll } from './approve-all.js';
import { OrderGroup } from './group.js';
import { UndeliveredNotices } from './undelivered-notices.js';
import type { Counts } from './use-counts.js';

const PAGE_SIZE = 200;

/** All that waits for a person. Notices link here, so opening it must never change anything. */
export function WaitingPage({ counts }: { counts: Counts | undefined }): VNode {
  const lists = useLists();
  const mayEdit = useIsAtLeast('EDITOR');
  const mayManage = useIsAtLeast('MANAGER');
  const whoRetries = useWhoRetries();
  const isShopping = (order: Order): boolean => lists.some(({ id }) => id === order.destinationId);

  return (
    <>
      <PageHeading title="Waiting" lead={`What needs an answer${mayManage ? ' from you' : ''}.`}>
        {counts && counts.onLists > 0 && (
          <a class="button" href="#/list">
            {counted(counts.onLists, 'thing')} to buy
          </a>
        )}
      </PageHeading>

      {counts?.waiting === 0 && (
        <section class="card" aria-label="Nothing waits">
          <Empty icon="check" title="Nothing waits for you">
            <p class="muted">
              Orders to approve or to receive show up here, and so does anything that went wrong.
            </p>
          </Empty>
        </section>
      )}

      <Paged
        filter={{ held: true }}
        noun="held order"
        show={(orders) => heldGroups(orders, mayManage)}
      />
      <Paged
        filter={{ status: 'FAILED' }}
        noun="failed order"
        show={(orders) => (
          <OrderGroup
            title="Failed"
            about={`These are not ordered unless ${whoRetries}.`}
            orders={orders}
          />
        )}
      />
      {counts && counts.toReceive > 0 && (
        <Paged
          filter={{ awaited: true }}
          noun="awaited order"
          show={(orders) => (
            <OrderGroup
              title="To receive"
              about={
                mayEdit
                  ? 'When the goods come, put them in the store.'
                  : 'These goods are yet to come.'
              }
              orders={orders.filter((order) => !isShopping(order))}
            />
          )}
        />
      )}
      <AtLeast role="OWNER">
        <UndeliveredNotices />
      </AtLeast>
    </>
  );
}

function heldGroups(orders: Order[], mayManage: boolean): VNode {
  const toApprove = orders.filter(({ hold }) => hold !== 'UNKNOWN_OUTCOME');

  return (
    <>
      <OrderGroup
        title="To approve"
        about={
          mayManage
            ? 'Approve what should go out, and cancel the rest.'
            : 'A manager decides which of these go out.'
        }
        action={
          <AtLeast role="MANAGER">
            <ApproveAll orders={toApprove} />
          </AtLeast>
        }
        orders={toApprove}
      />
      <OrderGroup
        title="In doubt"
        about={`No clear answer came. ${mayManage ? 'Look at the other end, or ask the supplier.' : 'A manager decides what happens next.'}`}
        orders={orders.filter(({ hold }) => hold === 'UNKNOWN_OUTCOME')}
      />
    </>
  );
}

interface PagedProps {
  filter: Pick<VariablesOf<typeof ListOrders>, 'status' | 'held' | 'awaited'>;
  noun: string;
  show: (orders: Order[]) => VNode;
}

function Paged({ filter, noun, show }: PagedProps): VNode {
  const pages = usePages(filter);
  const query = useQuery(
    ListOrders,
    { first: PAGE_SIZE, after: pages.after, ...filter },
    orderChecks,
  );
  const orders = query.data?.orders;

  return (
    <>
      {query.error && <QueryStatus {...query} />}
      {orders && show(orders.nodes)}
      {orders && <Pager pages={pages} noun={noun} list={orders} />}
    </>
  );
}
