import type { Fault } from '../input-error';

export function confidenceFaults(confidence: number | undefined, path: string): Fault[] {
  if (confidence === undefined || (confidence >= 0.5 && confidence < 1)) return [];
  return [{ path, message: `must be from 0.5 to below 1: ${confidence}` }];
}
