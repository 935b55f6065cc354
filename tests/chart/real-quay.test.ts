import { drawPage } from '../../src/chart/draw-chart';
import { metreTicks } from '../../src/chart/metre-axis';
import { draggedPlace, nextPlace, placeAtNextBerth } from '../../src/chart/moves';
import { DARK, LIGHT } from '../../src/chart/palette';
import type { PlanSource } from '../../src/chart/plan';
import { toSvgText, type SvgNode } from '../../src/chart/svg';
import type { StaySource } from '../../src/chart/timed-stay';
import type { ChartView } from '../../src/chart/view';
import { at, draw, hour, nodes, plan, span, stay, texts } from './example';

const NORTH = { name: 'North', length: 1000, continuous: { step: 20 } };
const SOUTH = { name: 'South', length: 500, continuous: {} };
const BERTHS = [NORTH, { name: 'Feeder' }, SOUTH];

const lying = (changes: Partial<StaySource> = {}) =>
  stay({ berth: 'North', position: 200, length: 250, ...changes });
const quay = (changes: Partial<PlanSource> = {}) => ({
  berths: BERTHS,
  stays: [lying()],
  ...changes,
});

function drawQuay(changes: Partial<PlanSource> = {}, view: Partial<ChartView> = {}) {
  const { svg, layout } = draw(quay(changes), view);
  const having = (attribute: string, root = svg) =>
    nodes(root).filter(({ attributes }) => attribute in attributes);
  return {
    svg,
    layout,
    having,
    /** The legend's swatches are left out. */
    filled: (fill: string) =>
      nodes({ ...svg, children: svg.children.slice(0, -1) }).filter(
        ({ tag, attributes }) => tag === 'rect' && attributes.fill === fill,
      ),
    metresOf: ({ attributes: { y, height } }: SvgNode, row = 0) =>
      [Number(y), Number(y) + Number(height)].map(
        (pixel) => Math.round(layout.metreAt(row, pixel) / 2) * 2 + 0,
      ),
    hoursOf: ({ attributes: { x, width } }: SvgNode) =>
      [Number(x), Number(x) + Number(width)].map((pixel) =>
        Math.round(((pixel - layout.left) / (layout.right - layout.left)) * 24),
      ),
    titles: nodes(svg).flatMap(({ tag, children }) => (tag === 'title' ? children : [])),
  };
}

