import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAccount, useStore } from '../session/account.js';
import { AtLeast } from '../session/roles.js';
import { counted } from '../text/words.js';
import { now } from '../time/clock.js';
import { formatInstant } from '../time/format.js';
import { Button } from '../ui/button.js';
import { Icon } from '../ui/icon.js';
import { DeleteDialog } from './delete-dialog.js';
import { KINDS } from './kinds.js';
import type { Destination, Preset } from './operations.js';
import { targetOf } from './targets.js';
import { TestDialog } from './test-dialog.js';

interface DestinationRowProps {
  destination: Destination;
  preset: Preset | undefined;
  onEdit: () => void;
}

export function DestinationRow({ destination, preset, onEdit }: DestinationRowProps): VNode {
  const { id, name, kind, email, origin, dailyLimit, pausedUntil } = destination;
  const { notifyUrl } = useAccount();
  const [dialog, setDialog] = useState<'test' | 'delete'>();
  const close = (): void => setDialog(undefined);
  const address = email ?? origin;

  const rules = [
    destination.needsApproval && 'Needs approval',
    dailyLimit !== null && `${counted(dailyLimit, 'order')} a day`,
    destination.confirmsReceipt && kind !== 'LIST' && 'You confirm receipt',
    destination.whenUnsure === 'RESEND' && 'Sends again when unsure',
    notifyUrl === targetOf(destination) && 'Gets your notices',
  ].filter((rule) => rule !== false);

  return (
    <li class="destination">
      <span class="emblem">
        <Icon name={preset ? 'send' : KINDS[kind].icon} />
      </span>
      <div>
        <p class="name">
          <bdi>{name}</bdi>
        </p>
        <p class="facts">
          <span>{address === null ? KINDS[kind].about : (preset?.name ?? KINDS[kind].title)}</span>
          {address !== null && <span>{address}</span>}
          {rules.map((rule) => (
            <span key={rule} class="tag">
              {rule}
            </span>
          ))}
        </p>
        {pausedUntil !== null && <Pause until={pausedUntil} />}
      </div>
      <div class="buttons">
        {kind === 'LIST' && (
          <a class="button" href={`#/list/${id}`} aria-label={`Open ${name}`}>
            Open
          </a>
        )}
        <AtLeast role="MANAGER">
          {address !== null && (
            <Button label={`Test ${name}`} onClick={() => setDialog('test')}>
              Test
            </Button>
          )}
          <Button kind="quiet" icon="edit" label={`Edit ${name}`} onClick={onEdit} />
          <Button
            kind="quiet"
            icon="trash"
            label={`Delete ${name}`}
            onClick={() => setDialog('delete')}
          />
        </AtLeast>
      </div>

      {dialog === 'test' && <TestDialog destination={destination} onClose={close} />}
      {dialog === 'delete' && <DeleteDialog destination={destination} onClose={close} />}
    </li>
  );
}

function Pause({ until }: { until: string }): VNode | null {
  const { timeZone } = useStore();
  if (Date.parse(until) <= now.value) return null;

  return (
    <p class="order-reason">
      <Icon name="clock" /> Paused until {formatInstant(until, timeZone, 'second')}, as the service
      asked. Its orders go out then.
    </p>
  );
}
