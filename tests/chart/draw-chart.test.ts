import { drawPage } from '../../src/chart/draw-chart';
import { LIGHT } from '../../src/chart/palette';
import { toSvgText, type SvgNode } from '../../src/chart/svg';
import { at, draw, hour, nodes, plan, span, stay, texts } from './example';

const stays = (svg: SvgNode) => nodes(svg).filter(({ attributes }) => 'data-call' in attributes);
const filled = (root: SvgNode, fill: string) =>
  nodes(root).filter(({ attributes }) => attributes.fill === fill);

/** The example's axis starts at pixel 88, and has 40 pixels to the hour. */
function hoursOf({ attributes: { x, width } }: SvgNode) {
  return [Number(x), Number(x) + Number(width)].map((pixel) => Math.round((pixel - 88) / 4) / 10);
}

test('a block, its time held for the tide and its lateness each cover their own hours', () => {
  const [block] = stays(draw().svg);
  expect(filled(block, LIGHT.stay).map(hoursOf)).toEqual([[4, 10]]);
  expect(filled(block, 'url(#t-tide)').map(hoursOf)).toEqual([[8, 10]]);
  expect(filled(block, LIGHT.late).map(hoursOf)).toEqual([[9, 10]]);
  expect(filled(block, LIGHT.waiting)[0].attributes.cx).toBe(88 + 2 * 40);
});

test('a stay that is on time has no mark of waiting or lateness', () => {
  const [block] = stays(draw({ stays: [stay({ eta: at(4), etd: at(10), waits: [] })] }).svg);
  expect([...filled(block, LIGHT.late), ...filled(block, LIGHT.waiting)]).toEqual([]);
});

test('a likely overrun is shaded from the planned departure, named, and given room', () => {
  const overrunning = { stays: [stay({ departureWindow: span(9, 14) })] };
  const { svg } = draw(overrunning);
  const shades = (root: SvgNode) =>
    nodes(root).filter(({ attributes }) => 'data-overrun' in attributes);
  expect(filled(shades(svg)[0], LIGHT.late).map(hoursOf)).toEqual([[10, 14]]);
  expect(texts(svg)).toContain('Likely overrun: gone 19 times in 20');
  expect(plan(overrunning).stays[0].description).toMatch(/may overrun by 4 h$/);
  expect(plan(overrunning).extent.to).toBeGreaterThan(hour(14));

  const safe = draw({ stays: [stay({ departureWindow: span(8, 10) })] }).svg;
  expect(shades(safe)).toEqual([]);
  expect(toSvgText(safe)).not.toContain('overrun');
});

test('the crane profile steps down where the count does', () => {
  const { svg, layout } = draw();
  const { top, height } = layout.block(0);
  const [profile] = filled(stays(svg)[0], LIGHT.cranes);
  const steps = [...String(profile.attributes.d).matchAll(/V([\d.]+)H([\d.]+)/g)];
  expect(steps.map(([, , x]) => (Number(x) - 88) / 40)).toEqual([6, 8]);
  const [two, one] = steps.map(([, y]) => top + height - Number(y));
  expect(two / one).toBeCloseTo(2, 1);
});

test('a label too long for its block is cut, and is whole in the accessible name', () => {
  const vessel = 'Thelongestnamethatwaseverpaintedonthebowofanyship';
  const [block] = stays(draw({ stays: [stay({ vessel })] }).svg);
  expect(texts(block)[0]).toMatch(/^Thelongest\w+…$/);
  expect(nodes(block)[1].attributes['aria-label']).toBe(
    `${vessel}, berth B1, Wed 1 Feb 04:00 to Wed 1 Feb 10:00, 1–2 cranes, waits 2 h, ` +
      'held 2 h for the tide, leaves 1 h late',
  );
});

test('closures and the present moment are marked, when they are in view', () => {
  const berths = [{ name: 'B1' }, { name: 'B2', closures: [span(12, 18), span(40, 50)] }];
  const { svg } = draw({ berths }, { now: hour(3) });
  const [closure, swatch, ...others] = filled(svg, 'url(#t-closure)');
  expect([hoursOf(closure), swatch.attributes.width, others]).toEqual([[12, 18], 16, []]);
  expect(texts(svg)).toContain('Now');
  expect(texts(draw({}, { now: hour(30) }).svg)).not.toContain('Now');
});

test('the tide curve breaks where readings are more than three hours apart', () => {
  const curves = (hours: number[]) => {
    const tide = hours.map((time) => ({ time: at(time), height: time % 4 }));
    return filled(draw({ tide }).svg, LIGHT.tideFill).filter(({ tag }) => tag === 'path');
  };
  expect(curves([0, 3, 6, 9])).toHaveLength(1);
  expect(curves([0, 3, 7, 9])).toHaveLength(2);
});

test('stays out of view are not drawn, but for the one that Tab reaches', () => {
  const range = { from: hour(12), to: hour(24) };
  expect(stays(draw({}, { range }).svg)).toHaveLength(0);
  expect(stays(draw({}, { range, tabStop: 'A' }).svg)).toHaveLength(1);
});

test('a page names the terminal, the zone and the calls left out', () => {
  expect(texts(drawPage(plan({ leftOut: ['Deep Blue'] })))).toEqual(
    expect.arrayContaining(['North Quay', 'Times: Asia/Shanghai (UTC+8)', '1 left out: Deep Blue']),
  );
});

test('a plan with no calls, berths or cranes is drawn without a broken number', () => {
  const file = toSvgText(drawPage(plan({ stays: [], berths: [], cranes: [] })));
  expect(file).toContain('0 calls');
  expect(file).not.toMatch(/NaN|Infinity|undefined/);
});

test('names stay text in the file', () => {
  const vessel = '"><script>&\u0000\ud800';
  const file = toSvgText(
    drawPage(plan({ terminal: vessel, stays: [stay({ call: vessel, vessel })] })),
  );
  expect(file).toContain('<title>&#34;&#62;&#60;script&#62;&#38;\ufffd\ufffd, berth B1');
  expect(file).not.toContain('<script');
});

test.each([2, 6, 20])('a quay of %i berths fills the height that it is given', (length) => {
  const berths = Array.from({ length }, (_, row) => ({ name: `B${row + 1}` }));
  expect(draw({ berths }).layout.height).toBe(600);
});

test('the label of the present moment takes the place of the hours that it would cover', () => {
  const hours = (now?: number) =>
    texts(draw({}, { now }).svg).filter((text) => /^0[2-5]$/.test(text as string));
  expect(hours()).toEqual(['02', '03', '04', '05']);
  expect(hours(hour(3.8))).toEqual(['02', '05']);
});
