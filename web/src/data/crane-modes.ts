import type { CraneMode } from '../generated/graphql';

export const CRANE_MODES: Record<CraneMode, { name: string; meaning: string }> = {
  FLEXIBLE: {
    name: 'Flexible',
    meaning: 'A crane goes to the next ship when it is needed there, and work can pause.',
  },
  PROFILES: {
    name: 'Fixed profiles',
    meaning: 'Each call keeps to one listed or generated crane profile.',
  },
};
