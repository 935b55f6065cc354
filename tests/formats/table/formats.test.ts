// The same two calls, and the same four waters, as offices publish them. The figures are invented.
import { type CallOptions, readCallList } from '../../../src/formats/calls/read-calls';
import { readTideFile, type TideOptions } from '../../../src/formats/tides/read-tide';
import { ENCODINGS, fixture, refusalOf } from '../saving';

type File = string | object;
const bytesOf = (file: File) =>
  Buffer.isBuffer(file)
    ? file
    : Buffer.from(typeof file === 'string' ? file : JSON.stringify(file));
const readCalls = (file: File, options?: CallOptions) =>
  readCallList(bytesOf(file), { timeZone: 'UTC', ...options });
const readTide = (file: File, options?: TideOptions) => readTideFile(bytesOf(file), options);
const heightAt = ({ tide }: ReturnType<typeof readTide>, time: string) =>
  tide.find((reading) => Date.parse(reading.time) === Date.parse(time))?.height;

const CALLS = [
  { name: 'Amber Crest', eta: '2026-03-02T06:00:00Z', draft: 12.5 },
  { name: 'Birch Point', eta: '2026-03-03T18:30:00Z', draft: 9 },
];
const each = (write: (call: (typeof CALLS)[number]) => string) => CALLS.map(write).join('\n');
const flat = CALLS.map(({ name, ...call }) => ({ vessel: name, ...call }));
const HEADER = '<tr><th>Vessel<th>ETA<th>Draft (m)';
const ROWS = each(({ name, eta, draft }) => `<tr><td>${name}<td>${eta}<td>${draft}`);

function callsOf(file: File, options?: CallOptions) {
  const { rows, doubts } = readCalls(file, options);
  expect([...doubts, ...rows.flatMap(({ faults }) => faults)]).toEqual([]);
  return rows.map(({ call }) => ({
    name: call.vessel.name,
    eta: call.eta,
    draft: call.arrivalDraft,
  }));
}

