import type { SolutionDocument } from '#shared/documents.ts';

export interface ExportFormat {
  start: string;
  write(document: SolutionDocument): string;
  end: string;
}
