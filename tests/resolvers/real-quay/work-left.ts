import { at, call } from '../port';
import { cranes, NIGHTS, preferring, smallQuay } from '../quay';
import { api, ban, berthAt, ofKind, published, replan, stays, stop } from './steps';

const { load, one, publish } = api;

describe('work left', () => {
  /** Ten hours of work at 50 an hour, from 18:00, with a stop from 23:00 to 05:00. */
  const overnight = () =>
    smallQuay({ cranes: cranes(2, { outages: [NIGHTS] }) }, [
      call('A', 18, 34, { ...preferring(0), workload: 500 }),
    ]);
  const left = (id: string, hours: number[]) =>
    Promise.all(
      hours.map(async (hour) => {
        const query = `query ($id: ID!, $now: DateTime) { vesselsAlongside(terminalId: $id, now: $now) { workLeft { amount } } }`;
        return (await one(query, { id, now: at(hour) }))[0].workLeft.amount;
      }),
    );

  test('stands still through the night, with no plan and through a chain of them', async () => {
    const port = await load(overnight());
    await berthAt(port.A, 18, 0);
    expect(await left(port.id, [22, 23, 29, 31])).toEqual([300, 250, 250, 150]);
    for (const hour of [20.5, 24, 28.25, 33]) {
      const id = await replan(port.id, hour);
      expect([hour, await stays(id)]).toEqual([hour, { A: '0 m 18-34' }]);
      await publish(id);
    }
    expect(await left(port.id, [33.5])).toEqual([25]);
  });

  test('after a late berthing, the night is still where the clock has it', async () => {
    const port = await published(overnight());
    await berthAt(port.A, 20.5);
    expect(await left(port.id, [23, 29, 31, 36])).toEqual([375, 375, 275, 25]);
  });

  test('counts no crane that has broken down since the plan', async () => {
    const port = await published(overnight());
    await berthAt(port.A, 18);
    await stop(port.QC1, { from: at(19), to: at(21) });
    expect(await left(port.id, [22])).toEqual([350]);
  });

  test('a vessel that fog holds at its berth is not overdue', async () => {
    const port = await published();
    await berthAt(port.EAST, 2);
    await ban(port.id, { from: at(5), to: at(12) });
    expect(await ofKind(port.id, 11, 'OVERDUE_DEPARTURE')).toEqual([]);
    expect(await ofKind(port.id, 13, 'OVERDUE_DEPARTURE')).toEqual(['OVERDUE_DEPARTURE EAST']);
  });
});
