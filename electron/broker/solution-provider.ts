import { type DocumentRef, documentKey, type SolutionDocument } from '#shared/documents.ts';
import type { CimInstance } from '../formats/cim/instances.ts';
import { prsClasses } from '../formats/prs/classes.ts';
import { GraphBuilder } from '../formats/prs/graph.ts';
import { writeSolution } from '../formats/prs/write-solution.ts';
import { documentPages } from '../sources/embedded/documents.ts';
import { sourceNames } from '../sources/source-store.ts';
import type { Caller, InstanceProvider } from './provider.ts';

const SERVED =
  'Solution Problem Resolution Reference Expression Statement Product Feature Category Administrative Revision Attachment SolutionProblem SolutionResolution SolutionReference SolutionExpression ExpressionLink StatementFeature SolutionCategory AdminAssociation AdministrativeRevision Attached'.split(
    ' ',
  );

/** A solution's key spells its source and id, and those of its parts start with it. */
function writeSolutionGraph(document: SolutionDocument): CimInstance[] {
  const key = Buffer.from(documentKey(document)).toString('base64url');
  const builder = new GraphBuilder((part) => (part === 'solution' ? key : `${key}~${part}`));
  writeSolution(builder, document, 2);
  return builder.instances;
}

function parseOwner(key: string): DocumentRef | undefined {
  try {
    const [source, id] = JSON.parse(Buffer.from(key.split('~')[0] ?? '', 'base64url').toString());
    return { source: String(source), id: String(id) };
  } catch {
    return undefined;
  }
}

/** The stored documents that the caller may read. */
export function solutionProvider({ db, documents, viewer }: Caller): InstanceProvider {
  const isReadable = documents.mayRead(viewer);
  return {
    serves: (className) => SERVED.some((name) => prsClasses.isA(`PRS_${name}`, className)),

    *graphs() {
      for (const source of sourceNames(db).filter((name) => documents.allows(name)))
        for (const page of documentPages(db, source))
          for (const stored of page) if (isReadable(stored)) yield writeSolutionGraph(stored.document);
    },

    graphsWith(key) {
      const owner = parseOwner(key);
      const stored = owner && documents.find(owner);
      return stored && isReadable(stored) ? [writeSolutionGraph(stored.document)] : [];
    },
  };
}
