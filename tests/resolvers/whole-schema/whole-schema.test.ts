import { runInThisContext } from 'node:vm';
import { execute, getNamedType, isInputObjectType, parse, subscribe } from 'graphql';
import { LRUCache } from 'lru-cache';
import { Client } from 'pg';
import { createDatabase } from '../../../src/db/client';
import { builtInCaller } from '../../../src/planning/access/caller';
import { buildApiSchema } from '../../../src/resolvers/api-schema';
import { createContext } from '../../../src/resolvers/context';
import { toApiError } from '../../../src/resolvers/errors';
import { scaled } from '../../support/property-scale';
import { useService } from '../../support/service';
import { CacheModel } from './cache-model';
import { required, withOddValues } from './odd-values';
import { operations } from './operations';
import { everything, operationOn, ruleOf } from './selection';
import { buildWorld, type World } from './world';

const schema = buildApiSchema();
const service = useService({ QUAYPLAN_ALLOW_PRIVATE_WEBHOOKS: 'true' });
const ROLES = ['VIEWER', 'FLEET', 'PLANNER', 'ADMIN'];
const CARRIER = { role: 'FLEET', carrier: 'Azure' };
/** Ids that only narrow a list which is already limited to the key's terminals. */
const FILTERS = ['auditTrail.terminalId', 'auditTrail.keyId', 'auditTrail.subjectId'];
/** Previews, and what has nothing to do in this world: its runs are over, and the list is empty. */
const CHANGE_NOTHING = /^(preview|cancel|importVesselSchedules)/;
const ADD_A_TERMINAL = ['importProblem', 'loadExample', 'createTerminal'];
/** Places whose values go straight to code that another operation's odd values already try. */
const PROBED_ELSEWHERE = {
  // By upsertCalls, for a new call. Of a stored one, updateCall tries the call's own fields.
  createCall: /^input\.(?!reference|nulls)/,
  updateCall: /^input\.\w+\./,
  // By the imports, which do all that a preview does and then write.
  previewCallList: /^input\.\w+\./,
  previewVesselSchedules: /^input\.\w+\./,
  previewTideTable: /^input\.\w+\./,
};

const rootFields = ['Query', 'Mutation', 'Subscription'].flatMap((root) =>
  Object.values<any>((schema.getType(root) as any).getFields()).map((field) => ({
    root,
    field,
    name: field.name,
  })),
);

// A mutation's answer is read here inside its transaction, several statements at once, of which pg
// warns. The service never does that. pg sees the real `process`, and not jest's copy.
const realProcess = runInThisContext('process');
beforeAll(() => void (realProcess.noDeprecation = true));
afterAll(() => void (realProcess.noDeprecation = false));

let home: World;
let foreign: World;
beforeAll(async () => {
  [home, foreign] = await Promise.all(['Home', 'Foreign'].map((mark) => buildWorld(service, mark)));
});

/** The answer, or a stream's first event. A mutation is rolled back, so every test meets the same world. */
async function attempt(
  { root, field, within = '' },
  limits,
  variableValues,
  selection = everything(field.type, () => false),
  db: any = service.db,
  // With no run under way, this one has nothing to say at first.
  speaks = field.name !== 'runChanged',
  /** Sees the database as a mutation has left it. */
  beforeRollback?: (tx) => Promise<void>,
) {
  const caller = limits && { ...builtInCaller('test', 'Test key'), ...limits };
  const document = parse(operationOn(root, field, variableValues, selection, within));
  const request = (db) => ({
    schema,
    document,
    variableValues,
    contextValue: createContext({ ...service.services, db }, caller),
  });
  let result;
  let audited = 0;
  if (root === 'Query') result = await execute(request(db));
  if (root === 'Mutation') {
    const undo = new Error('Rolled back');
    const run = async (tx) => {
      result = await execute(request(tx));
      audited = await tx.auditEntry.count({ where: { keyId: 'test' } });
      await beforeRollback?.(tx);
      throw undo;
    };
    await expect(db.$transaction(run)).rejects.toBe(undo);
  }
  if (root === 'Subscription') {
    const stream: any = await subscribe(request(db));
    result = stream.errors
      ? stream
      : speaks
        ? (await stream.next()).value
        : { data: { answer: {} } };
    await stream.return?.();
  }
  const errors = result.errors
    ?.map(toApiError)
    .map(({ message, extensions, path }) => ({ message, path, ...extensions }));
  const text = JSON.stringify({ data: result.data, errors }, (key, value) =>
    key === 'base64' ? atob(value) : value,
  );
  return { answer: result.data?.answer ?? null, code: errors?.[0].code, errors, text, audited };
}

