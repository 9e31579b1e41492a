import { create } from 'zustand';
import type { FileGrant } from '#shared/bridge.ts';
import { uniqueBy } from '#shared/collections.ts';
import { documentKey, type Origin } from '#shared/documents.ts';
import type { Priority } from '#shared/incidents.ts';
import type { Answer } from '#shared/wizard.ts';
import { studio } from '../connection/studio.ts';
import { viewer } from '../connection/viewer.ts';
import { notify, runTask } from '../ui/activity.ts';

export interface Report {
  subject?: string;
  description: string;
  category?: string;
  priority: Priority;
  files: FileGrant[];
}

interface Wizard {
  stage: 'describe' | 'narrow' | 'report' | 'reported' | 'helped';
  text: string;
  answers: Answer[];
  /** The document that is being read. */
  reading?: Origin;
  seen: Origin[];
  report: Report;
  incidentId?: string;
}

const START: Wizard = {
  stage: 'describe',
  text: '',
  answers: [],
  seen: [],
  report: { description: '', priority: 'medium', files: [] },
};

export const useWizard = create<Wizard>(() => START);

export const restartWizard = (): void => useWizard.setState(START, true);

export const answer = (given: Answer): void => useWizard.setState(({ answers }) => ({ answers: [...answers, given] }));

export const editReport = (part: Partial<Report>): void =>
  useWizard.setState(({ report }) => ({ report: { ...report, ...part } }));

export function addToReport(files: FileGrant[]): void {
  const { stage, report } = useWizard.getState();
  editReport({ files: [...report.files, ...files] });
  if (stage !== 'report' && files.length) notify('If you report the problem, the files go with it.');
}

export const read = ({ source, id, title }: Origin): void =>
  useWizard.setState(({ seen }) => ({
    reading: { source, id, title },
    seen: uniqueBy([...seen, { source, id, title }], documentKey),
  }));

/** Goes back one step: out of a document, out of the form, or to the question before. */
export const goBack = (): void =>
  useWizard.setState(({ reading, stage, answers }) => {
    if (reading) return { reading: undefined };
    if (stage === 'report') return { stage: 'narrow' };
    return answers.length ? { answers: answers.slice(0, -1) } : { stage: 'describe' };
  });

export async function judge({ source, id }: Origin, hasHelped: boolean): Promise<void> {
  const codes = await studio.call('ratings.codes', {});
  // The rating codes can be configured, so the first that speaks for or against it is taken.
  const code = codes.find(({ weight, review }) => !review && (hasHelped ? weight > 0 : weight < 0))?.code;
  if (code) await studio.call('ratings.vote', { document: { source, id }, code, text: useWizard.getState().text });
  useWizard.setState({ reading: undefined, stage: hasHelped ? 'helped' : 'narrow' });
}

export async function sendReport(subject: string, category: string): Promise<void> {
  const {
    text,
    answers,
    seen,
    report: { description, priority, files },
  } = useWizard.getState();
  const paths = files.length ? files.map(({ token }) => token) : undefined;
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const { incidentId } = await runTask('Creating the incident', (options) =>
    studio.call(
      'wizard.report',
      { ...viewer, subject, description, category, priority, timeZone, text, answers, seen, paths },
      options,
    ),
  );
  useWizard.setState({ ...START, stage: 'reported', incidentId }, true);
}
