/** The text files of published benchmarks, which hold whole numbers and nothing else. */
import { InputError } from '../../solver/input-error';

export interface NumberLine {
  /** Counted from 1, blank lines included. */
  line: number;
  values: number[];
}

export function benchmarkError(path: string, message: string): InputError {
  return new InputError([{ path, message }]);
}

export function numberLines(text: string): NumberLine[] {
  return text.split(/\r\n?|\n/).flatMap((content, index) => {
    const words = content.match(/\S+/g) ?? [];
    const odd = words.find((word) => !/^\d{1,6}$/.test(word));
    if (odd !== undefined) {
      const shown = JSON.stringify(odd.slice(0, 40));
      throw benchmarkError(`line ${index + 1}`, `has ${shown}, not a whole number below a million`);
    }
    return words.length === 0 ? [] : [{ line: index + 1, values: words.map(Number) }];
  });
}
