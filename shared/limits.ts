const MiB = 1024 * 1024;
const GiB = 1024 * MiB;

/** Every bound on users' input. docs/limits.md says what happens past each. */
export const LIMITS = {
  attachmentBytes: 8 * GiB,
  filesPerIncident: 10_000,
  filesPerImport: 200_000,
  /** For formats that have to be parsed whole, such as XML and JSON. */
  wholeFileBytes: 256 * MiB,
  nestingDepth: 200,
  archiveDepth: 5,
  /** An archive may unpack to this many times its size, or to `archiveFreeBytes` if that is more. */
  archiveRatio: 500,
  archiveFreeBytes: 128 * MiB,
  logLineChars: 1 * MiB,
  logRecordLines: 2_000,
  findingsPerAttachment: 2_000,
  nodesPerAttachment: 200_000,
  pictureBytes: 32 * MiB,
  picturePixels: 50_000_000,
  /** Pictures whose text is read, of the files that are attached at once. */
  picturesRead: 100,
  secondsPerPicture: 120,
  /** Of the text that is got out of a document or an event log. */
  viewedChars: 128 * MiB,
  definitionChars: 16 * MiB,
  documentChars: 16 * MiB,
  indexedChars: 200_000,
  queryChars: 1 * MiB,
  criteriaPerSearch: 200,
  hitsPerSearch: 10_000,
  messageChars: 200_000,
  itemsPerIncident: 10_000,
  objectsPerTransaction: 1_000,
  wizardAnswers: 20,
  originsPerDocument: 50,
  comparedIncidents: 2_000,
  requestBytes: 32 * MiB,
  loginBytes: 16 * 1024,
  certificateFileBytes: 32 * MiB,
  uploadBytesPerUser: 32 * GiB,
  requestsPerMinute: 6_000,
  requestsAtOnce: 64,
  loginsPerNameAndAddress: 5,
  loginsPerNameOrAddress: 100,
  tokensPerUser: 200,
  preferencesPerUser: 500,
  cimInstances: 50_000,
  openCimTransactions: 100,
  valuesPerOpenSearchField: 50_000,
} as const;

export const mostUnpackedBytes = (packedBytes: number): number =>
  Math.max(LIMITS.archiveFreeBytes, LIMITS.archiveRatio * packedBytes);
