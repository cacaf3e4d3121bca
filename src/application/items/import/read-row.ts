import { InvalidInput } from '../../../domain/errors.js';
import type { ItemDetails } from '../../../domain/item.js';
import { isProblem, type Problem, quote, requireValid } from '../../../domain/problem.js';
import { BeyondRole } from '../../../domain/sharing.js';
import { isUuid } from '../../../domain/text.js';
import type { User } from '../../../domain/user.js';
import type { Reach } from '../../target-input.js';
import { type ItemInput, readItemDetails } from '../item-input.js';
import {
  isDitto,
  readExtraCell,
  readLeadsCell,
  readNumberCell,
  readQuantityCell,
  readShelfLifeCell,
  withoutThousandsMarks,
} from './cell-values.js';
import { textOf } from './columns/column-values.js';
import { measureIn } from './columns/header-meaning.js';
import { EXTRA_FIELDS, type Field } from './columns/header-names.js';
import { type Choice, choice, unreadChoice } from './doubts.js';
import type { ImportOptions } from './options.js';
import type { RowProblem } from './refusals.js';
import { ordersThatRead } from './date-order.js';
import { headerOf, type ItemRow, provenOrder } from './source.js';

/** The item that a row describes. `current` is given when the row changes an existing one. */
export function readRow(
  reach: Reach,
  owner: User,
  row: ItemRow,
  options: ImportOptions,
  current?: ItemDetails,
): ItemDetails | RowProblem {
  const { source, problem, dateChoices } = row;
  if (problem !== undefined) {
    return {
      row,
      problem,
      question: dateChoices ? 'dateOrder' : 'invalid',
      choices: dateChoices ?? [],
    };
  }

  // What the column proves is only for the dates that need it: 10.04.2041 stays day first.
  const dateOrder = row.hasAmbiguousDate ? provenOrder(source) : source.dateOrder;

  try {
    const input = inputOf(row, current ? undefined : options.orderUrl);
    return readItemDetails(reach, owner, input, { current, dateOrder });
  } catch (error) {
    if (error instanceof BeyondRole) {
      return describe(row, { [row.cells.orderUrl ? 'orderUrl' : 'destinationId']: error.message });
    }
    if (!(error instanceof InvalidInput)) throw error;
    return describe(row, error.fields);
  }
}

/** An empty cell clears its field, but for where the item goes, which it cannot be without. */
function inputOf({ cells, source }: ItemRow, defaultOrderUrl: string | undefined): ItemInput {
  const read = <Value>(
    field: Field,
    parse: (text: string) => Value,
  ): Value | Problem | undefined => {
    const cell = cells[field];
    if (typeof cell === 'object' && 'unreadable' in cell) {
      return { problem: `Holds ${cell.unreadable}.` };
    }

    return cell === undefined ? undefined : parse(textOf(cell));
  };

  // Another program's ids mean nothing here.
  const destinationId = read('destinationId', (id) => (isUuid(id) ? id : undefined));
  const counted = read('quantity', readQuantityCell);
  const { quantity, unit } = isProblem(counted) ? { quantity: counted } : (counted ?? {});

  const extras = Object.fromEntries(
    EXTRA_FIELDS.map((field) => [field, read(field, (text) => readExtraCell(field, text))]),
  );
  const measure = quantity ? measureIn(headerOf(source, 'quantity') ?? '') : undefined;

  return requireValid({
    name: read('name', (name) =>
      // In our own export, it is the name.
      isDitto(name) && !cells.id
        ? { problem: `${quote(name)} is a ditto mark, and no name.` }
        : name,
    ),
    expirationDate: read('expirationDate', String),
    orderUrl:
      read('orderUrl', (url) => url || undefined) ?? (destinationId ? undefined : defaultOrderUrl),
    destinationId,
    orderDaysBefore: read('orderDaysBefore', readNumberCell),
    quantity,
    category: read('category', String),
    shelfLife: read('shelfLife', (text) =>
      readShelfLifeCell(text, headerOf(source, 'shelfLife') ?? ''),
    ),
    remindDaysBefore: read('remindDaysBefore', readLeadsCell),
    ...extras,
    // What stands with the number is what it counts.
    unit: unit ?? measure ?? extras.unit,
  });
}

function describe(row: ItemRow, problems: Record<string, string>): RowProblem {
  const fields = Object.keys(problems);
  const questions = fields.map((field) => questionFor(field, row));

  const sentences = Object.entries(problems).map(([field, problem]) => {
    const url = field === 'orderUrl' ? row.cells.orderUrl : undefined;
    if (field === 'orderUrl' && !url) return 'It does not say where its order goes.';

    // Messages about a URL leave its value out; `quote` makes it safe to show.
    const value = typeof url === 'string' && url !== '' ? `, ${quote(url)}` : '';
    return `Column ${quote(headerOf(row.source, field) ?? field)}${value}: ${problem}`;
  });

  const question = questions.includes('invalid') ? 'invalid' : (questions[0] ?? 'invalid');
  const settled = question === 'invalid' && fields.length > 1 ? [] : fields.slice(0, 1);

  return {
    row,
    problem: sentences.join(' '),
    question,
    choices: settled.flatMap((field) => choicesFor(field, row)),
  };
}

function questionFor(field: string, row: ItemRow): RowProblem['question'] {
  if (field === 'orderUrl' && !row.cells.orderUrl) return 'orderUrl';
  if (field !== 'expirationDate' || row.source.isOrderGiven) return 'invalid';
  if (row.source.dateOrder !== undefined && !row.hasAmbiguousDate) return 'invalid';

  // Where other dates prove an order, another answer would be refused by their rows.
  const isOpen = ({ values: [order] }: Choice): boolean =>
    row.source.provenOrders.size === 0 || order === 'my' || order === 'serial';

  return choicesFor(field, row).some(isOpen) ? 'dateOrder' : 'invalid';
}

/** The options, beside leaving the row out, that would let it be read. */
function choicesFor(field: string, { cells, source }: ItemRow): Choice[] {
  const header = headerOf(source, field);
  const text = textOf(cells[field as Field]);

  if (field === 'expirationDate') return ordersThatRead(text);
  if (field === 'name' || header === undefined) return [];

  const whole = field === 'quantity' ? withoutThousandsMarks(text) : text;
  const asThousands = whole === text ? [] : [choice('numbers', 'thousands', `${text} is ${whole}`)];

  return [...asThousands, unreadChoice(field, header)];
}
