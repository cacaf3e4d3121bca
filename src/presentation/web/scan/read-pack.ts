import { invalidField, toApiError } from '../api/api-error.js';
import { request } from '../api/request.js';
import { type OldPack, oldPacksOf } from './old-packs.js';
import { type Barcode, ReadBarcode } from './operations.js';

/** The codes that were read at one moment. */
export interface Scan {
  codes: string[];
  /** Those in the same frame that were in an earlier scan. */
  stillInView?: string[];
  /** A camera, or a photo, also shows a pack that nobody meant to show again. */
  isFromCamera?: boolean;
}

/** What all the barcodes of one pack say together. */
export type Pack = Barcode & { sku: string };

/** What tells one pack from another. */
export const MARKS = ['sku', 'expiresOn', 'lot', 'serial'] as const;

export type Marks = Pick<Barcode, (typeof MARKS)[number]>;

export interface Reading {
  /** It has no `sku` if it is the second barcode of a pack, on its own. */
  barcode: Barcode;
  /** The articles whose barcodes had not left the picture. */
  skusStillInView: string[];
  oldPacks: OldPack[];
}

/** @throws ApiError if none of the new codes can be used, or they are of different packs. */
export async function readPack({ codes, stillInView = [] }: Scan): Promise<Reading> {
  const [fresh, earlier] = await Promise.all([readEach(codes), readEach(stillInView)]);
  const [first] = fresh.barcodes;
  if (first === undefined) throw toApiError(fresh.refusal);

  const articles = fresh.barcodes.filter(({ sku }) => sku !== null);
  const dated = articles.filter(({ expiresOn }) => expiresOn !== null);
  const isOnePack = (barcodes: Barcode[], part: keyof Barcode): boolean =>
    new Set(barcodes.map((barcode) => barcode[part])).size <= 1;

  if (!isOnePack(articles, 'sku') || !isOnePack(dated, 'expiresOn')) {
    throw invalidField('code', 'There are several packs in the picture. Show one at a time.');
  }

  const second = [...fresh.barcodes, ...earlier.barcodes].find(({ sku }) => sku === null);
  const article = dated[0] ?? articles[0] ?? first;

  return {
    barcode: second && article.expiresOn === null ? completed(article, second) : article,
    skusStillInView: earlier.barcodes.flatMap(({ sku }) => sku ?? []),
    oldPacks: await oldPacksOf(article),
  };
}

export function completed<First extends Barcode>(first: First, second: Barcode): First {
  return {
    ...first,
    expiresOn: second.expiresOn,
    lot: second.lot ?? first.lot,
    serial: second.serial ?? first.serial,
  };
}

/** Whether all that is known of one pack is known of the other too. */
export function addsNothing(pack: Marks, other: Marks): boolean {
  return MARKS.every((mark) => pack[mark] === null || pack[mark] === other[mark]);
}

/** Many packs also bear a code that is not about them, such as a link to an advertisement. */
async function readEach(codes: string[]): Promise<{ barcodes: Barcode[]; refusal?: Error }> {
  let refusal: Error | undefined;

  const read = async (code: string): Promise<Barcode[]> => {
    try {
      return [(await request(ReadBarcode, { code })).readBarcode];
    } catch (error) {
      const problem = toApiError(error).fields.code;
      if (problem === undefined) throw error;

      refusal = invalidField('code', problem);
      return [];
    }
  };

  const barcodes = (await Promise.all(codes.map(read))).flat();
  return { barcodes, refusal };
}
