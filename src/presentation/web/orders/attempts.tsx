import type { VNode } from 'preact';
import { useStore } from '../session/account.js';
import { counted, formatNumber } from '../text/words.js';
import { formatInstant } from '../time/format.js';
import { Reply } from '../ui/reply.js';
import type { Order } from './operations.js';

export function Attempts({ order: { id, attempts, attemptCount } }: { order: Order }): VNode {
  const { timeZone } = useStore();

  return (
    <details>
      <summary>{attemptCount === 0 ? 'Not sent' : counted(attemptCount, 'attempt')}</summary>
      {attemptCount > attempts.length && (
        <p class="hint">The first and the latest {attempts.length - 1} are kept.</p>
      )}
      <ol class="attempts">
        {attempts.map(({ attemptedAt, durationMs, statusCode, error, reply }) => (
          <li key={attemptedAt}>
            <time dateTime={attemptedAt}>{formatInstant(attemptedAt, timeZone, 'second')}</time>
            <div>
              {error ?? acceptanceOf(statusCode)}
              <Reply text={reply} />
            </div>
            <span>{formatNumber(durationMs)} ms</span>
          </li>
        ))}
      </ol>
      <p class="hint">
        Order id <code>{id}</code>
      </p>
    </details>
  );
}

/** Only a list accepts without a status. */
function acceptanceOf(statusCode: number | null): string {
  return statusCode === null
    ? 'It went on the list.'
    : `The supplier accepted it with ${statusCode}.`;
}