describe('calls', () => {
  test.each<[string, File, CallOptions?]>([
    [
      'records deep in an answer',
      {
        a: { b: { c: { d: { e: { rows: flat } } } } },
        links: [{ rel: 'x' }, { rel: 'y' }, { rel: 'z' }],
      },
    ],
    [
      'nested fields',
      CALLS.map(({ name, eta, draft }) => ({
        vessel: { name, draught: { value: draft * 100, unit: 'cm' } },
        times: { eta },
        agent: { name: 'X' },
      })),
    ],
    [
      'a longer list within each',
      flat.map((call) => ({
        ...call,
        agents: [
          { name: 'A', role: 1 },
          { name: 'B', role: 2 },
        ],
      })),
    ],
    [
      'calls within vessels',
      { vessels: CALLS.map(({ name, ...call }) => ({ name, calls: [call] })) },
    ],
    ['calls within berths', { berths: [{ name: 'North', calls: CALLS }] }],
    [
      'named times',
      CALLS.map(({ name, eta, draft }) => ({
        vessel: name,
        draft,
        events: [
          { type: 'ETA', time: eta, source: 'agent' },
          { type: 'ETD', time: null },
        ],
      })),
    ],
    [
      'keys that are days',
      Object.fromEntries(
        flat.map(({ eta, ...call }) => [eta.slice(0, 10), [{ ...call, eta: eta.slice(11, 16) }]]),
      ),
    ],
    ['keys that are ids', { 9000001: flat[0], 9000002: flat[1] }],
    ['a list for each quay', { North: [flat[0]], South: [flat[1]] }],
    ['JSON Lines', flat.map((call) => JSON.stringify(call)).join('\n')],
    ['epoch times', flat.map((call) => ({ ...call, eta: Date.parse(call.eta) }))],
    [
      'a path for a column',
      {
        data: CALLS.map(({ name, eta, draft }) => ({
          a: { b: name },
          stops: [
            { when: '2020-01-01T00:00Z', no: 1, x: 1 },
            { when: eta, no: 2, x: 1 },
          ],
          draft,
        })),
      },
      { columns: { vessel: '$.data[*].a.b', eta: 'stops[1].when' } },
    ],
    [
      'XML elements',
      `\n<?xml version="1.0"?><p:list xmlns:p="urn:x">${each(({ name, eta, draft }) => `<p:call><p:vessel><![CDATA[${name}]]></p:vessel><p:eta>${eta}</p:eta><p:draft unit="cm">${draft * 100}</p:draft></p:call>`)}</p:list>`,
    ],
    [
      'XML attributes without a root',
      each(({ name, eta, draft }) => `<call vessel="${name}" eta="${eta}" draft="${draft}"/>`),
    ],
    [
      'XML fields with names',
      `<!DOCTYPE rows SYSTEM "rows.dtd"><rows>${each(({ name, eta, draft }) => `<row><field name="Vessel">${name}</field><field name="ETA">${eta}</field><field name="Draft">${draft}</field></row>`)}</rows>`,
    ],
    [
      'an XML workbook',
      `<?xml version="1.0"?><Workbook xmlns:ss="urn:x"><Worksheet ss:Name="A"><Table><Row>${['Vessel', 'Agent', 'ETA', 'Draft'].map((text) => `<Cell><Data>${text}</Data></Cell>`).join('')}</Row>${each(({ name, eta, draft }) => `<Row><Cell><Data>${name}</Data></Cell><Cell ss:Index="3"><Data ss:Type="DateTime">${eta.replace('Z', '.000')}</Data></Cell><Cell><Data ss:Type="Number">${draft}</Data></Cell></Row>`)}<Row ss:Hidden="1"><Cell><Data>Old</Data></Cell></Row></Table></Worksheet></Workbook>`,
    ],
    ['a table after a title', `Line-up<br><table>${HEADER}${ROWS}</table>`],
    [
      'fixed widths with named months',
      'Ship name     Arrival          Draft\nAmber Crest   02 Mar 26 0600   12.5\nBirch Point   03 Mar 26 1830   9',
    ],
    [
      'fixed widths copied from a page',
      'Ship          ETA               Draft\nAmber Crest   2026-03-02 06:00  12.5\nBirch Point   2026-03-03 18:30  9'.replaceAll(
        ' ',
        '\u00a0',
      ),
    ],
    ['a bare HTML table', `<table>${HEADER}${ROWS}</table>`],
    [
      'a page with a menu and a frame',
      `<!DOCTYPE html><script>"<table>"</script><table><tr><td>Home<td>News<tr><td><table>${HEADER}${ROWS.replace('Amber Crest', '<span hidden>0001</span><a href=x>Amber&nbsp;Crest</a><sup>1</sup>').replace('Birch ', 'Birch<br>')}</table></table>`,
    ],
    [
      'a header that is a table of its own',
      `<div><table>${HEADER}</table><table>${ROWS}</table></div>`,
    ],
    [
      'a table for each day',
      each(
        ({ name, eta, draft }) =>
          `<h2>Day</h2><table>${HEADER}<tr><td>${name}<td>${eta}<td>${draft}</table>`,
      ),
    ],
    [
      'a header with spans',
      `<table><tr><th rowspan=2>Vessel<th colspan=2>Arrival<th rowspan=2>Draft<tr><th>Date<th>Time${each(({ name, eta, draft }) => `<tr><td>${name}<td>${eta.slice(0, 10)}<td>${eta.slice(11, 16)}<td>${draft}`)}</table>`,
    ],
    [
      'fixed widths',
      'LINE-UP of 01/03/2026\n\nVessel name   Agent    ETA               Draft\nAmber Crest            2026-03-02 06:00   12.5\nBirch Point   Al Port  2026-03-03 18:30    9.0\n\nPrinted 01/03/2026 09:00 by the harbour office',
    ],
    [
      'fixed widths and decimal commas',
      'Ship          ETA               Draft\nAmber Crest   02.03.2026 06:00  12,5\nBirch Point   03.03.2026 18:30  9,0',
    ],
    [
      'fixed widths and a ruler',
      'SHIP NAME   ETA              DRAFT\n----------- ---------------- -----\nAmber Crest 2026-03-02 06:00  12.5\nBirch Point 2026-03-03 18:30     9\n            \n'.replace(
        'SHIP NAME  ',
        'SHIP  NAME ',
      ),
    ],
    [
      'fixed widths in a page',
      '<html><pre>\nShip          ETA               Draft\nAmber Crest   2026-03-02 06:00  12.5\nBirch Point   2026-03-03 18:30  9\n</pre>',
    ],
    [
      'fixed widths of wide characters',
      '船名          代理    到港时间          吃水\nAmber Crest   外代    2026-03-02 06:00  12.5\nBirch Point   中联理  2026-03-03 18:30  9.0',
    ],
  ])('in %s', (_, file, options = {}) => {
    expect(callsOf(file, options)).toEqual(CALLS);
  });

  test('with their times in a list within each', () => {
    expect(callsOf(fixture('calls-nested-port-area.json'), { timeZone: undefined })).toEqual([
      { name: 'Amber Crest', eta: '2026-03-02T06:00:00Z' },
      { name: 'Birch Point', eta: '2026-03-03T06:00:00Z' },
    ]);
  });

  test.each(['calls', 'stays'])('of which one vessel has two, under %s, are all read', (key) => {
    const later = { eta: '2026-03-09T06:00:00Z' };
    const vessels = CALLS.map(({ name, ...call }, at) => ({
      name,
      [key]: at ? [call, later] : [call],
    }));
    expect(callsOf({ vessels })).toEqual([...CALLS, { name: 'Birch Point', ...later }]);
  });

  test('alone in XML', () => {
    const file = `<list><call><vessel>Aster</vessel><eta>${CALLS[0].eta}</eta></call></list>`;
    expect(callsOf(file)).toEqual([{ name: 'Aster', eta: CALLS[0].eta }]);
  });

  test('in a list of cancelled ones are cancelled', () => {
    const { rows } = readCalls({ expected: [flat[0]], cancelled: [flat[1]] });
    expect(rows.map(({ isCancelled }) => isCancelled)).toEqual([false, true]);
  });

  test('in a second list of another shape are pointed out, and can be chosen', () => {
    const file = { due: flat, other: [{ ship: 'Cedar', arrival: CALLS[0].eta }] };
    expect(readCalls(file).warnings[0]).toContain('"due" was read, and not "other" (1 record)');
    expect(callsOf(file, { sheet: 'other' })).toMatchObject([{ name: 'Cedar' }]);
  });

  test('in a page take its encoding and its zone', () => {
    const page = `<meta charset="windows-1251"><p>All times are UTC+3<table><tr><td>Ship<td>ETA<tr><td>\xc2\xee\xeb\xe3\xe0<td>2026-03-02 09:00</table>`;
    expect(callsOf(Buffer.from(page, 'latin1'))).toEqual([{ name: 'Волга', eta: CALLS[0].eta }]);
  });
});