describe('a continuous berth', () => {
  test('draws each vessel at its position and length, on one scale with the other berths', () => {
    const { having, metresOf, titles } = drawQuay({
      stays: [lying(), lying({ call: 'B', berth: 'South', position: 0, length: 126 })],
    });
    const [north, south] = having('data-block');
    expect([metresOf(north), metresOf(south, 2)]).toEqual([
      [200, 450],
      [0, 126],
    ]);
    expect(Number(north.attributes.height) / Number(south.attributes.height)).toBeCloseTo(2, 1);
    expect(titles).toContainEqual(expect.stringMatching(/^Aurora, berth North at 200–450 m, Wed/));
  });

  test('tells which cranes reach a stay, where any has a reach', () => {
    const upTo = (toMetre: number) => [{ berth: 'North', toMetre }];
    const reachOf = (...reaches: ReturnType<typeof upTo>[]) => {
      const cranes = reaches.map((reach, at) => ({ name: `QC${at + 1}`, reach }));
      return /within reach of (.*), waits/.exec(plan(quay({ cranes })).stays[0].description)?.[1];
    };
    expect(reachOf(upTo(201), undefined, upTo(900), upTo(200), upTo(900))).toBe(
      'QC1 to QC3 and QC5',
    );
    expect(reachOf(upTo(200), [{ berth: 'South', toMetre: 500 }])).toBe('no crane');
    expect(reachOf(undefined, undefined)).toBeUndefined();
  });

  test('labels its metre marks where they lie', () => {
    const { svg, layout } = drawQuay();
    const label = nodes(svg).find(({ children }) => children[0] === '400 m')!;
    expect(Number(label.attributes.y) - 4).toBeCloseTo(layout.metreY(0, 400), 0);
    expect(metreTicks(1400, 150)).toEqual([0, 200, 400, 600, 800, 1000, 1200, 1400]);
    expect(metreTicks(450, 40)).toEqual([0]);
  });

  test('keeps a vessel that overhangs its end out of the next row', () => {
    const { having, metresOf } = drawQuay({ stays: [lying({ position: 900 })] });
    expect(metresOf(having('data-block')[0])).toEqual([900, 1000]);
  });

  test('shows shallows, and closes only the stretch of a closure', () => {
    const north = {
      ...NORTH,
      shallows: [{ fromMetre: 700, toMetre: 1000, depth: 12.5 }],
      closures: [
        { ...span(12, 18), fromMetre: 600, toMetre: 760 },
        { ...span(20, 22), fromMetre: 800 },
      ],
    };
    const { svg, filled, metresOf, titles } = drawQuay({ berths: [north] });
    expect(filled(LIGHT.shallow).map((band) => metresOf(band))).toEqual([[700, 1000]]);
    expect(filled('url(#t-closure)').map((band) => metresOf(band))).toEqual([
      [600, 760],
      [800, 1000],
    ]);
    expect(titles).toContain('North, 600–760 m, is closed from Wed 1 Feb 12:00 to Wed 1 Feb 18:00');
    expect(titles).toContain('North is 12.5 m deep at 700–1000 m');
    expect(texts(svg)).toContain('Shallow');
  });

  test('fits the height, whatever unit its lengths are in', () => {
    for (const length of [12, 1000, 20_000]) {
      const source = { berths: [{ ...NORTH, length }], stays: [lying({ position: 0, length: 4 })] };
      expect(drawQuay(source).layout.height).toBeLessThanOrEqual(600);
      expect(toSvgText(drawPage(plan(source)))).not.toMatch(/NaN|Infinity|undefined/);
    }
  });
});

test('a closure with metre marks closes the whole of a discrete berth', () => {
  const closed = (marks: object) =>
    toSvgText(draw({ berths: [{ name: 'B1', closures: [{ ...span(12, 18), ...marks }] }] }).svg);
  expect(closed({ fromMetre: 10, toMetre: 20 })).toBe(closed({}));
});

test('closures, outages and bans repeat until they are told to stop', () => {
  const nightly = { ...span(-25, -19), repeats: 'daily' as const };
  const { berths, bans, craneSteps } = plan({
    stays: [stay({ departure: at(70) })],
    berths: [{ name: 'B1', closures: [{ ...nightly, until: at(23) }] }],
    cranes: [{ outages: [nightly] }],
    movementBans: [{ ...nightly, repeats: 'weekly' }],
  });
  expect(berths[0].closures.map(({ from }) => from)).toEqual([hour(-25), hour(-1)]);
  expect(bans.map(({ from }) => from)).toEqual([hour(-25), hour(143)]);
  expect(craneSteps.find(({ time }) => time === hour(47))).toMatchObject({ available: 0 });
  expect(craneSteps.find(({ time }) => time === hour(53))).toMatchObject({ available: 1 });
});

test('each ban has a lane by its length, and shades the quay for the vessels that it concerns', () => {
  const movementBans = [
    span(1, 2),
    { ...span(12, 14), minLength: 250 },
    { ...span(20, 23), minLength: 390 },
  ];
  const shaded = (selected?: string) => {
    const { having, hoursOf } = drawQuay({ movementBans }, { selected });
    return (having('data-bans')[0].children as SvgNode[]).map(hoursOf);
  };
  expect(shaded()).toEqual([[1, 2]]);
  expect(shaded('A')).toEqual([
    [1, 2],
    [12, 14],
  ]);

  const { svg, filled, titles } = drawQuay({ movementBans });
  expect(new Set(filled(LIGHT.ban).map(({ attributes }) => attributes.y)).size).toBe(3);
  expect(texts(svg)).toEqual(
    expect.arrayContaining(['All', '≥ 250 m', '≥ 390 m', 'Ban on movements']),
  );
  expect(titles).toContain(
    'No berthing or leaving from Wed 1 Feb 20:00 to Wed 1 Feb 23:00, for vessels of 390 m or more',
  );
});

