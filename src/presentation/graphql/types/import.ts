import { importItems } from '../../../application/items/import/import-items.js';
import { previewImport } from '../../../application/items/import/preview-import.js';
import { builder } from '../builder.js';
import { actorOf } from '../context.js';
import { inStore } from '../rights.js';
import { bytesOf } from './file.js';
import { DateOrderType, ImportItemsPayload, ImportPreviewType } from './import-report.js';
import { IDEMPOTENCY_KEY } from './item-mutations.js';

const SKIP = { description: 'Leave them out.', value: 'skip' } as const;

const ExpiredRowsType = builder.enumType('ExpiredRows', {
  description: 'What to do with rows whose date, or time to order ahead, is past.',
  values: { ORDER: { description: 'Order them now.', value: 'order' }, SKIP } as const,
});

const UnwantedRowsType = builder.enumType('UnwantedRows', {
  description: 'What to do with some rows of a file.',
  values: { SKIP },
});

const FarDatesType = builder.enumType('FarDates', {
  description: 'What to do with rows whose date is more than 50 years ahead.',
  values: { SKIP, THAI: { description: 'Take 543 off a Thai year.', value: 'thai' } } as const,
});

const MidnightType = builder.enumType('Midnight', {
  description: 'How to read a date with the time 00:00, and no zone.',
  values: { DAY: { description: 'As the whole day.', value: 'day' } } as const,
});

const NumbersType = builder.enumType('Numbers', {
  description: 'How to read a quantity such as 1,500 or 1.500.',
  values: { THOUSANDS: { description: 'As 1500.', value: 'thousands' } } as const,
});

const ColumnInput = builder.inputType('ColumnInput', {
  description: 'Reads a field from a column. For sheets with different headers, give one for each.',
  fields: (t) => ({
    field: t.string({ description: 'Such as `name` or `expirationDate`.', required: true }),
    header: t.string({ description: 'Or "column C". Empty for none.', required: true }),
  }),
});

const SheetOptionsInput = builder.inputType('SheetOptionsInput', {
  description: 'Overrules the arguments of the same names for one sheet.',
  fields: (t) => ({
    sheet: t.string({ description: 'Its name.', required: true }),
    columns: t.field({ description: 'Where the proposal is wrong.', type: [ColumnInput] }),
    headerRow: t.int({ description: 'Where its header is. 0 if there is none.' }),
    lastRow: t.int({ description: 'Read no further.' }),
    dateOrder: t.field({ description: 'How to read its dates.', type: DateOrderType }),
  }),
});

const FILE_AND_OPTIONS = builder.args((t) => ({
  file: t.field({ description: 'The file.', type: 'File', required: true }),
  orderUrl: t.string({ description: 'For rows that have none.' }),
  destinationId: t.id({ description: 'In place of `orderUrl`.' }),
  columns: t.field({ description: 'Where the proposal is wrong.', type: [ColumnInput] }),
  sheets: t.stringList({ description: 'Read only these.' }),
  perSheet: t.field({ description: 'For sheets that differ.', type: [SheetOptionsInput] }),
  encoding: t.string({ description: 'Of text that is not Unicode, such as `windows-1250`.' }),
  headerRow: t.int({ description: 'Where the header is. 0 if there is none.' }),
  lastRow: t.int({ description: 'Read no further.' }),
  dateOrder: t.field({ description: 'If the dates do not settle it.', type: DateOrderType }),
  midnight: t.field({ description: 'Without it, 00:00 begins the day.', type: MidnightType }),
  numbers: t.field({ description: 'Without it, such a row is refused.', type: NumbersType }),
  farDates: t.field({ description: 'Without it, they are kept.', type: FarDatesType }),
  expired: t.field({
    description: 'Needed if any row would be ordered at once.',
    type: ExpiredRowsType,
  }),
  invalid: t.field({ description: 'For rows that cannot be read.', type: UnwantedRowsType }),
  duplicates: t.field({
    description: 'For rows with the name, date and lot of an item in the store.',
    type: UnwantedRowsType,
  }),
}));

builder.mutationFields((t) => ({
  importItems: t.field({
    ...inStore('EDITOR'),
    description:
      'Imports a CSV, TSV, .xlsx, .ods or .xls file: all of it, or nothing. If an argument would ' +
      'settle a refusal, `extensions.question` names it.',
    type: ImportItemsPayload,
    args: {
      ...FILE_AND_OPTIONS,
      dryRun: t.arg.boolean({ description: 'Only report how the file is read.' }),
      idempotencyKey: t.arg.string(IDEMPOTENCY_KEY),
    },
    resolve: async (_, { file, ...options }, context) =>
      importItems(context.ports, actorOf(context), { ...options, file: await bytesOf(file) }),
  }),
  previewImport: t.field({
    ...inStore('EDITOR'),
    description: 'A dry run of `importItems` that shows the file, even if it would be refused.',
    type: ImportPreviewType,
    args: FILE_AND_OPTIONS,
    resolve: async (_, { file, ...options }, context) =>
      previewImport(context.ports, actorOf(context), { ...options, file: await bytesOf(file) }),
  }),
}));
