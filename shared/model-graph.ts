import { getOrCreate } from './collections.ts';
import type { Finding, IncidentModel, ModelLink, ModelNode, Severity } from './incident-model.ts';

/** A model's net, with look-ups in both directions. */
export class ModelGraph {
  readonly nodes: Map<string, ModelNode>;
  private readonly outgoing = new Map<string, ModelLink[]>();
  private readonly incoming = new Map<string, ModelLink[]>();
  private readonly findings = new Map<string, Finding[]>();

  constructor(readonly model: Pick<IncidentModel, 'nodes' | 'links' | 'findings'>) {
    this.nodes = new Map(model.nodes.map((node) => [node.id, node]));
    for (const link of model.links) {
      getOrCreate(this.outgoing, link.from, () => []).push(link);
      getOrCreate(this.incoming, link.to, () => []).push(link);
    }
    for (const finding of model.findings) {
      for (const id of new Set([finding.nodeId, ...finding.involves]))
        getOrCreate(this.findings, id, () => []).push(finding);
    }
  }

  linksFrom(id: string): ModelLink[] {
    return this.outgoing.get(id) ?? [];
  }

  linksTo(id: string): ModelLink[] {
    return this.incoming.get(id) ?? [];
  }

  neighboursOf(id: string): string[] {
    return [...new Set([...this.linksTo(id).map(({ from }) => from), ...this.linksFrom(id).map(({ to }) => to)])];
  }

  /** Those on the node and those that involve it, likeliest cause first. */
  findingsOn(id: string): Finding[] {
    return this.findings.get(id) ?? [];
  }

  /** Noise marks no node. */
  severityOf(id: string): Severity | undefined {
    const findings = this.findingsOn(id).filter(({ verdict }) => verdict !== 'noise');
    return findings.some(({ severity }) => severity === 'error') ? 'error' : findings[0]?.severity;
  }
}
