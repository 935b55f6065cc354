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
    const detail = placed((error as Error).message, text).replace(/\s+/g, ' ');
    throw refusal(`The file is not valid JSON: ${detail}.`);
  }
  assertNoRepeatedField(text);
  return value;
}

/** V8 gives a position, or else an excerpt that starts ten characters before the fault. */
function placed(reason: string, text: string): string {
  const [, cause, position] = /^(.*?)(?: in JSON)? at position (\d+)/s.exec(reason) ?? [];
  if (position) return `${cause} at ${place(text, Number(position))}`;
  const brief = reason.replace(/ is not valid JSON$/, '');
  const [, token, excerpt] = /^(Unexpected token '.'), \.{3}"(.*)"(?:\.{3})?$/s.exec(brief) ?? [];
  const start = excerpt ? text.indexOf(excerpt) : -1;
  return start < 0 ? brief : `${token} at ${place(text, start + 10)}`;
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
