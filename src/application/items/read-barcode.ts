import { spellingsOf } from '../../domain/barcodes/gtin.js';
import { type Pack, readPack } from '../../domain/barcodes/read-pack.js';
import { dayOf } from '../../domain/dates/calendar.js';
import { addShelfLife } from '../../domain/dates/shelf-life.js';
import type { KnownItem } from '../../domain/item.js';
import type { Order } from '../../domain/order.js';
import { requireValid } from '../../domain/problem.js';
import type { Actor } from '../../domain/sharing.js';
import { destinationIdOf } from '../../domain/target.js';
import type { Ports } from '../ports/ports.js';

/** What a new item can start from. Its `orderUrl` is null if that could not be used again. */
export type Suggestion = KnownItem & { expiresOn: string | null };

export interface Barcode extends Pack {
  known: Suggestion | null;
  awaitedOrder: Order | null;
  pendingOrder: Order | null;
}

/** What a code says, and what the store knows of its article. It asks nobody else. */
export async function readBarcode(
  { store, clock }: Pick<Ports, 'store' | 'clock'>,
  { owner, role }: Actor,
  code: string,
): Promise<Barcode> {
  const today = dayOf(clock.now(), owner.timeZone);
  const { code: pack } = requireValid({ code: readPack(code, Number.parseInt(today)) });
  if (pack.sku === null) return { ...pack, known: null, awaitedOrder: null, pendingOrder: null };

  const awaitedOrder = await store.orders.findAwaited(owner.id, spellingsOf(pack.sku));
  const pendingOrder = await store.orders.findPending(owner.id, spellingsOf(pack.sku));
  const last = await store.items.lastKnown(owner.id, pack.sku);
  if (last === null) return { ...pack, known: null, awaitedOrder, pendingOrder };

  const destinationId = destinationIdOf(last.orderUrl ?? '');
  const isUsable =
    destinationId === null
      ? role === 'OWNER'
      : (await store.destinations.findAmong([destinationId])).length > 0;
  const known = {
    ...last,
    orderUrl: isUsable ? last.orderUrl : null,
    expiresOn: last.shelfLife && addShelfLife(today, last.shelfLife),
  };

  return { ...pack, known, awaitedOrder, pendingOrder };
}