describe('tides', () => {
  const WATERS = [
    ['2026-03-02', '12:35', 4.6, 'high'],
    ['2026-03-02', '18:47', 0.5, 'low'],
    ['2026-03-03', '01:00', 4.7, 'high'],
    ['2026-03-03', '07:12', 0.4, 'low'],
  ].map(([date, time, height, type]) => ({ date, time, height, type, at: `${date}T${time}` }));
  const byDay = (write: (waters: typeof WATERS, date: string) => unknown) =>
    [WATERS.slice(0, 2), WATERS.slice(2)].map((day) => write(day, String(day[0].date)));
  const keyed = (write: (waters: typeof WATERS) => unknown) =>
    Object.fromEntries(byDay((day, date) => [date, write(day)]) as [string, unknown][]);
  const brief = ({ time, height }: (typeof WATERS)[number]) => ({ time, height });
  const timed = ({ at, height }: (typeof WATERS)[number]) => ({ t: at, v: height });

  test.each<[string, File]>([
    [
      'days with their waters',
      {
        days: byDay((day, date) => ({
          date,
          sunrise: '06:45',
          coefficient: 87,
          tides: day.map(brief),
        })),
      },
    ],
    [
      'plain lists under days',
      keyed((day) =>
        day.map(({ type, time, height }) => [`tide.${type}`, time, `${height}`, '---']),
      ),
    ],
    [
      'times under days',
      keyed((day) => Object.fromEntries(day.map(({ time, height }) => [time, height]))),
    ],
    [
      'highs and lows under days',
      keyed(([high, low]) => ({ high: [brief(high)], low: [brief(low)] })),
    ],
    [
      'years, months and days as keys',
      { 2026: { '03': { '02': WATERS.slice(0, 2).map(brief), '03': WATERS.slice(2).map(brief) } } },
    ],
    [
      'a list of highs and one of lows',
      { highs: [WATERS[0], WATERS[2]].map(timed), lows: [WATERS[1], WATERS[3]].map(timed) },
    ],
    [
      'instants as keys',
      { levels: Object.fromEntries(WATERS.map(({ at, height }) => [at, height])) },
    ],
    [
      'a list for each column',
      {
        hourly: { time: WATERS.map(({ at }) => at), sea_level: WATERS.map(({ height }) => height) },
      },
    ],
    [
      'predictions beside more observations',
      {
        observations: [...WATERS, ...WATERS].map(({ at }) => ({ t: at, v: 9 })),
        predictions: WATERS.map(timed),
      },
    ],
    [
      'XML attributes, with a unit above',
      `<tide><data type="prediction" unit="cm">${WATERS.map(({ at, height, type }) => `<waterlevel value="${Math.round(100 * Number(height))}" time="${at}" flag="${type}"/>`).join('')}</data></tide>`,
    ],
    [
      'XML days',
      `<tides>${byDay((day, date) => `<day date="${date}">${day.map(({ time, height }) => `<tide time="${time}">${height}</tide>`).join('')}</day>`).join('')}</tides>`,
    ],
    [
      'a page whose days span rows',
      `<table><tr><th>Date<th>Time<th>Height${byDay(([a, b], date) => `<tr><td rowspan=2>${date}<td>${a.time}<td>${a.height}<tr><td>${b.time}<td>${b.height}`).join('')}</table>`,
    ],
    [
      'fixed widths with empty cells',
      'Date        Time   Observed  Predicted\n2026-03-02  12:35      4.71       4.60\n            18:47                 0.50\n2026-03-03  01:00      4.82       4.70\n            07:12                 0.40',
    ],
    [
      'a page with a heading for each day',
      byDay(
        (day, date) =>
          `<h2>Tides for ${date}</h2><table><tr><th>Time<th>Height${day.map(({ time, height }) => `<tr><td>${time}<td>${height}`).join('')}</table>`,
      ).join(''),
    ],
    [
      'a twelve-hour clock',
      'Date,High AM,Height,High PM,Height,Low AM,Height,Low PM,Height\n2026-03-02,,,12:35,4.6,,,6:47,0.5\n2026-03-03,1:00,4.7,,,7:12,0.4,,',
    ],
  ])('in %s', (_, file) => {
    const read = readTide(file, { timeZone: 'UTC', unit: 'm' });
    expect([...read.doubts, ...read.faults, ...read.gaps]).toEqual([]);
    expect(WATERS.map(({ at }) => heightAt(read, `${at}Z`))).toEqual([4.6, 0.5, 4.7, 0.4]);
  });

  test('keyed by day, in French', () => {
    const file = readTide(fixture('tide-json-keyed-by-day.json'), {
      timeZone: 'Europe/Paris',
      unit: 'm',
    });
    expect(file.warnings).toEqual([expect.stringMatching(/^6 high and low waters/)]);
    expect(heightAt(file, '2026-03-02T12:35+01:00')).toBe(4.6);
  });

  test.each(Object.entries(ENCODINGS))('in XML and in day lines, saved as %s', (_, save) => {
    const xml = readTide(save(String(fixture('tide-xml-no-declaration.xml'))));
    expect(heightAt(xml, '2026-03-02T12:35Z')).toBeCloseTo(1.402, 3);
    const days = readTide(save(String(fixture('tide-jma-fixed-width.txt'))), {
      timeZone: 'Asia/Tokyo',
      unit: 'cm',
    });
    expect([days.tide.length, heightAt(days, '2026-03-02T00:00+09:00')]).toEqual([48, 2.7]);
  });

  test('in day lines, with a marker, a negative height and a damaged day', () => {
    const heights = `999 -2${'  5 10'.repeat(11)}`;
    const lines = [`${heights}26 3 2XX`, `${heights.slice(9)}26 3 3XX`];
    const { tide, faults } = readTide(lines.join('\n'), { timeZone: 'UTC' });
    expect([tide.length, tide[0]]).toEqual([23, { time: '2026-03-02T01:00:00Z', height: -0.02 }]);
    expect(faults).toMatchObject([{ row: 2 }]);
  });
});

test.each([
  ['<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', 'declares entities'],
  ['<a><b>&secret;</b></a>', 'undefined entity, at line 1'],
  ['<a>\n<b></a>', 'not valid XML'],
  ['<a>'.repeat(100), 'nested more than 64 deep'],
  [`${'{"a":'.repeat(5000)}[{}]${'}'.repeat(5000)}`, 'in its first 12 levels'],
  [`<html>${'<div>'.repeat(5000)}`, 'nested too deeply'],
  ['<html><body><div id="app"></div>', 'holds no table'],
  ['<error><message>Unknown station</message></error>', 'Unknown station'],
  ['Dear all, the list\nwill follow, as ever', /no column has dates|no row has a date/],
])('what cannot be read is refused by its cause, and advises no option (%#)', (text, cause) => {
  for (const read of [readCalls, readTide]) {
    const { message } = refusalOf(() => read(text));
    expect(message).toMatch(cause);
    expect(message).not.toMatch(/--|options\./);
  }
});
