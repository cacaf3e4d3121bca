import type { VNode } from 'preact';
import { useAction } from '../api/use-action.js';
import { formatDay } from '../time/format.js';
import { Button } from '../ui/button.js';
import { Notice, Problem } from '../ui/notice.js';
import type { Done } from './step.js';
import type { Scanning } from './use-scanning.js';

const OUTCOMES = {
  added: 'was added',
  received: 'was received',
  corrected: 'has the date from its pack',
  expired: 'has expired, and is not in the store',
  savedBefore: 'was already saved, without any later changes',
};

export function DoneCard({ done, scanning }: { done: Done; scanning: Scanning }): VNode {
  const { pack, name, outcome, day } = done;
  const isStored = outcome !== 'expired';
  const another = useAction(() => scanning.takeAnother(pack));

  return (
    <div class="stack">
      <Notice tone={isStored ? 'success' : 'info'}>
        <strong>
          <bdi>{name}</bdi> {OUTCOMES[outcome]}.
        </strong>
        {isStored && day !== undefined && ` It lasts until ${formatDay(day)}.`}
      </Notice>
      <Problem error={another.error} />
      <div class="next-pack">
        <p class="muted">Scan the next pack.</p>
        {isStored && (
          <Button icon="plus" runs={another}>
            One more like it
          </Button>
        )}
      </div>
    </div>
  );
}
