import * as z from 'zod';

export const OPERATORS = ['=', '!=', '<', '<=', '>', '>='] as const;
export type Operator = (typeof OPERATORS)[number];

export const RELATIONS = ['AND', 'OR', 'NOT'] as const;

/** When a solution applies. `NOT` holds if none of its parts does. */
export type Condition =
  | { relation: (typeof RELATIONS)[number]; of: Condition[] }
  | { text: string }
  | { attribute: string; operator: Operator; value: string };

export const conditionSchema: z.ZodType<Condition, Condition> = z
  .union([
    z.strictObject({ relation: z.enum(RELATIONS), of: z.array(z.lazy(() => conditionSchema)).min(1) }),
    z.strictObject({ text: z.string() }),
    z.strictObject({ attribute: z.string(), operator: z.enum(OPERATORS), value: z.string() }),
  ])
  .meta({ id: 'Condition' });

export function describeCondition(condition: Condition, isPart = false): string {
  if ('text' in condition) return `“${condition.text}”`;
  if ('attribute' in condition) return `${condition.attribute} ${condition.operator} ${condition.value}`;
  const { relation, of } = condition;
  const parts = of.map((part) => describeCondition(part, true)).join(relation === 'AND' ? ' and ' : ' or ');
  const grouped = of.length > 1 && (isPart || relation === 'NOT') ? `(${parts})` : parts;
  return relation === 'NOT' ? `not ${grouped}` : grouped;
}