const found = (text: string, secrets: string[]) =>
  secrets.filter((secret) => text.includes(secret));
const swapped = (args, id, other) => JSON.parse(JSON.stringify(args).replaceAll(id, other));
const isRefused = ({ answer, code }) => answer === null && [undefined, 'NOT_FOUND'].includes(code);

/** The places in an input that take an id and are not given one. */
function idsNotGiven(inputs, given, path): string[] {
  return inputs.flatMap(({ name, type }) => {
    const [named, value] = [getNamedType(type)!, [given?.[name]].flat()[0]];
    if (isInputObjectType(named))
      return idsNotGiven(Object.values(named.getFields()), value, `${path}.${name}`);
    return named.name === 'ID' && value === undefined ? [`${path}.${name}`] : [];
  });
}

/** The places in which an odd value is not taken, nor refused with a code and a path. */
async function mishandled(field, given, send: (args: object) => ReturnType<typeof attempt>) {
  const own = `${home.mark} Azure waits`;
  const named = { reference: own, call: own, berth: `${home.mark} berth`, crane: `${home.mark} 1` };
  const all = withOddValues(field.args, { ...required(field.args, named), ...given }, named);
  const cases = [...all]
    .filter(({ place }) => !PROBED_ELSEWHERE[field.name]?.test(place))
    // Below a scale of 1, an evenly spread share of them.
    .filter((_, index) => scaled(index + 1) > scaled(index));
  const places: string[] = [];
  for (const { place, args, parts = [] } of cases) {
    const error = (await send(args)).errors?.[0];
    if (error && error.inputPath === undefined) places.push(`${place}: ${error.code}`);
    if (error) cases.push(...parts);
  }
  return places;
}

test('operations.ts lists exactly the operations of the schema', () => {
  const listed = Object.entries(operations(home)).flatMap(([root, fields]) =>
    Object.keys(fields).map((name) => `${root}.${name}`),
  );
  expect(listed.sort()).toEqual(rootFields.map(({ root, name }) => `${root}.${name}`).sort());
});

describe.each(rootFields)('$root $name', (operation) => {
  const { root, name, field } = operation;
  const stated = () => {
    const [access, args] = operations(home)[root][name];
    return { role: access.replace('+', ''), carriers: access.endsWith('+'), args };
  };

  test('refuses a missing key and lower roles, serves its own role, and audits a change', async () => {
    const { role, args } = stated();
    expect((await attempt(operation, undefined, args)).code).toBe('UNAUTHENTICATED');
    for (const lower of ROLES.slice(0, ROLES.indexOf(role))) {
      expect((await attempt(operation, { role: lower }, args)).code).toBe('FORBIDDEN');
    }
    const { errors, audited } = await attempt(operation, { role }, args);
    expect(errors).toBeUndefined();
    expect(audited > 0).toBe(root === 'Mutation' && !CHANGE_NOTHING.test(name));
  });

  test('takes an odd value in any argument, or refuses it by its path', async () => {
    // A stream that is given an odd cursor or vessel rightly stays silent.
    const send = (args) => attempt(operation, {}, args, undefined, undefined, false);
    expect(await mishandled(field, stated().args, send)).toEqual([]);
  });

  test('never leaves a key’s terminals, by an argument or through nested fields', async () => {
    const { args } = stated();
    // Only here, since it would make each of this operation's many odd values dearer to try.
    if (name === 'startSolve') Object.assign((args as any).input, { addsTo: home.whatIf });
    const limits = { terminalIds: [home.terminal] };
    const whole = await attempt(operation, limits, args, everything(field.type));
    if (ADD_A_TERMINAL.includes(name)) return expect(whole.code).toBe('FORBIDDEN');
    expect(whole.errors).toBeUndefined();
    expect(found(whole.text, [foreign.mark, ...Object.values(foreign.ids)])).toEqual([]);

    expect(idsNotGiven(field.args, args, name).filter((place) => !FILTERS.includes(place))).toEqual(
      [],
    );
    for (const [kind, id] of Object.entries(home.ids)) {
      if (!JSON.stringify(args).includes(id)) continue;
      const outside = await attempt(operation, limits, swapped(args, id, foreign.ids[kind]));
      const absent = await attempt(operation, limits, swapped(args, id, 'absent'));
      expect(outside.answer).toBeNull();
      expect(outside.text.replaceAll(foreign.ids[kind], 'absent')).toBe(absent.text);
    }
  });

  test('tells a carrier’s key nothing of another carrier', async () => {
    const { carriers, args } = stated();
    const open = everything(field.type, (type, inner) => ruleOf(type, inner)?.carriers);
    const whole = await attempt(operation, CARRIER, args, open);
    if (!carriers) return expect(whole.code).toBe('FORBIDDEN');
    expect(whole.errors).toBeUndefined();
    expect(found(whole.text, ['Brine', ...Object.values(home.rival)])).toEqual([]);

    for (const [kind, id] of Object.entries(home.rival)) {
      if (!JSON.stringify(args).includes(home[kind])) continue;
      expect(isRefused(await attempt(operation, CARRIER, swapped(args, home[kind], id)))).toBe(
        true,
      );
    }
  });
});

