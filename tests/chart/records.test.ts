import { drawChart } from '../../src/chart/draw-chart';
import { LIGHT } from '../../src/chart/palette';
import { isMovable, withRecords, type CallRecord } from '../../src/chart/records';
import { hour, nodes, plan, texts } from './example';

/** Aurora is planned at B1 from 04:00 to 10:00. */
function recorded(record: Partial<CallRecord>, now: number) {
  const aurora = { call: 'A', vessel: 'Aurora', eta: hour(2), etd: hour(9) };
  const chart = withRecords(plan(), [{ ...aurora, state: 'expected', ...record }], hour(now));
  const range = { from: hour(0), to: hour(24) };
  const view = { id: 't', width: 1062, height: 600, range, palette: LIGHT, now: hour(now) };
  const { svg, layout } = drawChart(chart, view);
  const stays = nodes(svg).filter(({ attributes }) => 'data-call' in attributes);
  const hoursIn = (fill: string) =>
    stays
      .flatMap(nodes)
      .filter(({ attributes }) => attributes.fill === fill)
      .map(({ attributes: { x, width } }) =>
        [Number(x), Number(x) + Number(width)].map((at) => Math.round((at - layout.left) / 4) / 10),
      );
  return { stays: chart.stays, stay: chart.stays[0], hoursIn, texts: texts(svg) };
}

test('a call that is expected as planned has no mark, and another ETA has one', () => {
  expect(recorded({}, 1).stay.record).toBeUndefined();
  const { stay, texts } = recorded({ eta: hour(7) }, 1);
  expect(stay.description).toContain('04:00 to Wed 1 Feb 10:00, now expected Wed 1 Feb 07:00');
  expect([isMovable(stay), texts.includes('New ETA')]).toEqual([true, true]);
});

test('a vessel alongside lies where it berthed, apart from its planned place, with its progress', () => {
  const progress = { reported: 0.25, done: 0.5, isEstimate: true };
  const { stay, hoursIn, texts } = recorded(
    { state: 'alongside', berth: 'B2', berthing: hour(6), progress },
    8,
  );
  expect(stay).toMatchObject({ row: 1, record: { planned: { berth: 'B1', from: hour(4) } } });
  expect(hoursIn(LIGHT.alongside)).toEqual([[6, 8]]);
  expect(hoursIn(LIGHT.worked)).toEqual([[6, 7]]);
  expect(texts).toContain('50% done (estimated)');
  expect(isMovable(stay)).toBe(false);
});

test('a vessel that has not left stays on the chart until now', () => {
  const { stay } = recorded({ state: 'alongside', berth: 'B1', berthing: hour(4) }, 13);
  expect(stay.departure).toBe(hour(13));
});

test('a vessel that has sailed has its recorded times, and says which ones are only the plan’s', () => {
  const whole = recorded(
    { state: 'sailed', berth: 'B1', berthing: hour(5), departure: hour(8) },
    12,
  );
  expect(whole.hoursIn(LIGHT.sailed)).toEqual([[5, 8]]);
  expect(whole.hoursIn(LIGHT.cranes)).toEqual([]);
  const early = recorded({ state: 'sailed', departure: hour(3) }, 12);
  expect(early.hoursIn(LIGHT.sailed)).toEqual([[2, 3]]);
  expect(early.stay.description).toContain('sailed, time of berthing not recorded');
});

test('a call that the plan lacks is drawn once it has berthed, at a berth that the plan has', () => {
  const other = { call: 'B', vessel: 'Borealis', berthing: hour(1) };
  const vessels = (record: Partial<CallRecord>) =>
    recorded({ ...other, ...record }, 3).stays.map(({ vessel }) => vessel);
  expect(vessels({ state: 'alongside', berth: 'B2' })).toEqual(['Borealis', 'Aurora']);
  expect(vessels({ state: 'alongside', berth: 'Removed' })).toEqual(['Aurora']);
  expect(vessels({ state: 'cancelled' })).toEqual(['Aurora']);
});
