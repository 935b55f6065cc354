// The service that these tests share, and the steps that they take with it.
import { checkPlan, parseProblem } from '../../../src/library';
import { at, hourOf, usePort } from '../port';
import { smallQuay } from '../quay';

export const api = usePort();
const { attention, load, one, publish, read, recordActuals } = api;

export const solve = (id: string, input = {}) =>
  api.solve(id, { workLimit: 0.15, timeLimitSeconds: null, ...input });
export const replan = (id: string, hour: number, terms = {}) =>
  solve(id, { replan: { now: at(hour), ...terms } });
export const whatIf = (id: string, overrides: object) => solve(id, { overrides });

export async function published(problem = smallQuay()) {
  const port = await load(problem);
  const scheduleId = await solve(port.id);
  await publish(scheduleId);
  return { ...port, scheduleId };
}

/** Each served call's position, and its hours of berthing and departure. */
export async function stays(id: string) {
  const { assignments, problem, file } = await read(
    id,
    'problem file assignments { call { reference } positionMetres berthing departure }',
  );
  expect(checkPlan(parseProblem(problem), file).violations).toEqual([]);
  return Object.fromEntries(
    assignments.map(({ call, positionMetres, berthing, departure }) => [
      call.reference,
      `${positionMetres} m ${hourOf(berthing)}-${hourOf(departure)}`,
    ]),
  );
}

export const berthAt = (id: string, hour: number, positionMetres?: number) =>
  recordActuals(id, { berth: 'Quay', berthing: at(hour), positionMetres });
export const warningsOf = async (id: string) => (await read(id, 'warnings')).warnings.join('\n');
export const ofKind = async (id: string, hour: number, kind: string) =>
  (await attention(id, hour)).filter((item) => item.startsWith(kind));
const create = (what: string, key: string, type: string) => (id: string, input: object) =>
  one(
    `mutation ($id: ID!, $input: ${type}!) { create${what}(${key}: $id, input: $input) { id } }`,
    { id, input },
  );
export const ban = create('MovementBan', 'terminalId', 'MovementBanInput');
export const close = create('Closure', 'berthId', 'DowntimeInput');
export const stop = create('Outage', 'craneId', 'DowntimeInput');
export const limitReach = (id: string, reach: object[]) =>
  one(`mutation ($id: ID!, $input: CranePatch!) { updateCrane(id: $id, input: $input) { id } }`, {
    id,
    input: { reach },
  });
