import { AutoStoreError, InvalidInput } from '../../domain/errors.js';
import type { EventPlace } from '../../domain/event.js';
import type { User } from '../../domain/user.js';
import type { Ports } from '../ports/ports.js';

const CURSOR = /^[\w-]{1,64}\.[0-9a-f]{12}\.(\d{1,15})(?:\.(\d{1,10}))?$/;
/** The random end of a UUID. It tells one owner's cursors from another's. */
const OWNER_TAG_LENGTH = 12;

export class CursorExpired extends AutoStoreError {
  constructor() {
    super(
      'CURSOR_EXPIRED',
      'The events after this cursor are no longer all kept. ' +
        'Read eventCursor, list again, then subscribe after it.',
    );
  }
}

export function writeCursor(
  epoch: string,
  ownerId: string,
  { position, stamp }: EventPlace,
): string {
  const cursor = `${epoch}.${ownerId.slice(-OWNER_TAG_LENGTH)}.${position}`;
  return stamp === null ? cursor : `${cursor}.${stamp}`;
}

export function readCursor(epoch: string, ownerId: string, cursor: string): EventPlace {
  const match = CURSOR.exec(cursor);
  if (match === null) {
    throw new InvalidInput({ after: "Is not a cursor. Use eventCursor, or an event's cursor." });
  }

  const [, position, stamp] = match;
  const place = { position: Number(position), stamp: stamp === undefined ? null : Number(stamp) };

  if (cursor !== writeCursor(epoch, ownerId, place)) throw new CursorExpired();
  return place;
}

/** The cursor after which only events that have not happened yet will come. */
export async function currentCursor({ store }: Pick<Ports, 'store'>, owner: User): Promise<string> {
  return writeCursor(store.events.epoch, owner.id, await store.events.latest(owner.id));
}
