import { hasJsonKeys, readJson } from '../../intake/data-document.ts';
import { isJsonObject, scalarText, textAt } from '../../intake/json.ts';
import { readXml, sniffXmlRoot } from '../../intake/xml.ts';
import { damageItems, type Importer } from './importer.ts';
import { recordsIn } from './json-records.ts';
import { readTickets, tableOfRecords } from './ticket-table.ts';

/** A field may come with a value for people. That of a date follows the user's locale, so its plain value is taken. */
function fieldText(value: string | undefined, displayed: string | undefined): string {
  return (/^\d{4}-\d\d-\d\d/.test(value ?? '') ? value : (displayed ?? value)) ?? '';
}

export const serviceNowJsonImporter: Importer = {
  label: 'ServiceNow JSON',
  defaultType: 'incident',
  detects: ({ head }) => hasJsonKeys(head, 'short_description', '(?:number|sys_id)'),

  async *read(file, context) {
    const document = await readJson(file);
    const records = recordsIn(document, 'result', 'records').map((record) => ({
      line: document.lineOf(record),
      fields: new Map(
        Object.entries(record).map(([name, value]) => [
          name,
          isJsonObject(value)
            ? fieldText(textAt(value, 'value'), textAt(value, 'display_value'))
            : (scalarText(value) ?? ''),
        ]),
      ),
    }));
    yield* readTickets(tableOfRecords(records), context);
    yield* damageItems(document.damage);
  },
};

export const serviceNowXmlImporter: Importer = {
  label: 'ServiceNow XML',
  defaultType: 'incident',
  detects: ({ head }) => sniffXmlRoot(head) !== undefined && /<short_description[\s>/]/.test(head),

  async *read(file, context) {
    const { roots, damage } = await readXml(file);
    const elements = roots
      .flatMap(({ children }) => children)
      .filter(({ children }) => children.some(({ key }) => key === 'shortdescription'));
    // The last record of a damaged file may lack fields.
    const records = (damage ? elements.slice(0, -1) : elements).map(({ children, line }) => ({
      line,
      fields: new Map(
        children.map(({ name, text, attributes, children: parts }) => {
          const part = (key: string) => parts.find((child) => child.key === key)?.text;
          return [name, fieldText(part('value') ?? text, attributes.get('displayvalue') || part('displayvalue'))];
        }),
      ),
    }));
    yield* readTickets(tableOfRecords(records), context);
    yield* damageItems(damage);
  },
};
