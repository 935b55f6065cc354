import { parseProblem } from '../../../src/library';
import { at, call } from '../port';
import { smallQuay } from '../quay';
import { api, berthAt, ofKind, published, replan, solve, stays, warningsOf } from './steps';

const { attention, load, one, publish, read, recordActuals, updateCall } = api;

describe('a re-plan', () => {
  const exported = (id: string) =>
    one(`query ($id: ID!) { exportProblem(terminalId: $id) }`, { id });

  test('takes vessels with no recorded position to lie side by side as published', async () => {
    const port = await published();
    await berthAt(port.WEST, 2);
    await berthAt(port.EAST, 2);
    const id = await replan(port.id, 4);
    expect(await stays(id)).toEqual({ WEST: '0 m 2-6', EAST: '400 m 2-6', NEXT: '0 m 6-10' });
    expect([await warningsOf(id), await attention(port.id, 4)]).toEqual(['', []]);
    await recordActuals(port.WEST, { positionMetres: 0 });
    expect((await exported(port.id)).warnings).toEqual([
      'EAST is written as lying at Quay, 400 to 700 m, but its position is the planned one.',
    ]);
  });

  test('keeps a frozen call’s position, though another has become cheaper', async () => {
    const port = await published();
    await updateCall(port.NEXT, {
      preferred: { berth: 'Quay', positionMetres: 200, costPerMetre: 1 },
    });
    expect((await stays(await replan(port.id, 1, { freezeHours: 12 }))).NEXT).toBe('0 m 6-10');
    expect((await stays(await replan(port.id, 1))).NEXT).toBe('200 m 6-10');
  });

  test('assumes a free place for want of a plan, and goes on saying so until it is recorded', async () => {
    const port = await load(smallQuay());
    await berthAt(port.EAST, 2, 33);
    await berthAt(port.WEST, 2);
    for (const hour of [3, 4]) {
      const id = await replan(port.id, hour);
      expect(await stays(id)).toMatchObject({ EAST: '33 m 2-6', WEST: '360 m 2-6' });
      expect(await warningsOf(id)).toContain(
        'WEST lies at Quay with no recorded position. It is taken to lie from 360 to 660 m',
      );
      await publish(id);
    }
    expect(await ofKind(port.id, 4, 'ASSUMED_PLACE')).toEqual(['ASSUMED_PLACE WEST']);
    await recordActuals(port.WEST, { positionMetres: 380 });
    expect(await ofKind(port.id, 4, 'ASSUMED_PLACE')).toEqual([]);
  });

  test('survives an unknown length and a position off the berth, and so does an export', async () => {
    const unmeasured = (name: string, eta: number) =>
      call(name, eta, eta + 4, { vessel: { name }, berths: ['Quay'] });
    const port = await load(
      smallQuay({}, [unmeasured('A', 2), call('B', 2, 6), unmeasured('C', 9)]),
    );
    await berthAt(port.A, 2, 0);
    await berthAt(port.B, 2, 4000);
    const id = await replan(port.id, 3);
    expect(await stays(id)).toEqual({ A: '0 m 2-6', B: '400 m 2-6' });
    expect((await read(id, 'assignments { lengthMetres }')).assignments).toContainEqual({
      lengthMetres: 400,
    });
    expect(await attention(port.id, 3)).toEqual([
      'DOUBTFUL_RECORD B',
      'ASSUMED_PLACE A',
      'MISSING_LENGTH C',
    ]);
    expect(Object.keys(await stays(await solve(port.id))).sort()).toEqual(['A', 'B']);
    const file = parseProblem(await exported(port.id));
    expect(file.calls[1].alongside.position).toBe(400);
    expect(file.warnings).toEqual([
      'A is written as lying at Quay, 0 to 400 m, but its length is assumed.',
      'B is written as lying at Quay, 400 to 700 m, but its position is assumed.',
    ]);
    expect(await exported((await load(file)).id)).not.toHaveProperty('warnings');
  });

  test('goes on when a berth becomes discrete under a vessel', async () => {
    const port = await published();
    await berthAt(port.WEST, 2, 0);
    await api.updateBerth(port.Quay, { continuous: null });
    expect(await stays(await replan(port.id, 3, { freezeHours: 12 }))).toMatchObject({
      WEST: 'null m 2-6',
    });
    await api.updateBerth(port.Quay, { continuous: {} });
    expect(await stays(await replan(port.id, 3))).toMatchObject({ WEST: '0 m 2-6' });
  });

  test('takes a vessel as gone only after another has used its own stretch', async () => {
    const port = await load(smallQuay());
    await berthAt(port.WEST, 2, 0);
    await recordActuals(port.EAST, {
      berth: 'Quay',
      positionMetres: 300,
      berthing: at(3),
      departure: at(4),
    });
    await recordActuals(port.NEXT, { berth: 'Quay', berthing: at(7), departure: at(8) });
    expect(await attention(port.id, 9)).toEqual(['OVERDUE_DEPARTURE WEST']);
    await recordActuals(port.NEXT, { positionMetres: 200 });
    expect(await attention(port.id, 9)).toEqual(['ASSUMED_DEPARTED WEST NEXT']);
  });

  test('a vessel that is taken as gone by planned positions stays gone under the next plan', async () => {
    const port = await published();
    await berthAt(port.WEST, 2);
    await recordActuals(port.NEXT, { berth: 'Quay', berthing: at(6), departure: at(10) });
    for (const hour of [11, 12, 13]) {
      expect(await ofKind(port.id, hour, 'ASSUMED')).toEqual(['ASSUMED_DEPARTED WEST NEXT']);
      await publish(await replan(port.id, hour));
    }
  });

  test('holds the buffer of a departed vessel along its own stretch alone', async () => {
    const port = await load(smallQuay({ bufferMinutes: 180 }));
    await recordActuals(port.WEST, {
      berth: 'Quay',
      positionMetres: 5,
      berthing: at(0),
      departure: at(2),
    });
    const id = await replan(port.id, 2);
    expect((await stays(id)).EAST).toBe('400 m 2-6');
    expect((await read(id, 'problem')).problem.terminal.berths[0].closures).toMatchObject([
      { fromMetre: 0, toMetre: 325 },
    ]);
  });
});
