/** To the centimetre, which hides the floating-point dust of a sum. */
export function roundedMetres(metres: number): number {
  return Math.round(metres * 100) / 100;
}

/** Where a vessel lies along a continuous berth: `120 to 420 m`. Undefined at a discrete one. */
export function metreMarksText(position?: number, length?: number): string | undefined {
  if (position === undefined) return undefined;
  const from = roundedMetres(position);
  return length === undefined
    ? `from ${from} m`
    : `${from} to ${roundedMetres(position + length)} m`;
}
