import { AutoStoreError, InvalidInput } from '../../../domain/errors.js';
import type { Actor } from '../../../domain/sharing.js';
import { reads } from './columns/choose-columns.js';
import type { Doubt } from './doubts.js';
import { importItems, type ImportPorts, type ImportRequest } from './import-items.js';
import type { ItemFile } from './read-file.js';
import { OpenQuestions, type RowNote } from './refusals.js';
import type { ImportReport } from './report.js';
import type { Source } from './source.js';

export interface SheetLayout {
  name: string | null;
  isHidden: boolean;
  isRead: boolean;
  headerRow: number;
  columns: { header: string; fields: string[] }[];
  firstRows: Source['firstRows'];
}

export interface ImportPreview {
  sheets: SheetLayout[];
  /** Null if the import would be refused. */
  report: ImportReport | null;
  questions: Doubt[];
  unreadRows: RowNote[];
  /** Why it would be refused, if that is no question about the file. */
  refusal: string | null;
  warnings: Doubt[];
}

/** A dry run that tells how the file is laid out, even when it would be refused. */
export async function previewImport(
  ports: ImportPorts,
  actor: Actor,
  request: ImportRequest,
): Promise<ImportPreview> {
  const preview: ImportPreview = {
    sheets: [],
    report: null,
    questions: [],
    unreadRows: [],
    refusal: null,
    warnings: [],
  };
  const onRead = (file: ItemFile): void => {
    preview.sheets = layoutOf(file);
    preview.warnings = file.warnings;
  };

  try {
    const report = await importItems(ports, actor, { ...request, dryRun: true, onRead });
    return { ...preview, report, warnings: report.warnings };
  } catch (error) {
    if (error instanceof OpenQuestions) {
      return { ...preview, questions: error.questions, unreadRows: error.rows };
    }
    if (error instanceof InvalidInput) {
      return { ...preview, refusal: Object.values(error.fields).join(' ') };
    }
    if (error instanceof AutoStoreError && error.code === 'CONFLICT') {
      return { ...preview, refusal: error.message };
    }
    throw error;
  }
}

function layoutOf({ sheets, sources }: ItemFile): SheetLayout[] {
  return sheets
    .filter(({ isEmpty }) => !isEmpty)
    .map(({ name, isHidden, source }) => {
      if (!source || !sources.includes(source)) {
        return { name, isHidden, isRead: false, headerRow: 0, columns: [], firstRows: [] };
      }

      const columns = source.table.map(({ index, label }) => ({
        header: label,
        fields: source.columns.filter((column) => reads(column, index)).map(({ field }) => field),
      }));
      return {
        name,
        isHidden,
        isRead: true,
        headerRow: source.header.row,
        columns,
        firstRows: source.firstRows,
      };
    });
}
