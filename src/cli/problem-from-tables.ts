import type { CallRow } from '../formats/calls/call-row';
import {
  type CallDefaults,
  callDefaultsRule,
  completeCalls,
  draftWarnings,
  placeCostLacks,
  placeCostWarnings,
  withDefaults,
} from '../formats/calls/complete-calls';
import { locateRows } from '../formats/calls/locate';
import {
  parseInput,
  parseProblem,
  refuseFaults,
  terminalRule,
  withoutNulls,
} from '../formats/problem';
import { faultText, toFault } from '../formats/table/notes';
import { refusal } from '../formats/text/refusal';
import { counted } from '../formats/text/words';
import { fittingEnd } from '../planning/snapshots/fitting-end';
import { firstHour } from '../planning/snapshots/horizon';
import type { RateOptions } from '../solver/options';
import type { Berth, Problem, Terminal, TideReading } from '../solver/problem';
import { formatInstant } from '../solver/rules/grid';
import { type Selection, selectRows } from './calls-to-plan';
import { assumedAsOf, withPunctuality } from './quay/punctuality-from-flags';
import type { QuayFlags } from './quay/quay-flags';
import { withLayout, withSpans } from './quay/quay-from-flags';
import { parseLocalTime } from './quay/span-text';
import { type TableFlags, type TableFlagSet, withPaths } from './table-flags';
import { withVesselsAlongside } from './vessels-in-port';

export interface PlanFigures extends TableFlags, QuayFlags, RateOptions {
  tide?: string;
  name: string;
  timeZone: string;
  berths: Berth[];
  cranes: number;
  rate: number;
  from?: string;
  to?: string;
  actuals?: Selection['actuals'];
  skipBadRows?: boolean;
}

/** The flag for each field whose name is not simply its own in kebab case. */
const FLAGS: Record<string, string> = {
  'craneRate.mean': 'rate',
  'craneRate.stdDev': 'rate-deviation',
  channelDepth: 'depth',
  underKeelClearance: 'clearance',
  arrivalDraft: 'draft',
  vesselLength: 'length',
  'horizon.slotMinutes': 'slot-minutes',
};

