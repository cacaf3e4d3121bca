import type { ItemStore } from '../../../application/ports/item-store.js';
import { lockOwnerFor } from '../connection/owner-locks.js';
import type { Session } from '../connection/session.js';
import type { ItemCounts } from './item-counts.js';
import { findLastKnown, rememberItems, replaceInKnown } from './known-items.js';
import { findLikenesses } from './likenesses.js';
import { findItemsAmong, lockDueReminders, lockItems } from './lock-items.js';
import {
  countItems,
  findItem,
  hasDueFor,
  listGroups,
  listIdsGoingTo,
  listIdsLatestFirst,
  listItems,
  nextDue,
  nextReminder,
  ownersDueBetween,
} from './read-items.js';
import {
  addIfOwnerUnchanged,
  addItems,
  deleteItem,
  postponeReminder,
  updateItems,
  updateReminders,
} from './write-items.js';

export function postgresItemStore(session: Session, counts: ItemCounts): ItemStore {
  return {
    find: findItem.bind(null, session),
    findAmong: findItemsAmong.bind(null, session),
    likenessesOf: findLikenesses.bind(null, session, 'items'),
    list: listItems.bind(null, session),
    idsLatestFirst: listIdsLatestFirst.bind(null, session),
    idsGoingTo: listIdsGoingTo.bind(null, session),
    hasDueFor: hasDueFor.bind(null, session),
    count: countItems.bind(null, session),
    groups: listGroups.bind(null, session),
    remember: rememberItems.bind(null, session),
    replaceInKnown: replaceInKnown.bind(null, session),
    lastKnown: findLastKnown.bind(null, session),
    ownersDueBetween: ownersDueBetween.bind(null, session),
    nextDue: nextDue.bind(null, session),
    nextReminder: nextReminder.bind(null, session),

    beginBulkChange: (ownerId) => lockOwnerFor(session, 'bulkChange', ownerId),
    lock: lockItems.bind(null, session),
    lockDueReminders: lockDueReminders.bind(null, session),

    hasRoom: (ownerId, more, limit) => counts.hasRoom(session, ownerId, more, limit),
    tryQuickAdd: async (item, owner, limit) =>
      counts.takeSpareRoom(owner.id, 1, limit) && addIfOwnerUnchanged(session, item, owner),
    add: addItems.bind(null, session),
    update: updateItems.bind(null, session),
    updateReminders: updateReminders.bind(null, session),
    postponeReminder: postponeReminder.bind(null, session),
    delete: deleteItem.bind(null, session),
  };
}
