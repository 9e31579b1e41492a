import * as z from 'zod';
import { describeIssues } from '#shared/contract.ts';
import { DEFINITION_KINDS, type DefinitionKind } from '#shared/definitions.ts';
import { StudioError } from '#shared/errors.ts';
import { liveSourceSchema } from '#shared/live-sources.ts';
import { openSearchSourceSchema } from '#shared/opensearch-sources.ts';
import { treeRuleSchema } from '#shared/tree-rules.ts';
import { parseYaml } from '../intake/data-document.ts';
import { parseDate } from '../intake/dates.ts';
import { textAt } from '../intake/json.ts';
import { catalogueSchema } from '../vocabulary/catalogue-schema.ts';
import { mappingSchema } from './mapping-schema.ts';
import { ratingCodesSchema, routingSchema } from './search-settings.ts';

const text = z.string().trim().min(1);
const day = text.transform((written, context) => {
  try {
    return parseDate(written).slice(0, 10);
  } catch {
    context.addIssue({ code: 'custom', message: `"${written}" is not a clear date. Write it as 2027-12-31` });
    return z.NEVER;
  }
});
const classRef = z.strictObject({ kind: text, name: text });

const metadataSchema = z.strictObject({
  kind: z.literal('metadata'),
  name: text,
  release: text,
  codeLists: z.record(text, z.record(z.string(), text)).default({}),
  classes: z
    .array(
      classRef.extend({
        description: text.optional(),
        fields: z.array(z.strictObject({ name: text, codeList: text.optional() })).default([]),
        parts: z.array(text).default([]),
        processComponent: text.optional(),
        deploymentUnit: text.optional(),
      }),
    )
    .default([]),
  links: z.array(z.strictObject({ from: classRef, type: text, to: classRef })).default([]),
});

const customerSchema = z.strictObject({
  kind: z.literal('customer'),
  name: text,
  contract: z.record(text, z.string()).default({}),
  contracts: z.array(z.strictObject({ id: text, from: day.optional(), until: day.optional() })).optional(),
  configuration: z.record(text, z.string()).default({}),
  systems: z
    .array(
      z.strictObject({
        id: text,
        host: text.optional(),
        release: text.optional(),
        components: z.record(text, text).default({}),
      }),
    )
    .default([]),
});

const SCHEMAS = {
  mapping: mappingSchema,
  metadata: metadataSchema,
  customer: customerSchema,
  catalogue: catalogueSchema,
  routing: routingSchema,
  ratings: ratingCodesSchema,
  'live-source': liveSourceSchema,
  opensearch: openSearchSourceSchema,
  'tree-rule': treeRuleSchema.extend({ kind: z.literal('tree-rule'), onlyFailing: z.stringbool().default(false) }),
} satisfies Record<DefinitionKind, z.ZodType>;

export type Definition<Kind extends DefinitionKind = DefinitionKind> = z.infer<(typeof SCHEMAS)[Kind]>;

/** From YAML or JSON. It checks the form alone; `readDefinition` also tries a mapping on its samples. */
export function parseDefinition(source: string): Definition {
  const { values, damage } = parseYaml(source, true);
  if (damage) throw new StudioError('bad-input', damage);
  const [value, ...others] = values.filter(Boolean);
  if (others.length)
    throw new StudioError('bad-input', 'There is a second definition after "---". Give each its own file.');
  const kind = DEFINITION_KINDS.find((candidate) => candidate === textAt(value, 'kind'));
  if (!kind) throw new StudioError('bad-input', `kind must be one of: ${DEFINITION_KINDS.join(', ')}.`);
  const parsed = SCHEMAS[kind].safeParse(value);
  if (!parsed.success) throw new StudioError('bad-input', `${describeIssues(parsed.error)}.`);
  return parsed.data;
}
