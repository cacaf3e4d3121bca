import { InvalidInput } from '../../../domain/errors.js';
import { isProblem } from '../../../domain/problem.js';
import type { Actor } from '../../../domain/sharing.js';
import { onceAsOwner } from '../../as-owner.js';
import { PerOwnerLimit } from '../../concurrency-limit.js';
import { MAX_IMPORT_BYTES, MAX_IMPORT_MEGABYTES } from '../../limits.js';
import type { Ports } from '../../ports/ports.js';
import { chooseTarget, readAllowedTarget } from '../../target-input.js';
import { againIfGivenUp, BulkChange } from '../bulk-change.js';
import { requireRoom, takesRoom } from '../save-items.js';
import { carryOut } from './carry-out.js';
import { type GivenOptions, readOptions } from './options.js';
import { planImport } from './plan-import.js';
import type { OnProgress } from './progress.js';
import { type ItemFile, readFile } from './read-file.js';
import { OpenQuestions, whereOrdersGo } from './refusals.js';
import { type ImportReport, reportOf } from './report.js';

export interface ImportRequest extends GivenOptions {
  file: Uint8Array;
  dryRun?: boolean | null;
  /** For new items whose row has none. */
  orderUrl?: string | null;
  /** In place of `orderUrl`. */
  destinationId?: string | null;
  idempotencyKey?: string | null;
  onProgress?: OnProgress;
  /** Is told how the file was read, also when it is then refused. */
  onRead?: (file: ItemFile) => void;
}

export type ImportPorts = Pick<
  Ports,
  'store' | 'clock' | 'random' | 'guard' | 'policy' | 'spreadsheets'
>;

/** An import holds all its rows in memory, and a connection while it writes them. */
const imports = new PerOwnerLimit('imports', { running: 2, queued: 8 });

/** A report that was kept under an idempotency key of format 1 has none of these. */
const EMPTY_LISTS = { warnings: [], leftOut: [], sheets: [] };

/** Imports every row of a file that its options do not leave out, or none. */
export async function importItems(
  ports: ImportPorts,
  actor: Actor,
  request: ImportRequest,
): Promise<ImportReport> {
  if (request.file.byteLength > MAX_IMPORT_BYTES) {
    const problem = `The file is larger than ${MAX_IMPORT_MEGABYTES} MB. Split it.`;
    throw new InvalidInput({ file: problem });
  }
  const options = { ...readOptions(request), orderUrl: await readOrderUrl(ports, actor, request) };

  return imports.run(actor.owner.id, async () => {
    const file = await readFile(ports, request.file, options, request.onProgress);

    request.onRead?.(file);
    if (file.questions.length > 0) throw new OpenQuestions(file.questions);
    if (options.orderUrl === undefined) requireOrderUrls(file);

    // A dry run must not use up the key of the real run that follows it.
    const key = request.dryRun ? null : request.idempotencyKey;
    const once = { key, request: { file: request.file, ...options } };

    const report = await againIfGivenUp(() =>
      onceAsOwner(ports, actor, once, async (tx, owner) => {
        const reach = {
          guard: ports.guard,
          role: actor.role,
          destinations: await tx.destinations.lockShared(owner.id),
        };
        const bulk = request.dryRun ? null : await BulkChange.begin(ports.clock, tx, owner.id);
        const job = { owner, reach, file, options, onProgress: request.onProgress };
        const plan = await planImport(ports, tx, job);
        const added = plan.newItems.filter((item) => takesRoom(item, plan.madeAt)).length;

        await requireRoom(ports, tx, owner, { added, ordered: plan.counts.ordered });
        if (bulk) await carryOut(tx, bulk, job, plan);

        return reportOf(file, plan);
      }),
    );
    return { ...EMPTY_LISTS, ...report };
  });
}

async function readOrderUrl(
  { guard, store }: ImportPorts,
  { owner, role }: Actor,
  request: ImportRequest,
): Promise<string | undefined> {
  const { field, url } = chooseTarget(request);
  const reach = { guard, role, destinations: url ? await store.destinations.list(owner.id) : [] };
  const orderUrl = typeof url === 'string' ? url : undefined;

  const target = orderUrl ? readAllowedTarget(reach, orderUrl) : url;
  if (isProblem(target)) {
    throw new InvalidInput({ file: `The ${field} option: ${target.problem}` }, 'orderUrl');
  }
  return orderUrl;
}

/** Says once what would otherwise be said of every row. A row with an id may have a URL already. */
function requireOrderUrls({ sources, rows }: ItemFile): void {
  const fields = new Set(sources.flatMap(({ columns }) => columns.map(({ field }) => field)));

  if (
    rows.length > 0 &&
    !fields.has('orderUrl') &&
    !fields.has('destinationId') &&
    !fields.has('id')
  ) {
    throw new OpenQuestions([whereOrdersGo('The file does not say where its orders go.')]);
  }
}
