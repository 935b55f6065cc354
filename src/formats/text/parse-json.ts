import { decodeText } from './decode-text';
import { quote } from './quote';
import { refusal } from './refusal';

export function readJsonFile(bytes: Uint8Array): unknown {
  const { text, assumed } = decodeText(bytes);
  if (assumed && !assumed.plausible) {
    throw refusal(
      `The file's encoding is unknown, near ${quote(assumed.sample)}. Save it as UTF-8.`,
    );
  }
  return parseJson(text);
}

/** `JSON.parse`, but a fault names its line, and a repeated field is not silently dropped. */
export function parseJson(text: string): unknown {
  if (text.trim() === '') throw refusal('The file is empty.');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/\s+/g, ' ');
    const [, cause, position] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(reason) ?? [];
    const detail = position ? `${cause} at ${place(text, Number(position))}` : reason;
    throw refusal(`The file is not valid JSON: ${detail}.`);
  }
  assertNoRepeatedField(text);
  return value;
}

function assertNoRepeatedField(json: string): void {
  const open: Set<string>[] = [];
  let lastText = { from: 0, to: 0 };
  for (let at = 0; at < json.length; at++) {
    const letter = json[at];
    if (letter === '"') {
      const from = at++;
      while (json[at] !== '"') at += json[at] === '\\' ? 2 : 1;
      lastText = { from, to: at };
    } else if (letter === '{') open.push(new Set());
    else if (letter === '}') open.pop();
    else if (letter === ':') {
      const field = json.slice(lastText.from + 1, lastText.to);
      const seen = open[open.length - 1];
      if (seen.has(field)) {
        throw refusal(
          `The field ${quote(field)} is given twice, at ${place(json, lastText.from)}.`,
        );
      }
      seen.add(field);
    }
  }
}

function place(text: string, position: number): string {
  const lines = text.slice(0, position).split('\n');
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}
