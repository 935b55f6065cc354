// Applies what a what-if supposes to a snapshot. Stored data is never touched.
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import {
  callFaults,
  callRule,
  closureRule,
  craneRateRule,
  markFaults,
  movementBanRule,
  parseInput,
  refuseFaults,
  repeatingSpanRule,
  terminalRule,
  tryInput,
  unknownBerthFaults,
  withoutNulls,
} from '../../formats/problem';
import { quote } from '../../formats/text/quote';
import { suggest } from '../../formats/text/suggest';
import type { Fault } from '../../solver/input-error';
import type { Call, Crane, CraneUse, Problem, Repeats, Span, Terminal } from '../../solver/problem';
import { formatInstant, HOUR } from '../../solver/rules/grid';
import { nonEmpty, without } from '../storage/fields';
import type { Content } from './horizon';
import { LATENESS_FIELDS } from './late-ships';

/** A stored what-if has its times as text. */
type Time = Date | string;

export interface CallOverride {
  reference: string;
  lateByHours?: number;
  eta?: Time;
  etd?: Time;
  workload?: number;
  pinBerth?: string;
  pinPosition?: number;
  pinBerthing?: Time;
  unpin?: boolean;
}

export interface OpenSpan {
  from?: Time;
  to?: Time;
  repeats?: Repeats;
}

/** Other fields of a call are let through here, and checked by the rule for calls. */
export interface Overrides {
  calls?: CallOverride[];
  extraCalls?: { reference: string; voyageNumber?: string }[];
  withoutCalls?: string[];
  closures?: (OpenSpan & { berth: string })[];
  outages?: (OpenSpan & { crane: string })[];
  extraCranes?: number;
  craneRate?: object;
  craneUse?: CraneUse;
  movementBans?: OpenSpan[];
  withoutMovementBans?: boolean;
  movementLimits?: object[];
  punctuality?: object[];
  carrierPunctuality?: object[];
  graceMinutes?: number;
}

/** Stands for an open end until the horizon is known, since the horizon depends on the overrides. */
const ALWAYS: Span = { from: '1000-01-01T00:00:00Z', to: '9999-12-31T00:00:00Z' };
const MOST_EXTRA_CRANES = 100;
const lateRule = z.number().min(-100_000).max(100_000);

/** The terminal and calls that a what-if supposes. Faults are named by their place in `overrides`. */
export function applyOverrides(content: Content, request: object): Content {
  const overrides = withoutNulls(request) as Overrides;
  const faults: Fault[] = [];
  const terminal = supposedTerminal(structuredClone(content.terminal), overrides, faults);
  const calls = supposedCalls(content, overrides, faults);
  refuseFaults(faults.map(({ path, message }) => ({ path: inOverrides(path), message })));
  return { terminal, calls };
}

/** A changed call states its pin as `pinBerth`, `pinPosition` and `pinBerthing`. */
function inOverrides(path: string): string {
  const flat = path.replace(/(?<=^calls\[\d+\]\.pin)\.(\w)/, (_, initial: string) =>
    initial.toUpperCase(),
  );
  return `overrides.${flat}`;
}

/** Ends the open-ended closures, outages and bans where the snapshot's data does: at its `reach`. */
export function closeOpenSpans({ terminal, horizon }: Problem, reach: number): void {
  const after = (hours: number): string => formatInstant(reach + hours * HOUR, terminal.timeZone);
  const close = <S extends Span>(spans: S[], end = after(0)): S[] =>
    spans
      .map((span) => ({
        ...span,
        from: span.from === ALWAYS.from ? horizon.start : span.from,
        to: span.to === ALWAYS.to ? end : span.to,
      }))
      .filter(({ from, to }) => Date.parse(from) < Date.parse(to));
  for (const berth of terminal.berths) berth.closures &&= close(berth.closures);
  for (const crane of terminal.cranes) crane.outages &&= close(crane.outages);
  // A ban that stopped with the horizon would let vessels leave at its last boundary.
  terminal.movementBans &&= close(terminal.movementBans, after(1));
}

function supposedTerminal(terminal: Terminal, overrides: Overrides, faults: Fault[]): Terminal {
  const read = <Rule extends z.ZodType>(
    rule: Rule,
    value: unknown,
    path: string,
  ): z.output<Rule> | undefined => {
    const result = tryInput(rule, value, path);
    faults.push(...result.faults);
    return result.data;
  };
  const readSpan = <Rule extends z.ZodType>(
    rule: Rule,
    span: OpenSpan,
    path: string,
  ): z.output<Rule> | undefined => {
    const missing = (['from', 'to'] as const).filter((end) => span.repeats && !span[end]);
    const message = 'is missing, and a span that repeats needs it';
    faults.push(...missing.map((end) => ({ path: `${path}.${end}`, message })));
    return missing.length > 0 ? undefined : read(rule, { ...ALWAYS, ...span }, path);
  };
  const named = <T extends { name: string }>(
    list: T[],
    name: string,
    path: string,
  ): T | undefined => {
    const found = list.find((entry) => entry.name === name);
    const hint = suggest(
      name,
      list.map((entry) => entry.name),
    );
    if (!found) faults.push({ path, message: `is not in the terminal: ${quote(name)}${hint}` });
    return found;
  };

  const extraRule = z.int().min(-terminal.cranes.length).max(MOST_EXTRA_CRANES);
  const extra = read(extraRule, overrides.extraCranes ?? 0, 'extraCranes') ?? 0;
  terminal.cranes = resized(terminal.cranes, terminal.cranes.length + extra);
  const rate = { ...terminal.craneRate, ...overrides.craneRate };
  terminal.craneRate = read(craneRateRule, rate, 'craneRate') ?? terminal.craneRate;
  overrides.closures?.forEach(({ berth: name, ...span }, at) => {
    const berth = named(terminal.berths, name, `closures[${at}].berth`);
    const closure = readSpan(closureRule, span, `closures[${at}]`);
    if (!berth || !closure) return;
    faults.push(...markFaults(closure, berth, `closures[${at}]`));
    (berth.closures ??= []).push(closure);
  });
  overrides.outages?.forEach(({ crane: name, ...span }, at) => {
    const crane = named(terminal.cranes, name, `outages[${at}].crane`);
    const outage = readSpan(repeatingSpanRule, span, `outages[${at}]`);
    if (crane && outage) (crane.outages ??= []).push(outage);
  });

  if (overrides.craneUse) terminal.craneUse = overrides.craneUse;
  if (overrides.withoutMovementBans) delete terminal.movementBans;
  overrides.movementBans?.forEach((span, at) => {
    const ban = readSpan(movementBanRule, span, `movementBans[${at}]`);
    if (ban) (terminal.movementBans ??= []).push(ban);
  });
  if (overrides.movementLimits) {
    const rule = terminalRule.shape.movementLimits;
    terminal.movementLimits = nonEmpty(read(rule, overrides.movementLimits, 'movementLimits'));
  }
  for (const field of LATENESS_FIELDS) {
    if (overrides[field] === undefined) continue;
    Object.assign(terminal, { [field]: read(terminalRule.shape[field], overrides[field], field) });
  }
  return terminal;
}

