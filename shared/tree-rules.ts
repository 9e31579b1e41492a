import * as z from 'zod';

const names = z.array(z.string().min(1).max(200)).max(200).default([]);

/** How to project the incident's net into a tree. */
export const treeRuleSchema = z.strictObject({
  name: z.string().trim().min(1).max(100),
  /** The kinds of node at the top. With none, the nodes that are nobody's child. */
  roots: names,
  /** The types of link that give children. With none, every type. */
  links: names,
  /** `backward` makes a link's source the child of its target. */
  direction: z.enum(['forward', 'backward', 'both']).default('forward'),
  /** Puts the roots, and any long list of children, into folders. */
  groupBy: z.enum(['none', 'kind', 'class', 'attachment', 'severity']).default('none'),
  hiddenKinds: names,
  /** Keeps only the branches that lead to a finding. */
  onlyFailing: z.boolean().default(false),
});
export type TreeRule = z.infer<typeof treeRuleSchema>;

export const DEFAULT_TREE_RULE = treeRuleSchema.parse({ name: 'Structure' });

export const BUILT_IN_TREE_RULES: TreeRule[] = [
  DEFAULT_TREE_RULE,
  ...[
    { name: 'Only what fails', onlyFailing: true },
    { name: 'From cause to effect', roots: ['Exception'], direction: 'backward' },
    { name: 'By attachment', groupBy: 'attachment' },
    { name: 'By kind', groupBy: 'kind' },
    { name: 'Business objects', roots: ['BusinessObject'], groupBy: 'class' },
  ].map((rule) => treeRuleSchema.parse(rule)),
];
