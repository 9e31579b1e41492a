import type { Role } from './roles.ts';
import type { PlacedFinding } from './times.ts';

export interface Suspect {
  finding: PlacedFinding;
  role: Role;
  /** When it began to matter, which for one that has surged is not its first time. */
  began?: number;
}

export interface Explanation {
  cause: PlacedFinding;
  effect: PlacedFinding;
  /** Said of the cause, and of the effect. */
  because: string;
  therefore: string;
}
