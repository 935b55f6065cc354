/**
 * The text of a flag that states one rule of a quay: a value, and then settings with commas between,
 * as in `20:00-06:00,min-length=300`.
 */
import type { z } from 'zod';
import { parseInput, refuseFaults, withoutNulls } from '../../formats/problem';
import { quote } from '../../formats/text/quote';
import { refusal } from '../../formats/text/refusal';
import { suggest } from '../../formats/text/suggest';
import type { Fault } from '../../solver/input-error';
import type { MetreMarks } from '../../solver/problem';
import { withPaths } from '../table-flags';

const NUMBER = /^-?(\d+\.?\d*|\.\d+)$/;

/** The setting that gives each field whose name differs. */
const SETTINGS: Record<string, string> = {
  minLength: 'min-length',
  onTime: 'the chance to be on time',
  meanLateHours: 'late-hours',
  daysAhead: 'days-ahead',
};

export class RuleText<Setting extends string> {
  readonly value: string;
  private readonly settings = new Map<string, string>();
  private readonly label: string;

  constructor(flag: string, text: string, known: Setting[]) {
    this.label = `${flag} ${quote(text)}:`;
    const [value, ...settings] = text.split(',').map((part) => part.trim());
    this.value = value;
    for (const setting of settings) {
      const [, name = '', given] = /^(.+?)\s*=\s*(.+)$/.exec(setting) ?? [];
      if (!known.some((one) => one === name)) {
        const hint =
          suggest(name, known) || `; it takes ${known.map((one) => `${one}=`).join(', ')}`;
        throw this.refusal(`${quote(setting)} is not a setting${hint}`);
      }
      if (this.settings.has(name)) throw this.refusal(`${name} is given twice`);
      this.settings.set(name, given);
    }
  }

  text(setting: Setting): string | undefined {
    return this.settings.get(setting);
  }

  /** The value, if no setting is named. What is no number stays text, for its rule to refuse. */
  number(setting?: Setting): number | string | undefined {
    const text = setting ? this.text(setting) : this.value;
    return text !== undefined && NUMBER.test(text) ? Number(text) : text;
  }

  /** `200-450`. A mark that is left out, as in `200-`, is the berth's end. */
  marks(text: string | undefined): MetreMarks {
    if (text === undefined) return {};
    const [, from, to] = /^(\d+(?:\.\d+)?)?\s*-\s*(\d+(?:\.\d+)?)?$/.exec(text) ?? [];
    if (!from && !to) throw this.refusal(`${quote(text)} is not a range of metres, like 200-450`);
    return { fromMetre: from ? Number(from) : undefined, toMetre: to ? Number(to) : undefined };
  }

  /** The fields as the problem file's rule reads them. Any fault is refused under the flag's text. */
  checked<Rule extends z.ZodType>(
    rule: Rule,
    fields: object,
    moreFaults: (value: z.output<Rule>) => Fault[] = () => [],
  ): z.output<Rule> {
    return withPaths(
      (path) => `${this.label} ${SETTINGS[path] ?? path}`,
      () => {
        const value = parseInput(rule, withoutNulls(fields));
        refuseFaults(moreFaults(value));
        return value;
      },
    );
  }

  refusal(message: string): Error {
    return refusal(`${this.label} ${message}`);
  }
}
