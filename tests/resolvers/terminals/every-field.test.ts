// No field of a problem is lost on its way through the service. The input rules say which fields
// there are, so a new one fails here until it is stored and served.
import { join } from 'node:path';
import fc from 'fast-check';
import { z } from 'zod';
import { readBackup } from '../../../src/db/backup/read-backup';
import { restoreBackup } from '../../../src/db/backup/restore-backup';
import { writeBackup } from '../../../src/db/backup/write-backup';
import {
  berthRule,
  callFieldsRule,
  closureRule,
  craneRule,
  movementBanRule,
  repeatingSpanRule,
  terminalRule,
  vesselRule,
} from '../../../src/formats/problem';
import { buildApiSchema } from '../../../src/resolvers/api-schema';
import { freshDatabaseUrl } from '../../support/database';
import { useProcesses } from '../../support/process';
import { scaled } from '../../support/property-scale';
import { startTestService } from '../../support/service';
import { at } from '../harbour';
import { usePort } from '../port';

const api = usePort();
const folder = useProcesses(afterAll).folder();
const EXPORT = `query ($id: ID!) { exportProblem(terminalId: $id) }`;

const { constant, constantFrom, integer } = fc;
const number = (min: number, max: number) =>
  fc.double({ min, max, noNaN: true }).map((value) => value + 0);
const instant = (min: number, max: number) =>
  integer({ min: min * 60, max: max * 60 }).map((minute) => at(minute / 60));
const text = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 8 }).map((rest) => `='${rest}`);
const unwrap = (rule: any) => (rule instanceof z.ZodOptional ? rule.unwrap() : rule);

/** Values for all of a rule's fields. A number that is not given is drawn from the low end of its range. */
function every(rule: z.ZodObject, given: Record<string, fc.Arbitrary<unknown>>) {
  const fields = Object.entries(rule.shape).map(([name, field]) => {
    const plain = unwrap(field);
    if (given[name]) return [name, given[name]];
    if (!(plain instanceof z.ZodNumber)) throw new Error(`Give this test values for ${name}.`);
    const [low, high] = [Math.max(plain.minValue, 0), Math.min(plain.maxValue, 10)];
    return [name, plain.isInt ? integer({ min: low, max: high }) : number(low + 0.01, high - 0.01)];
  });
  return fc.record(Object.fromEntries(fields), { noNullPrototype: true }) as fc.Arbitrary<any>;
}

const { terminal: t, call: c } = { terminal: terminalRule.shape, call: callFieldsRule.shape };
const repeating = {
  ...{ from: instant(60, 64), to: instant(65, 70), until: instant(200, 300) },
  repeats: constantFrom('daily', 'weekly'),
};
const marks = { fromMetre: number(0, 100), toMetre: number(200, 300) };
const one = (list: z.ZodType, given = {}) => fc.tuple(every(unwrap(list).element, given));
const rate = every(t.craneRate, { mean: number(25, 40) });
const punctuality = one(t.punctuality, { onTime: number(0, 1) });
const berths = constantFrom(['North'], ['South', 'North']);
const profiles = fc.tuple(
  every(unwrap(t.profiles).element, {
    name: text,
    berths,
    cranes: constant([2, 2, 3, 3]),
    slotMinutes: constant(30),
  }),
);
const berth = (name: string) =>
  every(berthRule, {
    name: constant(name),
    length: number(300, 400),
    depth: number(21, 25),
    closures: one(berthRule.shape.closures, { ...repeating, ...marks }),
    continuous: every(unwrap(berthRule.shape.continuous), { step: constantFrom(5, 12.5) }),
    shallows: one(berthRule.shape.shallows, { ...marks, depth: number(21, 25) }),
  });
const { outages, reach } = t.cranes.element.shape;
const reachAt = (name: string) =>
  every(unwrap(reach).element, { ...marks, berth: constant(name), fromMetre: constant(0) });
const crane = (name: string) =>
  every(t.cranes.element, {
    name: constant(name),
    outages: one(outages, repeating),
    reach: fc.tuple(reachAt('South'), reachAt('North')),
  });

const call = (reference: string, imo: string) =>
  every(callFieldsRule, {
    ...{ reference: constant(reference), carrier: text, berths, profiles, craneRate: rate },
    punctuality,
    vessel: every(vesselRule, { name: text, imo: constant(imo) }),
    ...{ eta: instant(0, 5), etd: instant(6, 30), latestDeparture: instant(50, 55) },
    ...{ minCranes: integer({ min: 1, max: 2 }), maxCranes: integer({ min: 3, max: 4 }) },
    pin: every(unwrap(c.pin), {
      ...{ berth: constant('North'), berthing: constantFrom(at(20), at(21)) },
      ...{ cranes: constant([2, 2, 3, 3]), slotMinutes: constant(30) },
      position: constantFrom(0, 25, 50),
    }),
    preferred: every(unwrap(c.preferred), { berth: constantFrom('North', 'South') }),
    // The rest of its profile belongs to one solve, and an import refuses it.
    alongside: every(
      unwrap(c.alongside).omit({ cranes: true, handlingStart: true, slotMinutes: true }),
      {
        ...{ berth: constant('South'), since: instant(-5, 0) },
      },
    ),
  });

