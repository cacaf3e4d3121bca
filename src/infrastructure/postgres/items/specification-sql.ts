import type { Comparison, Specification } from '../../../domain/specification.js';
import { columnOf } from './item-rows.js';

/**
 * Translates a specification into a condition on `items`.
 * @param values The statement's parameters so far. The condition's own are added to them.
 */
export function toSql(rule: Specification, values: unknown[]): string {
  const join = (parts: Specification[], operator: string, ifNone: string): string =>
    parts.length === 0 ? ifNone : `(${parts.map((part) => toSql(part, values)).join(operator)})`;

  if ('and' in rule) return join(rule.and, ' and ', 'true');
  if ('or' in rule) return join(rule.or, ' or ', 'false');
  if ('not' in rule) return `(not ${toSql(rule.not, values)})`;

  values.push(rule.value instanceof Date ? rule.value.toISOString() : rule.value);
  return `(${compare(rule, `$${values.length}`)})`;
}

function compare({ field, operator }: Comparison, parameter: string): string {
  const column = columnOf(field).name;

  switch (operator) {
    case 'contains':
      // Unlike LIKE, this gives "%" and "_" no meaning.
      return `strpos(coalesce(${column}, ''), ${parameter}) > 0`;
    case '=':
      // Plain "=" is neither true nor false for null, and so neither would its negation be.
      return `${column} is not distinct from ${parameter}`;
    default:
      return `${field === 'orderAt' ? `${column} is not null and ` : ''}${column} ${operator} ${parameter}`;
  }
}
