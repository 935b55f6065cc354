import { z } from 'zod';
import { type Fault, InputError } from '../../solver/input-error';
import { quote } from '../text/quote';
import { suggest } from '../text/suggest';

const MOST_FAULTS = 100;

const KINDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

/** The value as the rule reads it, or an InputError with every fault, its paths under `root`. */
export function parseInput<Rule extends z.ZodType>(
  rule: Rule,
  value: unknown,
  root = '',
): z.output<Rule> {
  const { data, faults } = tryInput(rule, value, root);
  refuseFaults(faults);
  return data as z.output<Rule>;
}

/** As `parseInput`, for a caller with more faults to gather. */
export function tryInput<Rule extends z.ZodType>(
  rule: Rule,
  value: unknown,
  root = '',
): { data?: z.output<Rule>; faults: Fault[] } {
  const result = rule.safeParse(value, { error: describe, reportInput: true, jitless: true });
  if (result.success) return { data: result.data, faults: [] };
  // A rule that narrows another has two lower bounds, and the last is the one to tell.
  const issues = result.error.issues.filter((issue, at, all) => {
    const next = all.at(at + 1);
    return !(
      issue.code === 'too_small' &&
      next?.code === issue.code &&
      next.path.join() === issue.path.join()
    );
  });
  return { faults: issues.flatMap((issue) => toFaults(issue, root)) };
}

/** Throws unless the list is empty. */
export function refuseFaults(faults: Fault[]): void {
  if (faults.length > 0) throw new InputError(firstFaults(faults));
}

/** As many faults as anyone would read, and a count of the rest. */
export function firstFaults(faults: Fault[]): Fault[] {
  if (faults.length <= MOST_FAULTS) return faults;
  const rest = { path: '', message: `…and ${faults.length - MOST_FAULTS} more faults.` };
  return [...faults.slice(0, MOST_FAULTS), rest];
}

function toFaults(issue: z.core.$ZodIssue, root: string): Fault[] {
  if (issue.code === 'unrecognized_keys') {
    const messages = issue.message.split('\n');
    return issue.keys.map((key, at) => ({
      path: pathText(root, [...issue.path, key]),
      message: messages[at] ?? issue.message,
    }));
  }
  const path = pathText(root, issue.path);
  const { input } = issue;
  const shown = input !== undefined && (issue.code === 'invalid_type' || typeof input !== 'object');
  const message = shown ? `${issue.message}: ${quote(input)}` : issue.message;
  return [{ path, message: path ? message : `The input ${message}` }];
}

function pathText(root: string, steps: PropertyKey[]): string {
  return steps.reduce<string>((path, step) => {
    if (typeof step !== 'string' || !/^[\w$]{1,60}$/.test(step)) return `${path}[${quote(step)}]`;
    return path ? `${path}.${step}` : step;
  }, root);
}

/** Messages that read on from the path. */
function describe(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'is missing';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${KINDS[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return `must be ${issue.values.map(quote).join(' or ')}`;
    case 'too_small':
      if (issue.origin === 'array' || issue.origin === 'string') {
        return issue.minimum === 1 ? 'is empty' : `is shorter than ${issue.minimum}`;
      }
      return `must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}`;
    case 'too_big':
      if (issue.origin === 'array') return `has more than ${issue.maximum} entries`;
      if (issue.origin === 'string') return `has more than ${issue.maximum} characters`;
      return `must be ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}`;
    case 'unrecognized_keys': {
      const known = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : [];
      // One line a key, which toFaults takes apart again.
      return issue.keys.map((key) => `is not a known field${suggest(key, known)}`).join('\n');
    }
    default:
      return 'is not valid';
  }
}

/** Deeper than any field of a file, and a bound on the recursion. */
const DEEPEST = 10;

/** A copy without the fields that are null, which many programs write for "not given". */
export function withoutNulls(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (depth > DEEPEST) return value;
  if (Array.isArray(value)) return value.map((entry) => withoutNulls(entry, depth + 1));
  return Object.fromEntries(
    Object.entries(value)
      .filter(([, field]) => field !== null && field !== undefined)
      .map(([name, field]) => [name, withoutNulls(field, depth + 1)]),
  );
}