const problem = fc.record(
  {
    format: constant('quayplan-problem/1'),
    name: text,
    asOf: instant(-100, 0),
    horizon: constant({ start: at(0), end: at(72), slotMinutes: 60 }),
    terminal: every(terminalRule, {
      ...{
        name: text,
        timeZone: constant('Europe/Madrid'),
        channelDepth: number(25, 30),
        craneRate: rate,
        profiles,
      },
      craneUse: constantFrom('profiles', 'flexible'),
      movementBans: one(t.movementBans, repeating),
      movementLimits: one(t.movementLimits),
      punctuality,
      carrierPunctuality: one(t.carrierPunctuality, { carrier: text, punctuality }),
      berths: fc.tuple(berth('North'), berth('South')),
      cranes: fc.tuple(...['QC1', 'QC2', 'QC3', 'QC4'].map(crane)),
      tide: fc.tuple(
        ...[0, 1, 2].map((hour) => every(unwrap(t.tide).in.element, { time: constant(at(hour)) })),
      ),
    }),
    calls: fc.tuple(call('LYING', '9321483'), call('COMING', '9811000')).map(([lying, coming]) => {
      delete coming.alongside;
      return [lying, coming];
    }),
  },
  { noNullPrototype: true },
);

/** With instants in UTC, as a snapshot has them. */
const comparable = (value: object) =>
  JSON.parse(JSON.stringify(value), (_, each) =>
    typeof each === 'string' && /^\d{4}-\d\d-\d\dT/.test(each) ? new Date(each).toJSON() : each,
  );

test('a problem with every field survives import, storage, a snapshot, an export and a backup', async () => {
  const imported = new Map<string, object>();
  const survives = fc.asyncProperty(problem, async (given) => {
    const { id } = await api.load(given);
    imported.set(id, given);
    const snapshot = await api.read(await api.solve(id, { method: 'FCFS' }), 'problem');
    expect(comparable(snapshot.problem)).toEqual(comparable(given));
    // A change writes the whole call again.
    const { calls } = await api.terminal(id, 'calls { nodes { id etd } }');
    for (const { id: callId, etd } of calls.nodes) {
      await api.updateCall(callId, { etd: at(40) });
      await api.updateCall(callId, { etd });
    }
    const { horizon, ...exported } = await api.one(EXPORT, { id });
    expect(horizon.start).toBe(given.horizon.start);
    expect({ ...exported, horizon: given.horizon }).toEqual(given);
  });
  await fc.assert(survives, {
    seed: 12,
    endOnFailure: true,
    numRuns: scaled(10),
  });

  const [file, url] = [join(folder, 'backup.gz'), await freshDatabaseUrl('empty')];
  await writeBackup(api.service.databaseUrl, file);
  await restoreBackup(url, await readBackup(file));
  const restored = await startTestService({ DATABASE_URL: url }, { worker: false });
  try {
    for (const [id, given] of imported) {
      const { exportProblem } = await restored.client().data(EXPORT, { id });
      expect(exportProblem).toEqual({ ...given, horizon: exportProblem.horizon });
    }
  } finally {
    await restored.stop();
  }
});

test.each([
  ['Call CallInput CallPatch CallUpsertInput', callFieldsRule.omit({ alongside: true })],
  ['Vessel VesselInput VesselPatch', vesselRule],
  ['Berth BerthInput BerthPatch', berthRule.omit({ closures: true })],
  [
    'Terminal TerminalInput TerminalPatch',
    terminalRule.omit({
      berths: true,
      cranes: true,
      profiles: true,
      tide: true,
      movementBans: true,
    }),
  ],
  ['Crane CraneInput CranePatch', craneRule.omit({ outages: true })],
  ['Closure DowntimeInput DowntimePatch ClosureOverrideInput', closureRule],
  ['Outage OutageOverrideInput', repeatingSpanRule],
  ['MovementBan MovementBanInput MovementBanPatch MovementBanOverrideInput', movementBanRule],
  ['PunctualityRow PunctualityRowInput', unwrap(t.punctuality).element],
  ['Pin PinInput', unwrap(c.pin)],
  ['PreferredPlace PreferredPlaceInput', unwrap(c.preferred)],
])('%s have every field of the problem file', (types, rule) => {
  const schema = buildApiSchema();
  for (const name of types.split(' ')) {
    const served = (schema.getType(name) as any).getFields();
    expect([
      name,
      Object.keys(rule.shape).filter((field) => !served[field] && !served[`${field}Metres`]),
    ]).toEqual([name, []]);
  }
});
