import type { Handlers, OperationsOf } from '#shared/contract.ts';
import type { RuleOutcome } from '#shared/definitions.ts';
import { StudioError } from '#shared/errors.ts';
import type { IncidentFields } from '#shared/incidents.ts';
import { redactSecrets } from '../context/extraction/secrets.ts';
import { fieldsFromMail } from '../context/mail-fields.ts';
import { buildModel } from '../context/model/build-model.ts';
import type { ZonedReading } from '../context/model/times.ts';
import { mappingProvider } from '../context/providers/mapping/mapping-provider.ts';
import { providersIn } from '../context/providers/workspace-providers.ts';
import { readAttachment } from '../context/read-attachment.ts';
import { readAttachments } from '../context/read-attachments.ts';
import { readDefinition } from '../context/read-definition.ts';
import type { Reading } from '../context/reading.ts';
import { definitionNamed, definitionsOf } from '../definitions/definition-store.ts';
import { listFiles } from '../intake/files.ts';
import { openTextFile } from '../intake/text-file.ts';
import type { Database } from '../store/database.ts';
import { listKnownVerdicts } from './verdict-store.ts';

export const contextHandlers = (db: Database): Handlers<OperationsOf<'context'>> => ({
  'context.providers': () => providersIn(db).map(({ name, label }) => ({ name, label })),

  async 'context.analyze'(
    { paths, baseline, reported, timeZone, requester, subject, description, ...reading },
    options,
  ) {
    const readings: Reading[] = [];
    const healthy: ZonedReading[] = [];
    const how = { ...reading, ...options, providers: providersIn(db) };
    await readAttachments(paths, how, (attachment) => readings.push(attachment));
    const taken = readings.map(({ report }) => report.name);
    if (baseline)
      await readAttachments(baseline, { ...how, taken }, (read) => healthy.push({ ...read, isBaseline: true }));
    const told: Partial<IncidentFields> = { subject, description };
    for (const { mail } of readings) if (mail) Object.assign(told, fieldsFromMail(told, mail));
    const model = buildModel([...readings, ...healthy], {
      verdicts: listKnownVerdicts(db),
      reported: reported ?? told.reported,
      timeZone,
      subject: told.subject,
      description: told.description,
      metadata: definitionsOf(db, 'metadata'),
      customer: definitionNamed(db, 'customer', requester ?? ''),
    });
    return {
      subject: told.subject && redactSecrets(told.subject),
      description: told.description && redactSecrets(told.description),
      ...model,
    };
  },

  async 'context.tryMapping'({ text, paths }, { signal }) {
    const mapping = readDefinition(text);
    if (mapping.kind !== 'mapping') throw new StudioError('bad-input', 'Only a mapping can be tried on a file.');
    const [file] = (await listFiles(paths, 1)).files;
    const sample = file && (await openTextFile(file));
    if (!sample) throw new StudioError('bad-input', 'Choose one text file to try the mapping on.');
    const rules: RuleOutcome[] = [];
    const provider = mappingProvider(mapping, (outcomes) => rules.push(...outcomes));
    const reading = await readAttachment(sample, { provider: provider.name, providers: [provider], signal });
    return { isDetected: provider.detects(sample), rules, model: buildModel([reading]) };
  },
});
