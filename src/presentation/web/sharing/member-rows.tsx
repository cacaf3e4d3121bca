import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { useAccount } from '../session/account.js';
import { type Role, ROLES } from '../session/roles.js';
import { formatInstant } from '../time/format.js';
import { Button } from '../ui/button.js';
import { Confirm } from '../ui/dialog.js';
import { Problem } from '../ui/notice.js';
import { announce } from '../ui/toast.js';
import {
  ChangeMemberRole,
  type Invitation,
  type Member,
  RemoveMember,
  WithdrawInvitation,
} from './operations.js';

export const ROLE_OPTIONS = (['VIEWER', 'EDITOR', 'MANAGER'] as const).map((value) => ({
  value,
  ...ROLES[value],
}));

export function MemberRow({ userId, username, role }: Member): VNode {
  const [asking, setAsking] = useState<Role | 'removal'>();
  const close = (): void => setAsking(undefined);

  const give = async (next: Role): Promise<void> => {
    await request(ChangeMemberRole, { userId, role: next });
    announce(`${username} now has the role ${ROLES[next].label}.`);
  };

  return (
    <li class="member">
      <p class="name">
        <bdi>{username}</bdi>
      </p>
      <select
        aria-label={`Role of ${username}`}
        value={role}
        onChange={({ currentTarget }) => setAsking(currentTarget.value as Role)}
      >
        {ROLE_OPTIONS.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      <Button
        kind="quiet"
        icon="trash"
        label={`Remove ${username}`}
        onClick={() => setAsking('removal')}
      />
      {asking === 'removal' && (
        <Confirm
          title="Remove this member?"
          verb="Remove"
          onConfirm={() => request(RemoveMember, { userId })}
          onClose={close}
        >
          <strong>{username}</strong> can no longer see or change your store. What they added stays.
        </Confirm>
      )}
      {asking !== undefined && asking !== 'removal' && (
        <Confirm
          title="Change this role?"
          verb="Change the role"
          kind="primary"
          onConfirm={() => give(asking)}
          onClose={close}
        >
          <strong>{username}</strong> gets the role {ROLES[asking].label}, in place of{' '}
          {ROLES[role].label}.
        </Confirm>
      )}
    </li>
  );
}

export function InvitationRow({ id, role, expiresAt }: Invitation): VNode {
  const { timeZone } = useAccount();
  const withdraw = useAction(async () => void (await request(WithdrawInvitation, { id })));

  return (
    <li class="member">
      <div>
        <p class="name">Open invitation</p>
        <p class="facts">
          <span class="tag">{ROLES[role].label}</span>
          Until {formatInstant(expiresAt, timeZone)}
        </p>
        <Problem error={withdraw.error} />
      </div>
      <Button kind="quiet" runs={withdraw}>
        Withdraw
      </Button>
    </li>
  );
}
