/** What stops a vessel from doing something at one boundary, while all others stay as planned. */
import type { Wait } from '../../schedule';

export type Obstacle = Pick<Wait, 'cause' | 'heldBy'>;

export const NOTHING: Obstacle = { cause: 'PLAN', heldBy: [] };