/** An outage that repeats at every crane is a time at which the terminal does not work, so an extra crane has it too. */
function resized(cranes: Crane[], count: number): Crane[] {
  const kept = cranes.slice(0, count);
  const stops = (cranes.at(0)?.outages ?? []).filter(
    (stop) =>
      stop.repeats &&
      cranes.every(({ outages }) => outages?.some((own) => isDeepStrictEqual(own, stop))),
  );
  for (let number = 1; kept.length < count; number++) {
    const name = `Extra ${number}`;
    if (!kept.some((crane) => crane.name === name))
      kept.push({ name, ...(stops.length > 0 && { outages: [...stops] }) });
  }
  return kept;
}

function supposedCalls(content: Content, overrides: Overrides, faults: Fault[]): Call[] {
  const calls = new Map(content.calls.map((call) => [call.reference, call]));
  const berths = content.terminal.berths.map(({ name }) => name);
  const open = (reference: string, path: string): Call | undefined => {
    const message = `is not an open call within the horizon: ${quote(reference)}`;
    if (!calls.has(reference)) faults.push({ path, message });
    return calls.get(reference);
  };
  const checked = (value: object, path: string): Call | undefined => {
    const { data, faults: found } = tryInput(callRule, withoutNulls(value), path);
    faults.push(...found);
    if (data)
      faults.push(
        ...unknownBerthFaults(data, berths, path),
        ...callFaults(data, content.terminal.berths, path),
      );
    return data;
  };

  const taken = new Set(content.calls.map(({ reference }) => reference));
  overrides.extraCalls?.forEach((value, at) => {
    const call = checked(without(value, 'voyageNumber'), `extraCalls[${at}]`);
    if (!call) return;
    const message = `is already that of another call: ${quote(call.reference)}`;
    if (taken.has(call.reference)) faults.push({ path: `extraCalls[${at}].reference`, message });
    taken.add(call.reference);
    calls.set(call.reference, call);
  });
  overrides.calls?.forEach((override, at) => {
    const path = `calls[${at}]`;
    const stored = open(override.reference, `${path}.reference`);
    if (stored) faults.push(...idlePinFaults(stored, override, path));
    const call = stored && checked(overridden(stored, override, path), path);
    if (call) calls.set(call.reference, call);
  });
  overrides.withoutCalls?.forEach((reference, at) => {
    if (open(reference, `withoutCalls[${at}]`)) calls.delete(reference);
  });
  return [...calls.values()];
}

/** A vessel alongside lies where it is, so a pin on it would suppose nothing. */
function idlePinFaults({ reference, alongside }: Call, pin: CallOverride, path: string): Fault[] {
  if (!alongside) return [];
  const message = `cannot move ${quote(reference)}, which already lies at ${quote(alongside.berth)}`;
  return (['pinBerth', 'pinPosition', 'pinBerthing'] as const)
    .filter((field) => pin[field] !== undefined)
    .map((field) => ({ path: `${path}.${field}`, message }));
}

/** Work that is added to a vessel alongside, or taken from it, is work that it has yet to do. */
export function withWorkload(call: Call, workload: number): Call {
  const { alongside } = call;
  if (alongside?.workRemaining === undefined) return { ...call, workload };
  const workRemaining = Math.max(0, alongside.workRemaining + (workload - call.workload));
  return { ...call, workload, alongside: { ...alongside, workRemaining } };
}

function overridden(call: Call, override: CallOverride, path: string): object {
  const { lateByHours = 0, pinBerth, pinPosition, pinBerthing, unpin, ...fields } = override;
  const late = parseInput(lateRule, lateByHours, `overrides.${path}.lateByHours`) * HOUR;
  const eta = new Date(+new Date(fields.eta ?? call.eta) + late);
  const etd = fields.etd ?? new Date(Math.max(eta.getTime(), Date.parse(call.etd)));
  const supposed = { berth: pinBerth, position: pinPosition, berthing: pinBerthing };
  const pinned = Object.values(supposed).some((part) => part !== undefined);
  const pin = pinned ? supposed : unpin ? undefined : call.pin;
  return { ...withWorkload(call, fields.workload ?? call.workload), ...fields, eta, etd, pin };
}
