import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { randomKey } from '../api/random-key.js';
import { request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { counted } from '../text/words.js';
import { Button } from '../ui/button.js';
import { ImportPreview, ImportRefusal } from './import-preview.js';
import { ImportQuestions } from './import-questions.js';
import { type Answers, ImportItems, type ImportReport } from './operations.js';
import { usePreview } from './use-preview.js';

interface ImportFileProps {
  file: File;
  onDone: (report: ImportReport) => void;
  onCancel: () => void;
}

/** From a chosen file, through its questions and its preview, to the import itself. */
export function ImportFile({ file, onDone, onCancel }: ImportFileProps): VNode {
  const [answers, setAnswers] = useState<Answers>({});
  const { questions, isReading, report, refusal } = usePreview(file, answers);
  const key = useMemo(randomKey, []);

  const confirm = useAction(async () => {
    const { importItems } = await request(ImportItems, { file, key, ...answers });
    onDone(importItems);
  });

  // A row can expire while the preview is on screen, which raises a new question.
  const error = refusal ?? confirm.error;

  return (
    <>
      <h3>{file.name}</h3>
      <ImportQuestions questions={questions} answers={answers} onAnswers={setAnswers} />
      {isReading && <p class="loading">Reading the file…</p>}
      {report && <ImportPreview report={report} />}
      {error && <ImportRefusal error={error} />}

      <div class="buttons">
        {report && (
          <Button kind="primary" icon="upload" runs={confirm}>
            {confirm.isBusy ? 'Importing…' : verbFor(report)}
          </Button>
        )}
        {error && <Button onClick={() => setAnswers({ ...answers })}>Read it again</Button>}
        <Button onClick={onCancel}>Choose another file</Button>
      </div>
    </>
  );
}

function verbFor({ ordered }: ImportReport): string {
  return ordered > 0 ? `Import, and send ${counted(ordered, 'order')}` : 'Import';
}
