import { request } from '../api/request.js';
import { changesOf, inputOf, type ItemDraft } from './item-draft.js';
import { AddItem, UpdateItem } from './operations.js';
import { resolveNames } from './resolve-names.js';

/** True if the item was due, and was ordered. */
export async function saveDraft({ texts, original, idempotencyKey }: ItemDraft): Promise<boolean> {
  if (original) {
    const input = await resolveNames(changesOf(texts, original.texts));
    const { updateItem } = await request(UpdateItem, { id: original.id, input });
    return updateItem.order !== null;
  }

  const input = await resolveNames(inputOf(texts));
  const { addItem } = await request(AddItem, { input, key: idempotencyKey });
  return addItem.order !== null;
}
