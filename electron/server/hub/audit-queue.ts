import { LRUCache } from 'lru-cache';
import type { AuditEntry } from '#shared/access.ts';
import { describeError } from '#shared/errors.ts';
import type { Studio } from '../../app/studio.ts';
import { isJsonObject, textAt } from '../../intake/json.ts';
import type { Log } from '../log.ts';

const SAVE_DELAY_MS = 200;
const SAME_RUN_MS = 10 * 60_000;
const SUBJECT_FIELDS = [
  'incidentId',
  'source',
  'document.source',
  'document.id',
  'id',
  'kind',
  'name',
  'to.name',
  'code',
  'decision',
  'type',
  'object',
];

/** What a call is about, and never its text or a secret. */
export const describeAuditSubject = (...parts: unknown[]): string =>
  [
    ...new Set(
      parts
        .filter(isJsonObject)
        .flatMap((part) => SUBJECT_FIELDS.flatMap((field) => textAt(part, field)?.slice(0, 200) ?? [])),
    ),
  ].join(' ');

/** Saves entries a moment later and together, so that no request waits for a second commit. Each is logged at once. */
export class AuditQueue {
  private readonly recent = new LRUCache<string, true>({ max: 10_000, ttl: SAME_RUN_MS });
  private entries: AuditEntry[] = [];
  private timer?: NodeJS.Timeout;
  private saving = Promise.resolve();

  constructor(
    private readonly studio: Studio,
    private readonly log: Log,
  ) {}

  add(entry: Omit<AuditEntry, 'time'>): void {
    this.log(entry.outcome === 'done' ? 'info' : 'warn', 'audit', entry);
    this.entries.push({ ...entry, time: new Date().toISOString() });
    this.timer ??= setTimeout(() => this.save(), SAVE_DELAY_MS);
  }

  /** A run of the same entry is added once. */
  addUnlessRecent(entry: Omit<AuditEntry, 'time'>): void {
    const key = JSON.stringify(entry);
    if (this.recent.has(key)) return;
    this.recent.set(key, true);
    this.add(entry);
  }

  save(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.saving = this.saving.then(async () => {
      const entries = this.entries.splice(0);
      try {
        if (entries.length) await this.studio.call('audit.record', { entries });
      } catch (error) {
        this.entries = [...entries, ...this.entries];
        this.log('error', 'audit entries wait', { entries: this.entries.length, cause: describeError(error) });
      }
    });
    return this.saving;
  }
}
