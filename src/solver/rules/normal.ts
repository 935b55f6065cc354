/** Φ(x) for x ≥ 0, by the series of Marsaglia (2004), which is accurate to rounding. */
function normalShareBelow(x: number): number {
  let sum = x;
  for (let term = x, divisor = 3; term > sum * Number.EPSILON; divisor += 2) {
    term *= (x * x) / divisor;
    sum += term;
  }
  return 0.5 + sum * normalDensity(x);
}

function normalDensity(x: number): number {
  return Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
}

/** Φ⁻¹(share) for a share in [0.5, 1). Φ is concave there, so Newton's steps rise to the root. */
export function normalQuantile(share: number): number {
  let x = 0;
  for (let round = 0; round < 100; round++) {
    const step = (share - normalShareBelow(x)) / normalDensity(x);
    if (step < 1e-15) break;
    x += step;
  }
  return x;
}
