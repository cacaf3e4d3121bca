import type { VNode } from 'preact';
import { useQuery } from '../api/use-query.js';
import { useAccount } from '../session/account.js';
import { now } from '../time/clock.js';
import { agoInWords } from '../time/time-left.js';
import { QueryStatus } from '../ui/notice.js';
import { deedOf } from './deeds.js';
import { RecentEvents } from './operations.js';

const SHOWN = 8;

export function Activity(): VNode {
  const { id } = useAccount();
  const query = useQuery(RecentEvents, {});

  const deeds = query.data?.recentEvents
    .map((event) => ({ ...event, deed: deedOf(event, id) }))
    .filter(({ deed }) => deed !== null)
    .slice(0, SHOWN);

  return (
    <section class="card padded latest activity" aria-label="Who did what">
      <header>
        <h2>Who did what</h2>
      </header>
      <QueryStatus {...query} />
      {deeds?.length === 0 && <p class="hint">Nobody has changed anything lately.</p>}
      <ul>
        {deeds?.map(({ cursor, deed, item, occurredAt }) => (
          <li key={cursor}>
            <div>
              <p>
                <bdi>{deed}</bdi> <bdi class="name">{item.name}</bdi>
              </p>
              <p class="hint">{agoInWords(occurredAt, now.value)}</p>
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}
