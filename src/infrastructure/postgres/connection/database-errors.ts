import { DriverException } from '@mikro-orm/core';
import pg from 'pg';
import { AutoStoreError } from '../../../domain/errors.js';

/**
 * SQLSTATEs after which the same request may well succeed: connection faults, lack of resources,
 * shutdown, a deadlock, and a server that is read-only during a failover.
 */
const TRANSIENT_STATE = /^(08...|53...|57P0.|55000|40001|40P01|25006)$/;
/** SQLSTATEs of the limits on a statement, a wait for a lock, an idle transaction and a whole one. */
const TIMED_OUT = /^(57014|55P03|25P03|25P04)$/;
const SYSTEM_ERROR = /^E[A-Z_]{3,}$/;
/** Node's codes for a certificate or a handshake that fails, as may happen while one is renewed. */
const TLS_ERROR = /CERT|^(UNABLE_TO_|INVALID_(CA|PURPOSE)$|ERR_(TLS|SSL|OSSL)_)/;
const TRANSIENT_CODES = [TRANSIENT_STATE, TIMED_OUT, SYSTEM_ERROR, TLS_ERROR];

/** The driver and the pool give these no code. */
const LOST_CONNECTION =
  /connection terminated|connection ended|not queryable|timeout expired|query read timeout|acquir(e|ing) a connection|transaction query already complete|support SSL|^aborted$/i;

/**
 * Turns an outage into UNAVAILABLE. Any other database error is stripped of its statement and
 * details, which hold the values, and so secrets, that must stay out of logs.
 */
export function translateDatabaseError(error: unknown): unknown {
  if (!(error instanceof Error) || error instanceof AutoStoreError) return error;

  const { code = '' } = error as { code?: string };
  const reason = error.message.split(' - ').at(-1) ?? '';
  const isTransient = TRANSIENT_CODES.some((kind) => kind.test(code));

  if (isTransient || LOST_CONNECTION.test(reason)) {
    return new AutoStoreError('UNAVAILABLE', 'The database is not available. Try again shortly.', {
      cause: new Error(reason || code),
    });
  }

  const isFromDatabase = error instanceof pg.DatabaseError || error instanceof DriverException;
  return isFromDatabase ? new Error(`PostgreSQL error ${code}: ${reason}`) : error;
}
