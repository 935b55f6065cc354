import { type Fault, InputError } from '../../solver/input-error';
import { quote } from '../text/quote';
import { someOf } from '../text/words';
import type { ReadOptions } from './read-options';
import type { Cell } from './sheet';

export type OptionName =
  Exclude<keyof ReadOptions, 'localZone'> | 'columns' | 'filters' | 'statuses' | 'kind';

/** Spells an option as its user would type it, such as `--time-zone` or `options.timeZone`. */
export type OptionNamer = (option: OptionName) => string;

/** Something that a file leaves open, and that must be settled before it is read. */
export interface Doubt {
  option: OptionName;
  /** With `columns`, the field that needs a column. */
  field?: string;
  message: string;
  /** Likely values of the option; empty where anything may be. */
  choices: string[];
}

export interface RowFault {
  row: number;
  column?: string;
  value?: string;
  /** Reads on from the place: `is not a number`. */
  message: string;
}

/** What a reader has to say about a file. */
export class Notes {
  readonly doubts: Doubt[] = [];
  readonly warnings: string[] = [];

  constructor(readonly optionName: OptionNamer = String) {}

  /** Only the first about each option is kept, since one answer settles them all. */
  doubt(
    option: Doubt['option'],
    message: string,
    choices: readonly string[],
    field?: string,
  ): void {
    if (this.doubts.some((doubt) => doubt.option === option && doubt.field === field)) return;
    this.doubts.push({ option, ...(field && { field }), message, choices: [...choices] });
  }

  warn(message: string): void {
    if (!this.warnings.includes(message)) this.warnings.push(message);
  }
}

/** Throws unless there is no doubt. `optionName` spells an option as its user would type it. */
export function refuseDoubts(doubts: Doubt[], optionName: (doubt: Doubt) => string): void {
  if (doubts.length === 0) return;
  throw new InputError(
    doubts.map((doubt) => {
      const choices = doubt.choices.length > 0 ? ` (${someOf(doubt.choices, 20)})` : '';
      return {
        path: '',
        message: `${doubt.message} Settle it with ${optionName(doubt)}${choices}.`,
      };
    }),
  );
}

export function cellFault(row: number, column: string, value: Cell, message: string): RowFault {
  return { row, column, value: String(value), message };
}

export function toFault({ row, column, value, message }: RowFault): Fault {
  return {
    path: column === undefined ? `row ${row}` : `row ${row}, column ${quote(column)}`,
    message: value ? `${message}: ${quote(value)}` : message,
  };
}

/** `Row 7, column "Draft" is not a number: "deep"`. */
export function faultText(fault: RowFault): string {
  const { path, message } = toFault(fault);
  return `R${path.slice(1)} ${message}`;
}
