import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { toApiError } from '../api/api-error.js';
import { useAction } from '../api/use-action.js';
import { receive, ReceiveDialog, StrikeOffDialog } from '../orders/receipt.js';
import { useStore } from '../session/account.js';
import { useIsAtLeast } from '../session/roles.js';
import { Button } from '../ui/button.js';
import { Icon } from '../ui/icon.js';
import { ItemName } from '../ui/item-name.js';
import { Problem } from '../ui/notice.js';
import { announce } from '../ui/toast.js';
import { lineOf } from './entries.js';
import type { Entry } from './operations.js';

interface EntryRowProps {
  entry: Entry;
  isTicked: boolean;
  onTicked: () => void;
}

export function EntryRow({ entry, isTicked, onTicked }: EntryRowProps): VNode {
  const { name } = entry.item;
  const shelfLife = entry.replacementShelfLife;
  const { timeZone } = useStore();
  const mayEdit = useIsAtLeast('EDITOR');
  const isOpen = mayEdit && !isTicked;
  const [asking, setAsking] = useState<'pack' | 'strike'>();
  const close = (): void => setAsking(undefined);

  // A line that was struck off elsewhere is about to leave, and its error would go with it.
  const byShelfLife = useAction(() =>
    receive(entry, timeZone).then(onTicked, (error: unknown) => {
      announce(`${name} was not added. ${toApiError(error).message}`, 'alert');
      throw error;
    }),
  );
  const tick = shelfLife === null ? () => setAsking('pack') : byShelfLife.run;

  if (!mayEdit) {
    return (
      <li class="entry read-only">
        <Article {...entry.item} />
      </li>
    );
  }

  return (
    <li class={`entry ${isTicked ? 'ticked' : ''}`}>
      <div class="entry-line">
        <button
          class="tick"
          role="checkbox"
          aria-label={lineOf(entry)}
          aria-checked={isTicked}
          aria-disabled={!isOpen}
          onClick={isOpen ? tick : undefined}
        >
          <span class="tick-ring">{isTicked && <Icon name="check" />}</span>
          <Article {...entry.item} />
        </button>
        {isOpen && shelfLife !== null && (
          <Button
            kind="quiet"
            icon="calendar"
            label={`Tick off ${name} with its date and lot`}
            onClick={() => setAsking('pack')}
          />
        )}
        {isOpen && (
          <Button
            kind="quiet"
            icon="close"
            label={`Strike off ${name}`}
            onClick={() => setAsking('strike')}
          />
        )}
      </div>
      <Problem error={byShelfLife.error} />

      {asking === 'pack' && <ReceiveDialog order={entry} onReceived={onTicked} onClose={close} />}
      {asking === 'strike' && <StrikeOffDialog order={entry} onClose={close} />}
    </li>
  );
}

function Article(item: Entry['item']): VNode {
  const { category, sku } = item;

  return (
    <div>
      <ItemName {...item} />
      <p class="facts">
        {category !== null && <bdi>{category}</bdi>}
        {sku !== null && (
          <span>
            No. <bdi>{sku}</bdi>
          </span>
        )}
      </p>
    </div>
  );
}
