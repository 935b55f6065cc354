/** The stretches `[from, to)` over which a list keeps one value above zero. */
export function stretches(
  values: ArrayLike<number>,
): { from: number; to: number; value: number }[] {
  const found = [];
  for (let from = 0, to = 1; from < values.length; to++) {
    if (values[to] === values[from]) continue;
    if (values[from] > 0) found.push({ from, to, value: values[from] });
    from = to;
  }
  return found;
}
