import { CircleAlert, CircleCheck, FlaskConical } from 'lucide-react';
import { useState } from 'react';
import type { FileGrant } from '#shared/bridge.ts';
import { readableMessage } from '#shared/incident-model.ts';
import { countOf, sentenceCase } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { Button } from '../ui/Button.tsx';
import { KindIcon, SeverityIcon } from '../ui/model-icons.tsx';
import { EmptyState, Pending } from '../ui/states.tsx';

const MOST_LISTED = 30;

function Verdict({ isGood, children }: { isGood: boolean; children: string }) {
  return (
    <p className={`row ${isGood ? '' : 'strong'}`}>
      {isGood ? <CircleCheck className="muted" /> : <CircleAlert />}
      <span className="wrap">{children}</span>
    </p>
  );
}

function Outcome({ text, file }: { text: string; file: FileGrant }) {
  const { value, error } = useOperation(
    'context.tryMapping',
    { text, paths: [file.token] },
    { ignoresOthers: true, isSlow: true },
  );
  if (!value) return <Pending error={error} />;
  const { isDetected, rules, model } = value;
  const [report] = model.attachments;
  return (
    <div className="dialog-body small">
      <Verdict isGood={isDetected}>
        {isDetected ? 'The file is recognised.' : 'The file would not be recognised. Check “detect” and “format”.'}
      </Verdict>
      {report?.status !== 'parsed' && <Verdict isGood={false}>{report?.message ?? ''}</Verdict>}
      {rules.map(({ rule, matches, unfilled }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two rules may select the same path
        <Verdict key={index} isGood={matches > 0 && unfilled.length === 0}>
          {`“${rule}” matched ${matches ? countOf(matches, 'record') : 'nothing'}.${unfilled.length ? ` No value for: ${unfilled.join(', ')}.` : ''}`}
        </Verdict>
      ))}
      <h3>{countOf(model.findings.length, 'finding')}</h3>
      {model.findings.slice(0, MOST_LISTED).map((finding) => (
        <p key={finding.id} className="row">
          <SeverityIcon severity={finding.severity} />
          <span className="truncate">{readableMessage(finding)}</span>
        </p>
      ))}
      <h3>{countOf(model.nodes.length, 'node')}</h3>
      <div className="chips">
        {model.nodes.slice(0, MOST_LISTED).map(({ id, kind, label }) => (
          <span key={id} className="chip" title={sentenceCase(kind)}>
            <KindIcon kind={kind} />
            <span className="truncate">{label}</span>
          </span>
        ))}
      </div>
    </div>
  );
}

/** Runs the mapping on a file after each edit. */
export function MappingTrial({ text }: { text: string }) {
  const [file, setFile] = useState<FileGrant>();
  const choose = async () => setFile((await studio.chooseFiles(false))[0] ?? file);
  return (
    <section className="column" aria-label="Try it">
      <div className="view-tools">
        <h3 className="grow truncate">Try it{file && ` on ${file.name}`}</h3>
        <Button onClick={choose}>Choose a file…</Button>
      </div>
      {file ? (
        <Outcome text={text} file={file} />
      ) : (
        <EmptyState
          icon={FlaskConical}
          title="No file yet"
          hint="Choose one of the vendor’s files to see what each rule finds in it."
        />
      )}
    </section>
  );
}
