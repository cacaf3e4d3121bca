import type { VNode } from 'preact';
import { TargetName } from '../destinations/target-name.js';
import { useStore } from '../session/account.js';
import { counted, formatNumber } from '../text/words.js';
import { now } from '../time/clock.js';
import { dayAndTimeOf, isPast } from '../time/days.js';
import { formatExpiry } from '../time/format.js';
import { ItemName } from '../ui/item-name.js';
import type { Report } from './operations.js';

const COUNTS = [
  ['added', 'to add'],
  ['updated', 'to update'],
  ['ordered', 'to order now'],
  ['skipped', 'to skip'],
] as const;

/** Each has a column only if the file has. */
const EXTRAS = [
  ['location', 'Location'],
  ['lot', 'Lot'],
  ['sku', 'Article number'],
  ['note', 'Note'],
] as const;

/** An export names a destination by its id, which tells a reader nothing. */
const QUOTED_DESTINATION = /, "destination:[^"]*"/g;

/** A person who picks from menus has no use for it. */
const HOW_TO_WRITE = / (Write|Give one)[^.]*\.|, such as P30D[^.]*| to 2147483647/g;

const DATE_ORDERS = {
  DMY: 'day first',
  MDY: 'month first',
  YMD: 'year first',
  MY: 'as month and year',
  SERIAL: 'as day numbers',
};

/** How the file was read, and what importing it would do. */
export function ImportPreview({ report }: { report: Report }): VNode {
  const { timeZone } = useStore();
  const extras = EXTRAS.filter(([name]) => report.columns.some(({ field }) => field === name));

  return (
    <>
      <ul class="counts" aria-label="What the import will do">
        {COUNTS.map(([key, words]) => (
          <li key={key} class={key === 'ordered' && report.ordered > 0 ? 'warning' : undefined}>
            <strong>{formatNumber(report[key])}</strong> {words}
          </li>
        ))}
      </ul>

      {report.dateOrder && <p class="hint">Dates are read {DATE_ORDERS[report.dateOrder]}.</p>}
      {report.leftOut.length > 0 && (
        <details>
          <summary>See the {counted(report.leftOut.length, 'row')} left out</summary>
          <RowNotes notes={report.leftOut} />
        </details>
      )}

      <div class="preview" role="group" aria-label="Preview" tabIndex={0}>
        <table>
          <caption>The first {counted(report.items.length, 'row')}, as read</caption>
          <thead>
            <tr>
              <th>Item</th>
              <th>Expires</th>
              <th>Category</th>
              {extras.map(([name, title]) => (
                <th key={name}>{title}</th>
              ))}
              <th>Order goes to</th>
            </tr>
          </thead>
          <tbody>
            {report.items.map((item) => (
              <tr key={item.id}>
                <td>
                  <ItemName {...item} />
                </td>
                <td>
                  {formatExpiry(item, timeZone)} <Due item={item} zone={timeZone} />
                </td>
                <td>{item.category}</td>
                {extras.map(([name]) => (
                  <td key={name}>{item[name]}</td>
                ))}
                <td class="muted">
                  <TargetName target={item.orderUrl} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}

function Due({ item, zone }: { item: Report['items'][number]; zone: string }): VNode | null {
  if (Date.parse(item.expirationDate) <= now.peek()) {
    return <span class="pill warning">Expired</span>;
  }

  const lead = item.orderDaysBefore ?? 0;
  if (lead === 0 || !isPast(dayAndTimeOf(item, zone), zone, now.peek(), lead)) return null;
  return <span class="pill warning">Time to order</span>;
}

export function RowNotes({ notes }: { notes: Report['leftOut'] }): VNode {
  return (
    <ul class="row-notes" tabIndex={0} aria-label="Rows">
      {notes.map(({ row, reason }, place) => (
        <li key={place}>
          In row {row}: {reason.replace(QUOTED_DESTINATION, '').replace(HOW_TO_WRITE, '')}
        </li>
      ))}
    </ul>
  );
}
