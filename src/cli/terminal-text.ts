/** Controls, line separators, and the marks that reorder text. */
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Users' text on one line, spelling out whatever a terminal would obey instead of show. */
export function plain(text: string): string {
  return text.replace(UNSAFE, escaped);
}

export function plainLines(text: string): string[] {
  return text.split('\n').map(plain);
}

/** Indented JSON. The escapes are JSON's own, so the value reads back unchanged. */
export function jsonText(value: unknown): string {
  return `${plainLines(JSON.stringify(value, null, 2)).join('\n')}\n`;
}

export function printJson(value: unknown): void {
  process.stdout.write(jsonText(value));
}

export function printLines(lines: string[]): void {
  process.stdout.write(lines.map((line) => `${plain(line)}\n`).join(''));
}

/** On standard error, so that they never mix with a result. */
export function printWarnings(warnings: string[]): void {
  for (const warning of warnings) process.stderr.write(`Warning: ${plain(warning)}\n`);
}

export function formatAmount(amount: number): string {
  return amount.toLocaleString('en-US', { maximumFractionDigits: 2 });
}

export function formatWhole(amount: number): string {
  return formatAmount(Math.round(amount));
}

export function formatPercent(share: number): string {
  return `${(100 * share).toFixed(share > 0 && share < 0.001 ? 3 : 1)}%`;
}
