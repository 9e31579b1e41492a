import { bugzillaImporter } from './bugzilla.ts';
import { gitHubImporter } from './github.ts';
import type { BinaryImporter, Importer } from './importer.ts';
import { jiraJsonImporter } from './jira-json.ts';
import { jiraXmlImporter } from './jira-xml.ts';
import { jsonLinesImporter } from './json-lines.ts';
import { markdownImporter } from './markdown.ts';
import { htmlImporter, pdfImporter, textImporter } from './pages.ts';
import { prsImporter } from './prs.ts';
import { serviceNowJsonImporter, serviceNowXmlImporter } from './servicenow.ts';
import { csvImporter, xlsxImporter } from './spreadsheets.ts';
import { stackExchangeImporter } from './stack-exchange.ts';
import { zendeskImporter } from './zendesk.ts';

/** The first that detects a file reads it. */
export const IMPORTERS: Importer[] = [
  markdownImporter,
  jsonLinesImporter,
  jiraJsonImporter,
  serviceNowJsonImporter,
  zendeskImporter,
  gitHubImporter,
  jiraXmlImporter,
  serviceNowXmlImporter,
  bugzillaImporter,
  prsImporter,
  stackExchangeImporter,
  htmlImporter,
  csvImporter,
  textImporter,
];

export const BINARY_IMPORTERS: BinaryImporter[] = [xlsxImporter, pdfImporter];

export const UNKNOWN_FORMAT =
  'This is not a format that can be imported: an export of Jira, ServiceNow, Zendesk, GitHub, Bugzilla or Stack Exchange, PRS solutions in CIM-XML, a table with a header row, JSON Lines with "id" and "title", or a Markdown, HTML, text or PDF page.';
