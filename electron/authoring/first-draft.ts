import { type AttributeValue, attributeKey, attributeLabel, collectAttributes } from '#shared/attributes.ts';
import type { AuthoredType, DraftContent } from '#shared/authoring.ts';
import { uniqueBy } from '#shared/collections.ts';
import { LIMITS } from '#shared/limits.ts';
import { escapeMarkdown } from '#shared/markdown.ts';
import { shorten } from '#shared/wording.ts';
import { redactSecrets } from '../context/extraction/secrets.ts';
import type { Section } from '../formats/sections.ts';
import { allAttributes } from '../sources/embedded/documents.ts';
import type { StoredDocument } from '../sources/repository.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';
import { type Essence, takeEssence } from './essence.ts';
import type { Judge } from './internal-references.ts';

const ENVIRONMENT = ['Product', 'Release', 'Version', 'Component', 'WorkCenter', 'OperatingSystem', 'Platform'];
const LONGEST_SECTION = LIMITS.messageChars / 10;

/** Each type's sections, under the headings that suit its readers. */
const OUTLINES: Record<AuthoredType, Partial<Record<Section, string>>> = {
  case: { Symptom: 'Symptom', Environment: 'Environment', Evidence: 'Evidence', Cause: 'Cause', Fix: 'Fix' },
  article: { Symptom: 'Symptom', Environment: 'Environment', Cause: 'Cause', Fix: 'Fix' },
  faq: { Symptom: 'Question', Environment: 'Applies to', Cause: 'Cause', Fix: 'Answer' },
  help: { Symptom: 'When you need this', Environment: 'Applies to', Cause: 'Cause', Fix: 'What to do' },
};

export const listOriginAttributes = (catalogue: Catalogue, origin: StoredDocument): AttributeValue[] =>
  allAttributes(origin).map((attribute) => catalogue.translate(attribute, origin.document.source));

/** Those that say something of the fault, and that at least half of the origins have. */
function chooseSharedAttributes(
  catalogue: Catalogue,
  origins: StoredDocument[],
  essences: Essence[],
): AttributeValue[] {
  const held = origins.map((origin, index) =>
    listOriginAttributes(catalogue, origin).filter(({ value }) => !essences[index]?.isLeftOut(value)),
  );
  const keys = held.map((values) => new Set(values.map(attributeKey)));
  return uniqueBy(held.flat(), attributeKey)
    .filter(({ name }) => catalogue.describe(name)?.nature !== 'organisational')
    .filter((attribute) => 2 * keys.filter((own) => own.has(attributeKey(attribute))).length >= origins.length)
    .slice(0, LIMITS.criteriaPerSearch);
}

/** The first origin that says something of a section fills it. Different fixes are all kept, for the author to choose from. */
export function writeFirstDraft(
  catalogue: Catalogue,
  judge: Judge,
  type: AuthoredType,
  origins: StoredDocument[],
): DraftContent {
  const essences = origins.map(({ document }) => takeEssence(document, judge));
  const attributes = chooseSharedAttributes(catalogue, origins, essences);
  const environment = Object.entries(collectAttributes(attributes.filter(({ name }) => ENVIRONMENT.includes(name))))
    .map(([name, values]) => `- ${attributeLabel(name)}: ${escapeMarkdown(values.join(', '))}`)
    .join('\n');
  const parts = Object.entries(OUTLINES[type]).flatMap(([name, heading]) => {
    const said = [...new Set(essences.map(({ sections }) => sections[name as Section]).filter(Boolean))];
    const text = (name === 'Fix' ? said.join('\n\n') : said[0]) || (name === 'Environment' ? environment : '');
    return !text && name === 'Evidence' ? [] : [`## ${heading}\n\n${shorten(text, LONGEST_SECTION)}`];
  });
  return {
    title: shorten(redactSecrets(essences.find(({ title }) => title)?.title ?? ''), 1_000),
    text: redactSecrets(`${parts.join('\n\n')}\n`),
    attributes,
  };
}
