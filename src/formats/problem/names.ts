import type { Fault } from '../../solver/input-error';
import { quote } from '../text/quote';
import { suggest } from '../text/suggest';

interface Found {
  path: string;
  value: unknown;
}

const BERTHS_OF_A_CALL = [
  'berths.*',
  'profiles.*.berths.*',
  'pin.berth',
  'alongside.berth',
  'preferred.berth',
];

/** Repeated and unknown names. It takes unchecked input, so that one refusal names everything. */
export function nameFaults(problem: unknown): Fault[] {
  const root = { path: '', value: problem };
  const repeated = [
    'terminal.berths.*.name',
    'terminal.cranes.*.name',
    'calls.*.reference',
    'replan.published.*.call',
  ].flatMap((pattern) => repeats(find(root, pattern)));
  if (!Array.isArray(find(root, 'terminal.berths')[0]?.value)) return repeated;

  const berths = texts(find(root, 'terminal.berths.*.name')).map(({ value }) => value);
  const uses = [
    'terminal.profiles.*.berths.*',
    'terminal.cranes.*.reach.*.berth',
    ...BERTHS_OF_A_CALL.map((use) => `calls.*.${use}`),
  ];
  const used = uses.flatMap((pattern) => find(root, pattern));
  return [...repeated, ...unknown(used, berths)];
}

/** The berths that one call names and the terminal lacks, with paths under `path`. */
export function unknownBerthFaults(call: unknown, berths: string[], path: string): Fault[] {
  const used = BERTHS_OF_A_CALL.flatMap((pattern) => find({ path, value: call }, pattern));
  return unknown(used, berths);
}

/** The berths that one crane's reach names and the terminal lacks, with paths under `path`. */
export function unknownReachFaults(crane: unknown, berths: string[], path: string): Fault[] {
  return unknown(find({ path, value: crane }, 'reach.*.berth'), berths);
}

function unknown(used: Found[], berths: string[]): Fault[] {
  const known = new Set(berths);
  return texts(used)
    .filter(({ value }) => !known.has(value))
    .map(({ path, value }, count) => ({
      path,
      message: `is not a berth of the terminal: ${quote(value)}${count < 100 ? suggest(value, berths) : ''}`,
    }));
}

function repeats(names: Found[]): Fault[] {
  const firstUse = new Map<string, string>();
  return texts(names).flatMap(({ path, value }) => {
    const first = firstUse.get(value);
    if (first) return [{ path, message: `repeats ${first}: ${quote(value)}` }];
    firstUse.set(value, path);
    return [];
  });
}

function texts(found: Found[]): (Found & { value: string })[] {
  return found.filter((one): one is Found & { value: string } => typeof one.value === 'string');
}

/** What lies at a dotted path, where `*` stands for each entry of a list. */
function find(root: Found, pattern: string): Found[] {
  return pattern
    .split('.')
    .reduce((found, step) => found.flatMap((one) => enter(one, step)), [root]);
}

function enter({ path, value }: Found, step: string): Found[] {
  if (typeof value !== 'object' || value === null) return [];
  if (step !== '*') {
    const inner = (value as Record<string, unknown>)[step];
    return inner === undefined ? [] : [{ path: path ? `${path}.${step}` : step, value: inner }];
  }
  const entries: unknown[] = Array.isArray(value) ? value : [];
  return entries.map((entry, at) => ({ path: `${path}[${at}]`, value: entry }));
}
