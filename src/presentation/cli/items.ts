import { type Command, Option } from 'commander';
import { findUser } from '../../application/accounts/find-user.js';
import { requireAccount } from '../../application/as-owner.js';
import { findDestinationNamed } from '../../application/destinations/find-destination.js';
import { addItem } from '../../application/items/add-items.js';
import type { ItemFilter } from '../../application/items/item-filter.js';
import type { ItemInput } from '../../application/items/item-input.js';
import { everyPage } from '../../application/items/list-items.js';
import type { Ports } from '../../application/ports/ports.js';
import type { ItemSnapshot } from '../../domain/item.js';
import { inOwnStore } from '../../domain/sharing.js';
import type { User } from '../../domain/user.js';
import { type ExportFlags, exportToFile } from './export-file.js';
import { addImportOptions, type ImportFlags, importFromFile } from './import-file.js';
import { plainItem, printItems } from './item-table.js';
import type { Runtime } from './runtime.js';
import { print, printable, printJson, readWholeNumber } from './terminal.js';

interface Flags {
  user: string;
  json?: boolean;
  demo?: boolean;
  destination?: string;
  destinationId?: string | null;
}

const DEMO = ['--demo', 'allow order URLs on local addresses, as a demo server does'] as const;

const BY_ID = ['--destination-id <id>', 'the same, by its id'] as const;

const byName = (description: string): Option =>
  new Option('--destination <name>', description).conflicts(['orderUrl', 'destinationId']);

export function addItemCommands(program: Command, runtime: Runtime): void {
  const items = program.command('items').description("work with one user's items");

  const command = (name: string, description: string): Command =>
    items
      .command(name)
      .description(description)
      .requiredOption('--user <name>', 'whose items')
      .option('--json', 'print JSON');

  const asUser = (
    flags: Flags,
    work: (ports: Ports, owner: User) => Promise<void>,
  ): Promise<void> =>
    runtime.withPorts(flags, async (ports) => {
      const owner = requireAccount(await findUser(ports, flags.user));

      if (flags.destination !== undefined) {
        flags.destinationId = (await findDestinationNamed(ports, owner, flags.destination)).id;
      }
      await work(ports, owner);
    });

  command('list', 'list items, soonest first')
    .option('--search <text>', 'only names that contain this')
    .option('--words <text>', 'only those with all of these in their name, sku, lot or location')
    .option('--category <name>', 'only this category')
    .option('--location <name>', 'only this location')
    .option('--expires-before <date>', 'only those that expire before this')
    .action((flags: Flags & ItemFilter) =>
      asUser(flags, (ports, owner) => list(ports, owner, flags)),
    );

  command('add', 'add an item')
    .requiredOption('--name <name>', 'what it is')
    .requiredOption('--expiration-date <date>', 'a time, a day or a month; a past one orders it')
    .option('--order-url <url>', 'where its order is POSTed')
    .addOption(byName('where its order goes, in place of --order-url'))
    .option(...BY_ID)
    .option('--quantity <number>', 'how many to order', readWholeNumber)
    .option('--category <name>', 'its category')
    .option('--shelf-life <period>', 'how long a replacement lasts, as P30D or P6M')
    .option('--remind-days-before <days>', 'as 30,7', (text) =>
      text.split(',').map(readWholeNumber),
    )
    .option('--order-days-before <days>', 'order it this long before it expires', readWholeNumber)
    .option('--sku <code>', 'its article number or barcode')
    .option('--unit <unit>', 'what the quantity counts, as box')
    .option('--location <place>', 'where it is kept')
    .option('--lot <lot>', 'its lot or batch')
    .option('--note <text>', 'anything else')
    .option(...DEMO)
    .action((flags: Flags & ItemInput) =>
      asUser(flags, (ports, owner) => add(ports, owner, flags)),
    );

  addImportOptions(
    command('import', 'import a CSV, TSV, .xlsx, .ods or .xls file: all of it, or nothing'),
  )
    .argument('<file>', 'the file, or - for standard input')
    .option('--dry-run', 'only show how the file is read')
    .option('--order-url <url>', 'for rows that have none')
    .addOption(byName('in place of --order-url'))
    .option(...BY_ID)
    .option(...DEMO)
    .action((file: string, flags: Flags & ImportFlags) =>
      asUser(flags, (ports, owner) => importFromFile(ports, owner, file, flags)),
    );

  command('export', 'export items as CSV or .xlsx')
    .argument('[file]', 'where to write; standard output by default')
    .addOption(
      new Option('--format <format>', "by default as the file's name ends, or csv")
        .choices(['csv', 'xlsx'])
        .conflicts('json'),
    )
    .action((file: string | undefined, flags: Flags & ExportFlags) =>
      asUser(flags, (ports, owner) => exportToFile(ports, owner, file, flags)),
    );
}

async function list(ports: Ports, owner: User, flags: Flags & ItemFilter): Promise<void> {
  const items: ItemSnapshot[] = [];

  for await (const page of everyPage(ports, owner, { where: flags })) items.push(...page);
  await (flags.json ? printJson(items.map(plainItem)) : printItems(items));
}

async function add(ports: Ports, owner: User, flags: Flags & ItemInput): Promise<void> {
  const { item, order } = await addItem(ports, inOwnStore(owner), flags);
  if (flags.json) return printJson(plainItem(item));

  const name = printable(item.name);
  const added = `Added ${name} (${item.id}). It expires at ${item.expirationDate}.`;
  if (order === null) return print(added);

  const cause = item.orderedAt
    ? `${added} Its time to order has come.`
    : `${name} has already expired.`;
  if (order.status === 'CANCELLED') return print(`${cause} Its destination orders nothing.`);
  if (order.heldFor()) return print(`${cause} Order ${order.id} waits for approval.`);
  return print(`${cause} A running server sends order ${order.id} at once.`);
}