test('a pause of flexible cranes is a gap in the block, and no part of its range of cranes', () => {
  const stays = [lying({ cranes: [3, 0, 0, 2] })];
  const { svg, having, hoursOf, titles } = drawQuay({ stays, craneUse: 'flexible' });
  expect(hoursOf(having('data-pause')[0].children[0] as SvgNode)).toEqual([5, 7]);
  expect(titles).toContainEqual(expect.stringContaining('2–3 cranes, pauses 2 h'));
  expect(texts(svg)).toContain('Work paused');
  expect(drawQuay({ stays }).having('data-pause')).toEqual([]);
});

test.each([LIGHT, DARK])('waits for a ban or a turn to move have their own marks', (palette) => {
  const waits = [
    { ...span(2, 4), cause: 'MOVEMENTS', where: 'ANCHORAGE' },
    { ...span(8, 10), cause: 'BAN', where: 'BERTH' },
  ];
  const { svg, having, filled, hoursOf, titles } = drawQuay(
    { stays: [lying({ waits })] },
    { palette },
  );
  const strokes = having('stroke', having('data-call')[0]).map(
    ({ attributes }) => attributes.stroke,
  );
  expect(strokes).toContain(palette.movements);
  expect(filled('url(#t-ban)').map(hoursOf)).toEqual([[8, 10]]);
  expect(having('id').map(({ attributes }) => attributes.id)).toContain('t-ban');
  expect(titles).toContainEqual(expect.stringContaining('held 2 h by a ban'));
  expect(texts(svg).filter((text) => /^(Held|Waiting)/.test(text as string))).toEqual([
    'Waiting from ETA',
    'Held by a ban',
    'Waiting its turn to move',
  ]);
});

test('the selected call shows its preferred place', () => {
  const stays = [lying({ preferred: { berth: 'South', position: 100 } })];
  const { svg, having, metresOf } = drawQuay({ stays }, { selected: 'A' });
  expect(metresOf(having('data-preferred')[0].children[0] as SvgNode, 2)).toEqual([100, 350]);
  expect(texts(svg)).toContain('Preferred place');
  expect(drawQuay({ stays }).having('data-preferred')).toEqual([]);
});

describe('a moved stay', () => {
  const placed = (changes: Partial<StaySource> = {}) => {
    const chart = plan(quay({ stays: [lying(changes)] }));
    return [chart, chart.stays[0]] as const;
  };

  test('is dragged to the nearest bollard that keeps it within the berth, or to another berth', () => {
    const [chart, moved] = placed();
    const { layout } = drawQuay();
    const after = (metres: number) =>
      draggedPlace(
        chart,
        layout,
        moved,
        (metres * (layout.metreY(0, 100) - layout.metreY(0, 0))) / 100,
      );
    expect([0, 9, 11, -900, 650, 850, 9000].map(after)).toEqual([
      ...[200, 200, 220, 0, 740].map((position) => ({ berth: 'North', position })),
      { berth: 'Feeder' },
      { berth: 'South', position: 250 },
    ]);
  });

  test('steps from bollard to bollard, and on to the near end of the next berth', () => {
    expect(nextPlace(...placed(), 1)).toEqual({ berth: 'North', position: 220 });
    expect(nextPlace(...placed({ position: 0 }), -1)).toEqual({ berth: 'North', position: 0 });
    expect(nextPlace(...placed({ position: 740 }), 1)).toEqual({ berth: 'Feeder' });
    const feeder = placed({ berth: 'Feeder', position: undefined });
    expect(nextPlace(...feeder, -1)).toEqual({ berth: 'North', position: 740 });
    expect(nextPlace(...feeder, 0)).toEqual({ berth: 'Feeder' });
    expect(nextPlace(...feeder, 1)).toEqual({ berth: 'South', position: 0 });
    expect(placeAtNextBerth(...placed(), 1)).toEqual({ berth: 'Feeder' });
  });
});
