/** Adds to a terminal the rules that the flags of `quay-flags.ts` state. */
import {
  closureRule,
  continuousRule,
  markFaults,
  movementBanRule,
  movementLimitRule,
  parseInput,
  reachRule,
  repeatingSpanRule,
  shallowRule,
  withoutNulls,
} from '../../formats/problem';
import { quote } from '../../formats/text/quote';
import { refusal } from '../../formats/text/refusal';
import { suggest } from '../../formats/text/suggest';
import type { Berth, Crane, Terminal } from '../../solver/problem';
import { withPaths } from '../table-flags';
import type { QuayFlags } from './quay-flags';
import { RuleText } from './rule-text';
import { SPAN_SETTINGS, spanFields } from './span-text';

/** Where vessels may lie and cranes may work, and how many vessels may move. */
export function withLayout(plain: Terminal, flags: QuayFlags): Terminal {
  const terminal = structuredClone({ ...plain, craneUse: flags.craneUse });
  makeContinuous(terminal, flags);
  for (const text of flags.shallow ?? []) {
    const rule = new RuleText('--shallow', text, ['depth', 'berth']);
    const berth = berthOf(rule, terminal);
    const { fromMetre = 0, toMetre = berth.length } = rule.marks(rule.value);
    const fields = { fromMetre, toMetre, depth: rule.number('depth') };
    const shallow = rule.checked(shallowRule, fields, (marks) => markFaults(marks, berth, ''));
    (berth.shallows ??= []).push(shallow);
  }
  for (const text of flags.reach ?? []) {
    const rule = new RuleText('--reach', text, ['berth', 'metres']);
    const berth = berthOf(rule, terminal);
    const fields = { berth: berth.name, ...rule.marks(rule.text('metres')) };
    const reach = rule.checked(reachRule, fields, (marks) => markFaults(marks, berth, ''));
    for (const crane of cranesOf(rule, rule.value, terminal)) (crane.reach ??= []).push(reach);
  }
  terminal.movementLimits = flags.movementLimit?.map((text) => {
    const rule = new RuleText('--movement-limit', text, ['minutes', 'min-length']);
    return rule.checked(movementLimitRule, {
      moves: rule.number(),
      minutes: rule.number('minutes'),
      minLength: rule.number('min-length'),
    });
  });
  return terminal;
}

/** Closures, outages and bans. Those that are given by times of day hold from `start` on. */
export function withSpans(plain: Terminal, flags: QuayFlags, start: number): Terminal {
  const terminal = structuredClone(plain);
  const { timeZone } = terminal;
  for (const text of flags.closure ?? []) {
    const rule = new RuleText('--closure', text, ['berth', 'metres', ...SPAN_SETTINGS]);
    const berth = berthOf(rule, terminal);
    const fields = { ...spanFields(rule, timeZone, start), ...rule.marks(rule.text('metres')) };
    const closure = rule.checked(closureRule, fields, (marks) => markFaults(marks, berth, ''));
    (berth.closures ??= []).push(closure);
  }
  for (const text of flags.outage ?? []) {
    const rule = new RuleText('--outage', text, ['cranes', ...SPAN_SETTINGS]);
    const outage = rule.checked(repeatingSpanRule, spanFields(rule, timeZone, start));
    for (const crane of cranesOf(rule, rule.text('cranes'), terminal)) {
      (crane.outages ??= []).push(outage);
    }
  }
  terminal.movementBans = flags.ban?.map((text) => {
    const rule = new RuleText('--ban', text, ['min-length', ...SPAN_SETTINGS]);
    const minLength = rule.number('min-length');
    return rule.checked(movementBanRule, { ...spanFields(rule, timeZone, start), minLength });
  });
  return terminal;
}

function makeContinuous({ berths }: Terminal, { continuous, step, gap }: QuayFlags): void {
  if (continuous === undefined) {
    if ((step ?? gap) === undefined) return;
    throw refusal('--step and --gap count only at a continuous berth: give --continuous.');
  }
  const spacing = withPaths(
    (path) => `--${path}`,
    () => parseInput(continuousRule, withoutNulls({ step, gap })),
  );
  const names = continuous === true ? berths.map(({ name }) => name) : continuous.split(',');
  for (const name of names) {
    const berth = berthNamed(name.trim(), berths, (message) => refusal(`--continuous: ${message}`));
    if (berth.length === undefined) {
      throw refusal(
        `A continuous berth needs a length, and ${quote(berth.name)} has none: give --berths as NAME:LENGTH.`,
      );
    }
    berth.continuous = spacing;
  }
}

function berthNamed(name: string, berths: Berth[], refuse: (message: string) => Error): Berth {
  const berth = berths.find((one) => one.name === name);
  if (berth) return berth;
  const names = berths.map((one) => one.name);
  throw refuse(`${quote(name)} is not one of --berths${suggest(name, names)}`);
}

/** The berth that a rule names, or the only one. */
function berthOf(rule: Pick<RuleText<'berth'>, 'text' | 'refusal'>, { berths }: Terminal): Berth {
  const name = rule.text('berth');
  if (name !== undefined) return berthNamed(name, berths, (message) => rule.refusal(message));
  if (berths.length === 1) return berths[0];
  throw rule.refusal('there are several berths, so it needs berth=NAME');
}

/** The cranes of `3`, `1-4` or `QC1-QC4`; all, if none is named. */
function cranesOf(
  rule: Pick<RuleText<never>, 'refusal'>,
  text: string | undefined,
  { cranes }: Terminal,
): Crane[] {
  if (text === undefined) return cranes;
  const [, first, last = first] = /^(?:QC)?(\d+)(?:\s*-\s*(?:QC)?(\d+))?$/i.exec(text) ?? [];
  const [from, to] = [Number(first), Number(last)];
  if (from >= 1 && from <= to && to <= cranes.length) return cranes.slice(from - 1, to);
  throw rule.refusal(`${quote(text)} is not a crane or a range of them within 1-${cranes.length}`);
}
