import type { JsonObject } from '../../../../intake/json.ts';

export interface ExportedRow {
  fields: JsonObject;
  line: number;
}

/** Records that a log viewer has saved, each as named fields. */
export interface LogExport {
  /** Resolves to the reason why a part of the file was not read, if there is one. */
  readRows(onRow: (row: ExportedRow) => void): Promise<string | undefined>;
}
