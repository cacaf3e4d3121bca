import { type Candidate, satisfies, type Specification } from './specification.js';

/** The expiry rule. Nothing else in the project decides whether an item is expired. */
export function expiredAt(now: Date): Specification {
  return { field: 'expirationDate', operator: '<=', value: now };
}

/** An item leaves the store at its moment, even if the scheduler has yet to remove its row. */
export function inStoreAt(now: Date): Specification {
  return { not: expiredAt(now) };
}

export function isExpired(
  { expirationDate }: Pick<Candidate, 'expirationDate'>,
  now: Date,
): boolean {
  // The rule speaks of the date alone.
  return satisfies(
    {
      expirationDate,
      foldedName: '',
      foldedLabels: null,
      category: null,
      location: null,
      orderAt: null,
    },
    expiredAt(now),
  );
}

export function expiredBetween(after: Date, by: Date): Specification {
  return { and: [inStoreAt(after), expiredAt(by)] };
}
