import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { request } from '../api/request.js';
import { switchStore } from '../api/store-owner.js';
import { useAction } from '../api/use-action.js';
import { useQuery } from '../api/use-query.js';
import { Me, useAccount, useStores } from '../session/account.js';
import { ROLES } from '../session/roles.js';
import { Button } from '../ui/button.js';
import { Empty, PageHeading } from '../ui/layout.js';
import { Problem } from '../ui/notice.js';
import { AcceptInvitation, InvitedTo } from './operations.js';

/** Read again just after it was accepted, it would be reported as used. */
const ONCE = signal(0);

/** An invitation's link leads here. Opening it changes nothing. */
export function JoinPage({ code }: { code: string }): VNode {
  const { username } = useAccount();
  const { data, error } = useQuery(InvitedTo, { code }, ONCE);
  const store = data?.invitedTo;
  const present = useStores().find(({ ownerId }) => ownerId === store?.ownerId);

  const join = useAction(async () => {
    if (!store) return;

    await request(AcceptInvitation, { code }).catch(async (error: unknown) => {
      // A request whose answer was lost may have used the invitation.
      const { stores } = await request(Me, {});
      const hasJoined = stores.some(
        (one) => one.ownerId === store.ownerId && one.role === store.role,
      );
      if (!hasJoined) throw error;
    });

    location.replace('#/items');
    switchStore(store.ownerId);
  });

  return (
    <>
      <PageHeading title="Invitation" lead={`You are logged in as ${username}.`} />
      <Problem error={join.error ?? error} />
      {store && (
        <section class="card" aria-label="Invitation">
          <Empty icon="box" title={`${store.ownerName} shares a store with you`}>
            <p class="muted">
              Your role there will be <strong>{ROLES[store.role].label}</strong>
              {present && `, in place of ${ROLES[present.role].label}`}. Your own store stays yours
              alone.
            </p>
            <div class="buttons">
              <Button kind="primary" runs={join}>
                Join
              </Button>
              <a class="button" href="#/items">
                Not now
              </a>
            </div>
          </Empty>
        </section>
      )}
    </>
  );
}
