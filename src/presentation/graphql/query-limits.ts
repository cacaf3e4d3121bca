import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  Kind,
  type SelectionSetNode,
} from 'graphql';
import { MAX_PAGE_SIZE } from '../../application/limits.js';
import { DEFAULT_PAGE_SIZE } from '../../application/paging.js';
import { InvalidInput } from '../../domain/errors.js';

/** The standard introspection query is 15 deep, and selects about 230 fields. */
const LIMITS = {
  depth: { max: 20, of: 'levels of depth' },
  selections: { max: 600, of: 'fields and fragments' },
  aliases: { max: 50, of: 'aliases' },
  calls: { max: 60, of: 'fields with arguments' },
  cost: { max: 200_000, of: 'points of cost' },
};

/** A field costs 1 for each time that it is resolved. One at the root goes to the database. */
const ROOT_FIELD_COST = 1000;
/** It reads every item, so a document has room for one. */
const WHOLE_STORE = { field: 'exportWorkbook', cost: 150_000 };
const PAGED_FIELDS = new Set(['items', 'orders', 'recentEvents']);
/** These return up to a full page, whatever their arguments. */
const BULK_FIELDS = new Set(['addItems', 'updateItems', 'approveOrders', 'exportItems']);

/**
 * Refuses a document that would take too much to validate or to run. It runs before validation,
 * some of whose rules are quadratic, and stops at the first limit passed, so it is itself bounded.
 */
export function enforceQueryLimits(document: DocumentNode): void {
  const fragments = new Map<string, FragmentDefinitionNode>();
  const unvisited = new Set<SelectionSetNode>();
  const totals = { depth: 0, selections: 0, aliases: 0, calls: 0, cost: 0 };

  const reach = (measure: keyof typeof LIMITS, total: number): void => {
    const { max, of } = LIMITS[measure];
    if (total > max) throw new InvalidInput({ query: `Has more than ${max} ${of}. Ask for less.` });
    totals[measure] = total;
  };

  const walk = (set: SelectionSetNode | undefined, depth: number, repeats: number): void => {
    if (set === undefined) return;
    unvisited.delete(set);
    reach('depth', depth);

    for (const selection of set.selections) {
      reach('selections', totals.selections + 1);

      if (selection.kind === Kind.FRAGMENT_SPREAD) {
        walk(fragments.get(selection.name.value)?.selectionSet, depth, repeats);
      } else if (selection.kind === Kind.INLINE_FRAGMENT) {
        walk(selection.selectionSet, depth, repeats);
      } else {
        if (selection.alias) reach('aliases', totals.aliases + 1);
        if (selection.arguments?.length) reach('calls', totals.calls + 1);
        reach('cost', totals.cost + (depth === 1 ? ROOT_FIELD_COST : repeats));
        if (selection.name.value === WHOLE_STORE.field) {
          reach('cost', totals.cost + WHOLE_STORE.cost);
        }
        walk(selection.selectionSet, depth + 1, depth === 1 ? rowsOf(selection) : repeats);
      }
    }
  };

  for (const definition of document.definitions) {
    if (definition.kind !== Kind.FRAGMENT_DEFINITION) continue;
    fragments.set(definition.name.value, definition);
    unvisited.add(definition.selectionSet);
  }
  for (const definition of document.definitions) {
    if (definition.kind === Kind.OPERATION_DEFINITION) walk(definition.selectionSet, 1, 1);
  }
  // Unused fragments make the document invalid, but they are validated first.
  for (const set of unvisited) walk(set, 2, 1);
}

/** A page size that is a variable counts as the largest. */
function rowsOf({ name, arguments: args }: FieldNode): number {
  if (BULK_FIELDS.has(name.value)) return MAX_PAGE_SIZE;
  if (!PAGED_FIELDS.has(name.value)) return 1;

  const first = args?.find((argument) => argument.name.value === 'first')?.value;
  if (first === undefined) return DEFAULT_PAGE_SIZE;
  if (first.kind !== Kind.INT) return MAX_PAGE_SIZE;
  return Math.min(Math.max(Number(first.value), 1), MAX_PAGE_SIZE);
}
