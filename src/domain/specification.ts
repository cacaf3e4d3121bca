/** The fields of an item that a specification can speak of. */
export interface Candidate {
  foldedName: string;
  foldedLabels: string | null;
  category: string | null;
  location: string | null;
  expirationDate: Date;
  orderAt: Date | null;
}

export type Comparison =
  | { field: 'expirationDate'; operator: '<' | '<=' | '>'; value: Date }
  | { field: 'orderAt'; operator: '<=' | '>'; value: Date }
  | { field: 'foldedName'; operator: '=' | 'contains'; value: string }
  | { field: 'foldedLabels'; operator: 'contains'; value: string }
  | { field: 'category' | 'location'; operator: '='; value: string | null };

/**
 * A rule about items, written as data so that it can be evaluated here and translated into a query
 * by the store. Logic is two-valued: a missing category simply differs from every other,
 * missing text is empty, and a missing time is neither before nor after any.
 */
export type Specification =
  Comparison | { and: Specification[] } | { or: Specification[] } | { not: Specification };

export const EVERY_ITEM: Specification = { and: [] };

export function satisfies(candidate: Candidate, rule: Specification): boolean {
  if ('and' in rule) return rule.and.every((part) => satisfies(candidate, part));
  if ('or' in rule) return rule.or.some((part) => satisfies(candidate, part));
  if ('not' in rule) return !satisfies(candidate, rule.not);

  if (rule.operator === '=') return candidate[rule.field] === rule.value;
  if (rule.operator === 'contains') return (candidate[rule.field] ?? '').includes(rule.value);

  const time = candidate[rule.field];
  if (time === null) return false;

  switch (rule.operator) {
    case '<':
      return time < rule.value;
    case '<=':
      return time <= rule.value;
    case '>':
      return time > rule.value;
  }
}
