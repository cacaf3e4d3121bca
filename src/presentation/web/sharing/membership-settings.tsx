import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { request } from '../api/request.js';
import { switchStore } from '../api/store-owner.js';
import { useStore } from '../session/account.js';
import { ROLES } from '../session/roles.js';
import { Button } from '../ui/button.js';
import { Confirm } from '../ui/dialog.js';
import { Section } from '../ui/layout.js';
import { LeaveStore } from './operations.js';

/** Stands in place of the settings that are the owner's. */
export function MembershipSettings(): VNode {
  const { ownerId, ownerName, role, timeZone } = useStore();
  const [isLeaving, setLeaving] = useState(false);

  const leave = async (): Promise<void> => {
    await request(LeaveStore, { ownerId });
    switchStore(null);
  };

  return (
    <Section title="This store" about={`Its settings are for ${ownerName} to change.`}>
      <p>
        Your role here is <strong>{ROLES[role].label}</strong>. Its dates are in {timeZone}.
      </p>
      <div class="buttons">
        <Button onClick={() => switchStore(null)}>Go to my own store</Button>
        <Button kind="quiet" icon="leave" onClick={() => setLeaving(true)}>
          Leave this store
        </Button>
      </div>
      {isLeaving && (
        <Confirm
          title="Leave this store?"
          verb="Leave"
          onConfirm={leave}
          onClose={() => setLeaving(false)}
        >
          What you added stays. To come back, you need a new invitation from{' '}
          <strong>{ownerName}</strong>.
        </Confirm>
      )}
    </Section>
  );
}
