import type { IncidentModel } from '#shared/incident-model.ts';
import type { Incident } from '#shared/incidents.ts';
import type { ModelGraph } from '#shared/model-graph.ts';

export interface ContextProps {
  incident: Incident;
  model: IncidentModel;
  graph: ModelGraph;
}
