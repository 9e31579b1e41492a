import { CIM_START, tag, writeInstance } from '../formats/cim/write-xml.ts';
import { makeSolutionInstances } from '../formats/prs/round-trip.ts';
import type { ComplianceLevel } from '../formats/prs/write-solution.ts';
import type { ExportFormat } from './export-format.ts';

export function cimXmlExport(level: ComplianceLevel): ExportFormat {
  /** Imported solutions may share a category or a contact. */
  const written = new Set<string>();
  return {
    start: `${CIM_START}<DECLARATION><DECLGROUP>\n`,
    write(document) {
      const objects = makeSolutionInstances(document, level).map(
        (instance) => `${tag('VALUE.OBJECT', {}, writeInstance(instance))}\n`,
      );
      return objects.filter((xml) => !document.extra?.prs || (!written.has(xml) && written.add(xml))).join('');
    },
    end: '</DECLGROUP></DECLARATION></CIM>\n',
  };
}
