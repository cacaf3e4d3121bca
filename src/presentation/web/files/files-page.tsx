import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { useAccount } from '../session/account.js';
import { formatNumber } from '../text/words.js';
import { MINUTE, now } from '../time/clock.js';
import { wallClock } from '../time/format.js';
import { Button } from '../ui/button.js';
import { Icon } from '../ui/icon.js';
import { PageHeading, Section } from '../ui/layout.js';
import { Notice, Problem } from '../ui/notice.js';
import { ImportFile } from './import-file.js';
import { ExportItems, type ImportReport } from './operations.js';

export function FilesPage(): VNode {
  return (
    <>
      <PageHeading title="Import & export" lead="Bring a spreadsheet in, or take your items out." />
      <Import />
      <Export />
    </>
  );
}

function Import(): VNode {
  const [{ file, report }, setStep] = useState<{ file?: File; report?: ImportReport }>({});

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
          <span class="hint">CSV, TSV or Excel (.xlsx)</span>
          <input
            type="file"
            accept=".csv,.tsv,.txt,.xlsx"
            onChange={({ currentTarget }) => setStep({ file: currentTarget.files?.[0] })}
          />
        </label>
      )}
    </Section>
  );
}

function Imported({ added, updated, ordered, skipped }: ImportReport): VNode {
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
  const { timeZone } = useAccount();

  const download = useAction(async () => {
    const link = document.createElement('a');

    link.href = URL.createObjectURL(new Blob(await exportParts(), { type: 'text/csv' }));
    link.download = `autostore-${wallClock(now.peek(), timeZone).day}.csv`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), MINUTE);
  });

  return (
    <Section title="Export" about="All your items, as a file that opens in Excel.">
      <p>Edit the file and import it again: a row that keeps its id updates its item.</p>
      <Problem error={download.error} />
      <div class="buttons">
        <Button icon="download" runs={download}>
          {download.isBusy ? 'Exporting…' : 'Download CSV'}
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
