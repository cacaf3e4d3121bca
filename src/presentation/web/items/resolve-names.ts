import { request } from '../api/request.js';
import { inSameStore } from '../api/store-owner.js';
import { realTarget } from '../destinations/targets.js';
import { spellingOf } from '../input/spelling.js';
import type { ItemInput } from './item-draft.js';
import { NamesInUse } from './operations.js';

/** The input with a real destination, and with its category and location as they are spelled already. */
export async function resolveNames<Input extends Partial<ItemInput>>(input: Input): Promise<Input> {
  const { orderUrl, category, location } = input;
  const resolved = { ...input };

  if (orderUrl) resolved.orderUrl = await inSameStore(realTarget(orderUrl));
  if (!category && !location) return resolved;

  // The API keeps them as given, and would start a second `dairy` beside `Dairy`.
  const { categories, locations } = await inSameStore(request(NamesInUse, {}));

  if (category) resolved.category = spellingOf(category, categories);
  if (location) resolved.location = spellingOf(location, locations);
  return resolved;
}
