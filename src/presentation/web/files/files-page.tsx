import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { useStore } from '../session/account.js';
import { AtLeast, useIsAtLeast } from '../session/roles.js';
import { formatNumber } from '../text/words.js';
import { MINUTE, now } from '../time/clock.js';
import { wallClock } from '../time/format.js';
import { Button } from '../ui/button.js';
import { Icon } from '../ui/icon.js';
import { PageHeading, Section } from '../ui/layout.js';
import { Notice, Problem } from '../ui/notice.js';
import { ImportFile } from './import-file.js';
import { type Counts, ExportItems, ExportWorkbook } from './operations.js';

export function FilesPage(): VNode {
  const lead = useIsAtLeast('EDITOR')
    ? 'Bring a spreadsheet in, or take your items out.'
    : 'Take the items out as a spreadsheet.';

  return (
    <>
      <PageHeading title="Import & export" lead={lead} />
      <AtLeast role="EDITOR">
        <Import />
      </AtLeast>
      <Export />
    </>
  );
}

function Import(): VNode {
  const [{ file, report }, setStep] = useState<{ file?: File; report?: Counts }>({});

  return (
    <Section
      title="Import"
      about="It needs a column of names and one of dates. You see how it was read before anything is stored or ordered."
    >
      {report && <Imported {...report} />}
      {file ? (
        <ImportFile
          file={file}
          onDone={(done) => setStep({ report: done })}
          onCancel={() => setStep({})}
        />
      ) : (
        <label class="drop-zone">
          <span class="emblem">
            <Icon name="upload" />
          </span>
          <strong>Choose a file, or drop it here</strong>
          <span class="hint">Excel (.xlsx, .xls), LibreOffice (.ods), CSV or TSV</span>
          <input
            type="file"
            accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods"
            onChange={({ currentTarget }) => setStep({ file: currentTarget.files?.[0] })}
          />
        </label>
      )}
    </Section>
  );
}

function Imported({ added, updated, ordered, skipped }: Counts): VNode {
  const counts = Object.entries({ added, updated, ordered, skipped });
  const link = (
    <a class="button" href="#/items">
      See the items
    </a>
  );

  return (
    <Notice tone="success" actions={link}>
      <strong>Imported:</strong>{' '}
      {counts.map(([word, count]) => `${formatNumber(count)} ${word}`).join(', ')}.
    </Notice>
  );
}

function Export(): VNode {
  const { timeZone } = useStore();

  const save = (parts: BlobPart[], ending: string): void => {
    const link = document.createElement('a');

    link.href = URL.createObjectURL(new Blob(parts));
    link.download = `autostore-${wallClock(now.peek(), timeZone).day}.${ending}`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), MINUTE);
  };

  const csv = useAction(async () => save(await exportParts(), 'csv'));
  const workbook = useAction(async () => {
    const bytes = atob((await request(ExportWorkbook, {})).exportWorkbook);
    save([Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))], 'xlsx');
  });

  return (
    <Section title="Export" about="All your items, as a file that opens in a spreadsheet.">
      <p>Edit the file and import it again: a row that keeps its id updates its item.</p>
      <Problem error={workbook.error ?? csv.error} />
      <div class="buttons">
        <Button icon="download" runs={workbook}>
          {workbook.isBusy ? 'Exporting…' : 'Download for Excel'}
        </Button>
        <Button icon="download" runs={csv}>
          {csv.isBusy ? 'Exporting…' : 'Download CSV'}
        </Button>
      </div>
    </Section>
  );
}

async function exportParts(): Promise<string[]> {
  const parts: string[] = [];
  let after: string | null = null;

  do {
    const variables: { after: string | null } = { after };
    const { exportItems } = await request(ExportItems, variables);

    parts.push(exportItems.csv);
    after = exportItems.nextCursor;
  } while (after !== null);

  return parts;
}
