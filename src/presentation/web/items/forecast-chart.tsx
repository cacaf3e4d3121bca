import type { VNode } from 'preact';
import { counted } from '../text/words.js';
import { formatDay } from '../time/format.js';
import type { Overview } from './operations.js';

const SHORT_NUMBERS = new Intl.NumberFormat('en', { notation: 'compact' });

/** Bars for the eye, and a list of sentences for a screen reader. */
export function ForecastChart({ weeks }: { weeks: Overview['expiryForecast'] }): VNode {
  const counts = weeks.map(({ count }) => count);
  const highest = Math.max(1, ...counts);
  const total = counts.reduce((sum, count) => sum + count, 0);

  return (
    <section class="card padded" aria-label="Coming weeks">
      <h2>Coming weeks</h2>
      <p class="hint">
        {counted(total, 'item')} will expire in the next {weeks.length} weeks.
      </p>
      <ol class="chart">
        {weeks.map(({ firstDay, lastDay, count }) => {
          const [from, to] = [firstDay, lastDay].map((day) => formatDay(day, 'dayOfYear'));
          const sentence = `${from} to ${to}: ${counted(count, 'item')}`;

          return (
            <li key={firstDay} title={sentence}>
              <span class="unseen">{sentence}</span>
              <span class="chart-column" aria-hidden="true">
                {SHORT_NUMBERS.format(count)}
                <span class="chart-bar" style={{ '--share': String(count / highest) }} />
              </span>
              <span class="chart-label" aria-hidden="true">
                {from}
              </span>
            </li>
          );
        })}
      </ol>
    </section>
  );
}