const query = (name) => rootFields.find((one) => one.root === 'Query' && one.name === name)!;

test.each([
  ['Terminal', 'terminal', 'terminal'],
  ['Call', 'call', 'call'],
  ['SolveRun', 'solveRun', 'run'],
  ['Schedule', 'schedule', 'schedule'],
])('the fields of a %s take an odd value, or refuse it by its path', async (type, name, kind) => {
  for (const field of Object.values<any>((schema.getType(type) as any).getFields())) {
    const operation = { root: 'Query', field, within: `${name}(id: "${home[kind]}")` };
    const send = (args) => attempt(operation, {}, args);
    expect(await mishandled(field, {}, send)).toEqual([]);
  }
});

describe('no two objects with one cacheKey differ', () => {
  const whole = (operation, limits, args) => {
    const open = (type, field) => !limits.carrier || ruleOf(type, field)?.carriers;
    return attempt(operation, limits, args, everything(operation.field.type, open));
  };

  test('in any query or stream, whole, narrowed to a vessel, or read by a carrier', async () => {
    const cache = new CacheModel();
    const byId = new CacheModel(({ __typename, id }) => id && `${__typename} ${id}`);
    for (const operation of rootFields.filter(({ root }) => root !== 'Mutation')) {
      const [access, args] = operations(home)[operation.root][operation.name];
      const narrows = operation.field.args.some(({ name }) => name === 'imo');
      for (const limits of access.endsWith('+') ? [{}, CARRIER] : [{}]) {
        for (const given of narrows ? [args, { ...args, imo: home.imo }] : [args]) {
          const { answer, errors } = await whole(operation, limits, given);
          expect(errors).toBeUndefined();
          cache.write(answer);
          byId.write(answer);
        }
      }
    }
    expect(cache.conflicts).toEqual([]);
    // The world has each of these in two forms, so a key that was only the id would fail.
    expect(byId.conflicts.map((place) => place.split('.')[0])).toEqual(
      expect.arrayContaining(
        'Call Vessel Berth Closure Crane Outage MovementBan Publication Schedule Assignment Terminal'.split(
          ' ',
        ),
      ),
    );
  });

  test('in the answer to any mutation, and the terminal as it leaves it', async () => {
    const terminal = query('terminal');
    const isData = (_type, field) =>
      !/^(schedules|solveRuns|studies|publi|tideWindows|warnings)|Estimate$/.test(field.name);
    const data = everything(terminal.field.type, isData);
    for (const operation of rootFields.filter(({ root }) => root === 'Mutation')) {
      const selection = everything(operation.field.type, isData);
      if (!selection.includes('cacheKey')) continue;
      const cache = new CacheModel();
      const [, args] = operations(home).Mutation[operation.name];
      const readBack = async (tx) =>
        cache.write((await attempt(terminal, {}, { id: home.terminal }, data, tx)).answer);
      cache.write(
        (await attempt(operation, {}, args, selection, undefined, true, readBack)).answer,
      );
      expect([operation.name, ...cache.conflicts]).toEqual([operation.name]);
    }
  });
});

test('the world holds what those tests look for, where a key without limits can see it', async () => {
  const [terminals, schedule] = [query('terminals'), query('schedule')];
  expect((await attempt(terminals, {}, {}, '{ nodes { name } }')).text).toContain(foreign.mark);
  for (const selection of [
    'assignments { waits { heldBy } }',
    'unscheduled { reason }',
    'freshness { changes { name } }',
    'freshness { violations { calls } }',
  ]) {
    expect((await attempt(schedule, {}, { id: home.schedule }, `{ ${selection} }`)).text).toContain(
      'Brine',
    );
  }
});

