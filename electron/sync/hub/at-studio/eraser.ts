/** Deletes for good what the user may no longer hold. */
export interface Eraser {
  /** Runs the deletions in one transaction, and then overwrites what they have left in the workspace's files. */
  eraseWithoutTrace(remove: () => void): Promise<void>;
  /** With all that was copied from it. Call it inside `eraseWithoutTrace`. */
  eraseIncident(incidentId: string): void;
}