function flagOf(path: string): string {
  return `--${FLAGS[path] ?? path.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The problem that a call list, a tide table and a terminal's figures make. */
export async function problemFromTables(
  callsPath: string,
  flags: PlanFigures,
  tables: { calls: TableFlagSet; tide: TableFlagSet },
): Promise<{ problem: Problem; warnings: string[] }> {
  const layout = withPunctuality(withLayout(terminalOf(flags), flags), flags);
  const { timeZone } = layout;
  const {
    workload,
    draft: arrivalDraft,
    length: vesselLength,
    waitingCost,
    delayCost,
    stayHours,
    costPerMetre,
    otherBerthCost,
  } = flags;
  const stated = withoutNulls({
    workload,
    arrivalDraft,
    vesselLength,
    waitingCost,
    delayCost,
    stayHours,
    costPerMetre,
    otherBerthCost,
  } satisfies Record<keyof CallDefaults, unknown>);
  const defaults = withPaths(flagOf, () => parseInput(callDefaultsRule, stated));

  const list = await tables.calls.readCalls(callsPath, flags, { localZone: timeZone });
  const [from, to] = [dayOrTime(flags, 'from'), dayOrTime(flags, 'to')];
  const warnings = [...list.warnings];
  const filled = (rows: CallRow[]): CallRow[] =>
    rows.map((row) => ({ ...row, call: withDefaults(row.call, defaults, timeZone) }));
  const selection = { from, to, now: Date.now(), actuals: flags.actuals };
  const selected = selectRows(filled(list.rows), selection, warnings);
  const located = locateRows(selected, layout.berths, list.bollards, flagOf);
  // Filled again, since only a call with a preferred place takes the costs of one.
  const rows = filled(located.rows);
  const whole = completeCalls(rows, { skipBadRows: flags.skipBadRows, optionName: flagOf });
  const cancelled = rows.filter(({ isCancelled }) => isCancelled).length;
  warnings.push(
    ...whole.warnings,
    ...draftWarnings(whole.calls, layout),
    ...located.warnings,
    ...placeCostWarnings(placeCostLacks(rows, layout.berths.length), flagOf),
  );
  if (!rows.some(({ call }) => call.preferred) && (costPerMetre ?? otherBerthCost) !== undefined) {
    warnings.push('No call has a preferred place, so its costs were not used.');
  }
  if (cancelled > 0) warnings.push(`Left out as cancelled: ${counted(cancelled, 'call')}.`);

  const tide = await readTide(flags, tables.tide, warnings);
  const calls = withVesselsAlongside(whole.calls, rows, { ...layout, tide }, from, warnings);
  const start = firstHour({ terminal: layout, calls });
  if (start === undefined)
    throw refusal([...warnings, 'The list has no calls to plan.'].join('\n'));
  const terminal = withSpans(layout, flags, start);
  const end = fittingEnd({ terminal, calls }, start, flags);
  const horizon = {
    start: formatInstant(start, timeZone),
    end: formatInstant(end, timeZone),
    slotMinutes: flags.slotMinutes,
  };
  const asOf =
    flags.punctuality && flags.asOf === undefined
      ? assumedAsOf({ terminal, calls }, { start, now: selection.now }, warnings)
      : dayOrTime(flags, 'asOf');
  const problem = {
    format: 'quayplan-problem/1',
    horizon,
    terminal: { ...terminal, tide: tide && around(tide, start, end) },
    calls,
    asOf: Number.isNaN(asOf) ? undefined : formatInstant(asOf, timeZone),
  };
  return {
    problem: withPaths(
      (path) => (FLAGS[path] ? flagOf(path) : path),
      () => parseProblem(problem),
    ),
    warnings,
  };
}

function terminalOf(flags: PlanFigures): Terminal {
  if (flags.timeZone === undefined)
    throw refusal("--time-zone is missing: give the terminal's, like Europe/Madrid.");
  if (flags.tide !== undefined && flags.depth === undefined) {
    throw refusal("A tide counts only with the channel's depth at chart datum: give --depth.");
  }
  const { name, timeZone, berths, bufferMinutes, mooringMinutes, lashingMinutes } = flags;
  const terminal = {
    ...{ name, timeZone, berths, bufferMinutes, mooringMinutes, lashingMinutes },
    channelDepth: flags.depth,
    underKeelClearance: flags.clearance,
    craneRate: { mean: flags.rate, stdDev: flags.rateDeviation },
    cranes: Array.from({ length: flags.cranes }, (_, at) => ({ name: `QC${at + 1}` })),
  };
  return withPaths(flagOf, () => parseInput(terminalRule, terminal));
}

/** NaN where the flag is not given, which no time is before or after. */
function dayOrTime(flags: PlanFigures, name: 'from' | 'to' | 'asOf'): number {
  const text = flags[name];
  if (text === undefined) return NaN;
  const time = parseLocalTime(text, flags.timeZone);
  if (time === undefined) throw refusal(`${flagOf(name)} is not a date like 2026-03-02: "${text}"`);
  return time;
}

async function readTide(
  flags: PlanFigures,
  table: TableFlagSet,
  warnings: string[],
): Promise<TideReading[] | undefined> {
  if (flags.tide === undefined) return undefined;
  // The terminal's zone serves a table that says "local", but not one that says nothing: many are in UTC.
  const file = await table.readTide(flags.tide, flags, { localZone: flags.timeZone });
  if (!flags.skipBadRows && file.faults.length > 0) {
    refuseFaults([
      ...file.faults
        .map(toFault)
        .map(({ path, message }) => ({ path: `${flags.tide}, ${path}`, message })),
      { path: '', message: 'To leave such rows out, use --skip-bad-rows.' },
    ]);
  }
  warnings.push(
    ...[...file.warnings, ...file.faults.map(faultText)].map((warning) => `Tide: ${warning}`),
  );
  return file.tide;
}

/** The readings of the horizon, and the one on either side. */
function around(tide: TideReading[], start: number, end: number): TideReading[] {
  const times = tide.map(({ time }) => Date.parse(time));
  return tide.filter(
    (_, at) => (times[at + 1] ?? times[at]) >= start && (times[at - 1] ?? times[at]) <= end,
  );
}
