import { ApiError, toApiError } from '../api/api-error.js';
import { request } from '../api/request.js';
import { changesOf, inputOf, type ItemDraft } from './item-draft.js';
import { AddItem, UpdateItem } from './operations.js';
import { resolveNames } from './resolve-names.js';

/** The draft was added by a request whose answer was lost, and has been changed since. */
export class AlreadySaved extends ApiError {
  constructor() {
    super(
      'This item was already saved, without your later changes. Close this form, and edit the item.',
    );
  }
}

export interface Saved {
  itemId: string;
  /** It was due. */
  wasOrdered: boolean;
}

export async function saveDraft({ texts, original, idempotencyKey }: ItemDraft): Promise<Saved> {
  if (original) {
    const input = await resolveNames(changesOf(texts, original.texts));
    const { updateItem } = await request(UpdateItem, { id: original.id, input });
    return { itemId: original.id, wasOrdered: updateItem.order !== null };
  }

  const input = await resolveNames(inputOf(texts));
  const { addItem } = await request(AddItem, { input, key: idempotencyKey }).catch(
    (error: unknown) => {
      throw isKeyUsed(toApiError(error)) ? new AlreadySaved() : error;
    },
  );
  return { itemId: addItem.item.id, wasOrdered: addItem.order !== null };
}

/** Other refusals have the same code. */
function isKeyUsed({ code, message }: ApiError): boolean {
  return code === 'CONFLICT' && message.includes('idempotency key');
}
