import type { Outbox } from '../../../application/ports/outbox.js';
import type { Session } from '../connection/session.js';
import { claim, claimable, claimAmong } from './claim.js';
import { expirable, expireAmong, expireDue } from './expire.js';
import { backlog, findDue } from './find-due.js';
import { record } from './record.js';
import { release, renew } from './renew.js';

export function postgresOutbox(session: Session): Outbox {
  return {
    expireDue: expireDue.bind(null, session),
    expirable: expirable.bind(null, session),
    expireAmong: expireAmong.bind(null, session),
    findDue: findDue.bind(null, session),
    claim: claim.bind(null, session),
    claimable: claimable.bind(null, session),
    claimAmong: claimAmong.bind(null, session),
    renew: renew.bind(null, session),
    release: release.bind(null, session),
    record: record.bind(null, session),
    backlog: backlog.bind(null, session),
  };
}
