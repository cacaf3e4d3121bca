import {
  type Barcode,
  readBarcode,
  type Suggestion,
} from '../../../application/items/read-barcode.js';
import { destinationIdOf } from '../../../domain/target.js';
import { builder } from '../builder.js';
import { actorOf } from '../context.js';
import { mapSharedFields } from './item-fields.js';
import { optional } from './optional.js';
import { OrderType } from './order.js';

const KnownItemType = builder.objectRef<Suggestion>('KnownItem').implement({
  description: 'What the item with this barcode that was saved last had, apart from date and lot.',
  fields: (t) => {
    const { lot, ...inherited } = mapSharedFields((field, about) =>
      t.field({ ...about, resolve: (item) => item[field] }),
    );

    return {
      ...inherited,
      orderUrl: t.exposeString(
        'orderUrl',
        optional(
          'Null for a deleted destination, a URL with credentials and, to a member, any URL.',
        ),
      ),
      destinationId: t.id({
        ...optional('Null for a plain URL, and if it has been deleted.'),
        resolve: ({ orderUrl }) => destinationIdOf(orderUrl ?? ''),
      }),
      expiresOn: t.exposeString('expiresOn', optional('Its shelf life from today, if it has one.')),
    };
  },
});

const BarcodeType = builder.objectRef<Barcode>('Barcode').implement({
  description: 'What a barcode says, and what the store knows of its article.',
  fields: (t) => ({
    sku: t.exposeString('sku', optional('The GTIN-14. Null on a second barcode, with the date.')),
    expiresOn: t.exposeString('expiresOn', optional('The expiry, or else the best-before day.')),
    lot: t.exposeString('lot', optional('The lot or batch.')),
    serial: t.exposeString('serial', optional('The serial number of this very pack.')),
    known: t.expose('known', {
      ...optional('Null if no item has ever had this barcode as its sku.'),
      type: KnownItemType,
    }),
    awaitedOrder: t.expose('awaitedOrder', {
      ...optional('The order for it that has been awaited longest, for `receiveOrder`.'),
      type: OrderType,
    }),
    pendingOrder: t.expose('pendingOrder', {
      ...optional('The oldest order for it that is held or still being sent.'),
      type: OrderType,
    }),
  }),
});

builder.queryField('readBarcode', (t) =>
  t.field({
    description: 'Reads the text of a barcode. It changes nothing, and asks no outside service.',
    type: BarcodeType,
    args: {
      code: t.arg.string({
        description: 'A GS1 code, raw or in brackets, a GS1 Digital Link, an EAN or a UPC.',
        required: true,
      }),
    },
    resolve: (_, { code }, context) => readBarcode(context.ports, actorOf(context), code),
  }),
);
