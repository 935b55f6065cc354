import { markedBy } from '../../src/chart/marking';
import { draw, hour, plan } from './example';

const quay = { berths: [{ name: 'Long', length: 990, continuous: { step: 20 } }, { name: 'B1' }] };
const { layout } = draw(quay);
const marked = (from: number, top: number, to: number, bottom: number) =>
  markedBy(plan(quay), layout, { time: hour(from), y: top }, { time: hour(to), y: bottom });
const metre = (mark: number) => layout.metreY(0, mark);

test('a drag marks whole slots and the bollards around it, whichever way it goes', () => {
  const closure = { berth: 'Long', from: hour(3), to: hour(8), fromMetre: 100, toMetre: 420 };
  expect(marked(3.2, metre(115), 7.6, metre(405))).toMatchObject(closure);
  expect(marked(7.6, metre(405), 3.2, metre(115))).toMatchObject(closure);
});

test('a drag stays on the berth where it began, and a level one closes all of it', () => {
  expect(marked(3, metre(505), 5, layout.cranes.top)).toMatchObject({
    berth: 'Long',
    toMetre: 990,
  });
  expect(marked(3, metre(505), 5, metre(505) + 3)).not.toHaveProperty('fromMetre');
  expect(marked(3, layout.rows[1].top + 5, 5, 0)).toMatchObject({ berth: 'B1' });
});

test('on the cranes it marks an outage of at least a slot, and on the time axis nothing', () => {
  const y = layout.cranes.top + 5;
  expect(marked(3.1, y, 3.2, y)).toEqual({ from: hour(3), to: hour(4), band: layout.cranes });
  expect(marked(3, 10, 5, metre(100))).toBeUndefined();
});