test('an admin of one terminal cannot filter its way into the audit trail of another', async () => {
  const read = (args) =>
    attempt(query('auditTrail'), { terminalIds: [home.terminal] }, args, '{ totalCount }');
  expect((await read({ terminalId: foreign.terminal })).code).toBe('NOT_FOUND');
  expect((await read({ subjectId: foreign.terminal, keyId: 'admin' })).answer).toEqual({
    totalCount: 0,
  });
});

test.each([
  ...['cost', 'lowerBound', 'gap', 'changeCost', 'served', 'warnings', 'file'],
  ...['saving', 'breakdown', 'priceEstimates', 'berthOccupancy', 'craneUse', 'simulation'].map(
    (name) => `${name} { __typename }`,
  ),
  'simulated { __typename }',
  'run { events { sequence } }',
  'run { latestEvent { sequence } }',
])('a carrier’s key is refused the whole schedule’s %s', async (selection) => {
  expect(
    (await attempt(query('schedule'), CARRIER, { id: home.schedule }, `{ ${selection} }`)).code,
  ).toBe('FORBIDDEN');
});

// These types span carriers, so a field that is added to one must be opened to them on purpose.
test.each([
  [
    'Terminal',
    'berths bufferMinutes calls carrierPunctuality channelDepth costsReservedToPlanners craneRate craneUse cranes createdAt draftsHiddenFromCarriers facilityCode graceMinutes id lashingMinutes mooringMinutes movementBans movementLimits name profiles publications publishedPlan publishedSchedule punctuality punctualityEstimate revision schedules shifts slotMinutes solveRuns tideCoverage tideCycles tideMadeUp tideReadings timeZone unLocode underKeelClearance version vessels workloadUnit',
  ],
  [
    'SolveRun',
    'automatic confidence createdAt distribution finishedAt from id kind method model objective schedule slotMinutes startedAt state terminalId timeLimitSeconds to',
  ],
  [
    'Schedule',
    'assignments confidence craneMode createdAt distribution editedByHand freshness from id kind method model objective problem proofScope publishable published run setting slotMinutes standing status terminalId to unscheduled',
  ],
  ['Publication', 'assignments freshness id number publishedAt schedule terminalId'],
  ['ScheduleComparison', 'moves'],
])('a carrier’s key may read no more of a %s than is listed here', (name, listed) => {
  const type: any = schema.getType(name);
  const open = Object.values<any>(type.getFields()).filter(
    (field) => ruleOf(type, field)?.carriers && field.name !== 'cacheKey',
  );
  expect(open.map((field) => field.name).sort()).toEqual(listed.split(' '));
});

test.each(['full', 'empty'])(
  'SQL statements do not grow with the page, caches %s',
  async (caches) => {
    const url = new URL(service.databaseUrl);
    url.searchParams.set('application_name', 'counted');
    // On one connection the answers come in order, so the same loads are batched each time.
    const db = createDatabase(url.href, 1);
    if (caches === 'empty') jest.spyOn(LRUCache.prototype, 'get').mockReturnValue(undefined);
    const sent = jest.spyOn(Client.prototype, 'query');
    async function statements(first) {
      const terminals = query('terminals');
      const paged = (type, field) => !['simulation', 'risk'].includes(field.name);
      const selection = everything(terminals.field.type, paged).replace(
        /\b(calls|vessels|tideCycles|solveRuns|schedules) (?=\{ __typename edges)/g,
        `$1(first: ${first}) `,
      );
      sent.mockClear();
      const { errors, text } = await attempt(terminals, {}, { first }, selection, db);
      expect(errors).toBeUndefined();
      const count = sent.mock.contexts.filter(
        (client: any) => client.connectionParameters.application_name === 'counted',
      ).length;
      return { count, size: text.length };
    }
    try {
      // The large page holds the small one, so this fills the caches for both.
      await statements(50);
      const [small, large] = [await statements(1), await statements(50)];
      expect(large.size).toBeGreaterThan(3 * small.size);
      expect(small.count).toBeGreaterThan(0);
      expect(large.count).toBeLessThanOrEqual(small.count);
    } finally {
      jest.restoreAllMocks();
      await db.$disconnect();
    }
  },
);
