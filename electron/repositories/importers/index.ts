import type { Importer } from './importer.ts';
import { jsonLinesImporter } from './json-lines.ts';
import { markdownImporter } from './markdown.ts';
import { ticketCsvImporter } from './ticket-csv.ts';

/** The first that detects a file reads it. */
export const IMPORTERS: Importer[] = [markdownImporter, jsonLinesImporter, ticketCsvImporter];

export const UNKNOWN_FORMAT =
  'This is not a format that can be imported: JSON Lines with "id" and "title", CSV with a title column such as "Summary", or Markdown.';
