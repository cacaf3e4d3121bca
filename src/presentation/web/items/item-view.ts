import type { VariablesOf } from 'gql.tada';
import type { ListItems } from './operations.js';

/** Which items are listed, and in what order, as the API takes it. */
export type Listing = Pick<VariablesOf<typeof ListItems>, 'where' | 'orderBy'>;

export const SORTS = {
  EXPIRATION_DATE_ASC: 'Soonest first',
  EXPIRATION_DATE_DESC: 'Latest first',
  NATURAL_NAME_ASC: 'Name, A to Z',
  NATURAL_NAME_DESC: 'Name, Z to A',
  CREATED_AT_DESC: 'Last added first',
} satisfies Partial<Record<NonNullable<Listing['orderBy']>, string>>;

/** What the toolbar is set to. A blank filters nothing. */
export interface ItemView {
  words: string;
  category: string;
  location: string;
  sort: keyof typeof SORTS;
}

export const NO_FILTER = { words: '', category: '', location: '' };

export function listingOf({ words, category, location, sort }: ItemView): Listing {
  const where = {
    words: words.trim() || undefined,
    category: category || undefined,
    location: location || undefined,
  };
  return { where, orderBy: sort };
}

/** The same for two views that show the same items, in whatever order. */
export function filterKeyOf(view: ItemView): string {
  return JSON.stringify(listingOf(view).where);
}
