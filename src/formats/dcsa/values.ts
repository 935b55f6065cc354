import { z } from 'zod';
import { textRule } from '../problem/values';

/** Text of at most the length that the standard allows. */
export function upTo(length: number): z.ZodString {
  return textRule.max(length);
}

export const unLocodeRule = z
  .string()
  .regex(/^[A-Z]{2}[A-Z2-9]{3}$/, 'is not a UN/LOCODE, like ESBCN');
export const serviceReferenceRule = z
  .string()
  .regex(/^SR\d{5}[A-Z]$/, 'is not a service reference, like SR12345A');
export const voyageReferenceRule = z
  .string()
  .regex(/^\d{2}[0-9A-Z]{2}[NEWSR]$/, 'is not a voyage reference, like 2603N');
export const mmsiRule = z.string().regex(/^\d{9}$/, 'is not an MMSI number of nine digits');

/** Cuts between letters, never through one. */
export function clipped(text: string, length: number): string {
  return [...text].slice(0, length).join('');
}
