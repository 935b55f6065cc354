import { type Command, InvalidArgumentError, Option } from 'commander';
import type { CallList, CallOptions } from '../formats/calls/read-calls';
import type { Doubt } from '../formats/table/notes';
import type { TideFile, TideOptions } from '../formats/tides/read-tide';
import { InputError } from '../solver/input-error';
import { readInputFile } from './files';
import { parseInteger, parseNumber } from './options';

export type TableKind = 'calls' | 'tide';
export type TableFlags = Record<string, unknown>;

interface TableFlag {
  /** The reader's option that it sets. */
  option: keyof CallOptions | keyof TideOptions;
  name: string;
  /** A switch has none. */
  value?: string;
  description: string;
  parse?: (text: string, earlier: never) => unknown;
  only?: TableKind;
}

function pair(text: string): [string, string] {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('It needs an "=".');
  return [text.slice(0, at), text.slice(at + 1)];
}

function addPair(text: string, earlier: object = {}): object {
  return { ...earlier, ...Object.fromEntries([pair(text)]) };
}

/** Values for one column are alternatives. */
function addFilter(text: string, earlier: NonNullable<CallOptions['filters']> = []): object[] {
  const [column, value] = pair(text);
  const same = earlier.find((filter) => filter.column === column);
  return [
    ...earlier.filter((filter) => filter !== same),
    { column, values: [...(same?.values ?? []), value] },
  ];
}

const lowerCase = (text: string): string => text.toLowerCase();

// prettier-ignore
const FLAGS: TableFlag[] = [
  { option: 'timeZone', name: 'time-zone', value: 'zone', description: 'of times that state none, like Europe/Madrid or UTC+8' },
  { option: 'unit', name: 'unit', value: 'm|cm|mm|ft', description: 'of lengths and heights that state none', parse: lowerCase },
  { option: 'dateOrder', name: 'date-order', value: 'dmy|mdy|ymd', description: 'of dates like 02/03/26', parse: lowerCase },
  { option: 'year', name: 'year', value: 'year', description: 'of the first date, where dates state none', parse: parseInteger },
  { option: 'decimalMark', name: 'decimal-mark', value: 'point|comma', description: 'of numbers like 1,234' },
  { option: 'hourFractions', name: 'hour-fractions', value: 'decimal|minutes', description: 'of times of day like 6.25', parse: lowerCase },
  { option: 'encoding', name: 'encoding', value: 'name', description: 'of text that is not Unicode, like windows-1251' },
  { option: 'sheet', name: 'sheet', value: 'name', description: "the workbook's sheet, the page's table, or the path of the list in JSON or XML" },
  { option: 'includeHiddenRows', name: 'include-hidden-rows', description: 'also read rows that are hidden, filtered away or struck out' },
  { option: 'columns', name: 'column', value: 'field=heading', description: 'the column for a field, by heading, letter or path; repeatable', parse: addPair },
  { option: 'filters', name: 'where', value: 'heading=value', description: 'keep only such rows; repeatable', parse: addFilter, only: 'calls' },
  { option: 'statuses', name: 'status', value: 'word=meaning', description: 'what a status means: expected, berthed, departed or cancelled; repeatable', parse: addPair, only: 'calls' },
  { option: 'bollardSpacing', name: 'bollard-spacing', value: 'metres', description: "between the list's numbered bollards or sections (default: the berth's step)", parse: parseNumber, only: 'calls' },
  { option: 'firstBollard', name: 'first-bollard', value: 'number', description: "the number of the bollard at the berth's start (default: 1)", parse: parseInteger, only: 'calls' },
  { option: 'datumOffset', name: 'datum-offset', value: 'metres', description: "how far the table's datum lies above the terminal's", parse: parseNumber, only: 'tide' },
  { option: 'kind', name: 'kind', value: 'readings|high-low|diurnal', description: 'what the heights are, where that is in doubt', only: 'tide' },
];

/** The flags that settle one table's doubts. A prefix keeps two tables of one command apart. */
export class TableFlagSet {
  private readonly flags: (TableFlag & { flag: Option })[];

  constructor(kind: TableKind, prefix = '') {
    this.flags = FLAGS.filter(({ only = kind }) => only === kind).map((spec) => {
      const flag = new Option(
        `--${prefix}${spec.name}${spec.value ? ` <${spec.value}>` : ''}`,
        spec.description,
      );
      return { ...spec, flag: spec.parse ? flag.argParser<never>(spec.parse as never) : flag };
    });
  }

  addTo(command: Command, heading = 'For what the file leaves open:'): Command {
    for (const { flag } of this.flags) command.addOption(flag.helpGroup(heading));
    return command;
  }

  async readCalls(path: string, flags: TableFlags, fallbacks?: CallOptions): Promise<CallList> {
    const { readCallList } = await import('../formats/calls/read-calls.js');
    return this.settled(() =>
      readCallList(readInputFile(path), { ...fallbacks, ...this.options(flags) }, '', this.named),
    );
  }

  async readTide(path: string, flags: TableFlags, fallbacks?: TideOptions): Promise<TideFile> {
    const { readTideFile } = await import('../formats/tides/read-tide.js');
    return this.settled(() =>
      readTideFile(readInputFile(path), { ...fallbacks, ...this.options(flags) }, '', this.named),
    );
  }

  private options(flags: TableFlags): object {
    const given = this.flags.map(
      ({ option, flag }) => [option, flags[flag.attributeName()]] as const,
    );
    return Object.fromEntries(given.filter(([, value]) => value !== undefined));
  }

  private readonly named = (path: string): string => {
    const [option, ...field] = path.split('.');
    const flag = this.flags.find((spec) => spec.option === option)?.flag.long;
    return flag ? [flag, ...field].join(' ') : path;
  };

  /** Doubts and faulty options are refused under the names that the user types. */
  private async settled<File extends { doubts: Doubt[] }>(read: () => File): Promise<File> {
    const { refuseDoubts } = await import('../formats/table/notes.js');
    const file = withPaths(this.named, read);
    refuseDoubts(
      file.doubts,
      ({ option, field }) => this.named(option) + (field ? ` ${field}=HEADING` : ''),
    );
    return file;
  }
}

/** Runs a check, and renames the paths of its faults. */
export function withPaths<Result>(rename: (path: string) => string, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.faults.map((fault) => ({ ...fault, path: rename(fault.path) })),
      error.code,
    );
  }
}
