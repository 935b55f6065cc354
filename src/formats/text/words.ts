/** Lower-case words without accents, whatever the punctuation: `shipIMO` gives ship, imo. */
export function words(text: string): string[] {
  const spaced = text
    .slice(0, 200)
    .normalize('NFKD')
    .replace(/\p{M}|['’]/gu, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** One spelling for texts that a person would call the same. */
export function fold(text: string): string {
  return words(text).join('');
}

/** `1 row`, `2 rows`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first few, and how many more there are. */
export function someOf(items: (string | number)[], most = 5): string {
  const rest = items.length - most;
  return items.slice(0, most).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** `row 3`, `rows 3, 7 to 9`: rows in order, with runs drawn together. */
export function rowsText(rows: number[], most = 30): string {
  const runs: number[][] = [];
  for (const row of [...new Set(rows)].sort((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last?.at(-1) === row - 1) last.push(row);
    else runs.push([row]);
  }
  const parts = runs.flatMap((run) =>
    run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run.map(String),
  );
  return `${runs.flat().length === 1 ? 'row' : 'rows'} ${someOf(parts, most)}`;
}
