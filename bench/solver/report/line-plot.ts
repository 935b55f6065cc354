import { scaleLinear } from 'd3-scale';

export interface Panel {
  title: string;
  /** The points of each of the plot's lines; `y` is a cost. */
  series: { x: number; y: number }[][];
}

export interface Plot {
  title: string;
  xLabel: string;
  /** Up to four. */
  lines: { label: string; dashed?: boolean }[];
  /** Laid out three to a row. */
  panels: Panel[];
  /** For time: the axis starts at zero, and each value holds until the next point. */
  steps?: boolean;
  /** The cost axis starts at zero. */
  fromZero?: boolean;
  /** The horizontal axis counts, so it has no ticks at fractions. */
  wholeTicks?: boolean;
}

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7'];
const [WIDTH, HEIGHT, LEGEND_HEIGHT, LEGEND_STEP] = [300, 210, 34, 150];
const [LEFT, RIGHT, TOP, BOTTOM] = [52, WIDTH - 14, 26, HEIGHT - 40];

function text(x: number, y: number, anchor: string, content: string | number, more = ''): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}"${more}>${content}</text>`;
}

function line(path: string, { lines }: Plot, index: number): string {
  const dashes = lines[index].dashed ? ' stroke-dasharray="5 4"' : '';
  return `<path d="${path}" fill="none" stroke="${COLOURS[index]}" stroke-width="2" stroke-linecap="round"${dashes}/>`;
}

function panelParts({ title, series }: Panel, plot: Plot): string[] {
  const across = series.flat().map((point) => point.x);
  const up = series.flat().map((point) => point.y / 1000);
  const x = scaleLinear(
    [plot.steps ? 0 : Math.min(...across), Math.max(...across)],
    [LEFT, RIGHT],
  ).nice(20);
  const y = scaleLinear(
    [plot.fromZero ? 0 : 0.99 * Math.min(...up), 1.01 * Math.max(...up)],
    [BOTTOM, TOP],
  ).nice(4);
  const paths = series.map((points) =>
    points.map((point, at) => {
      const [left, top] = [x(point.x).toFixed(1), y(point.y / 1000).toFixed(1)];
      if (at === 0) return `M${left} ${top}h0`;
      return plot.steps ? `H${left}V${top}` : `L${left} ${top}`;
    }),
  );
  return [
    text(LEFT, TOP - 10, 'start', title, ' font-weight="600"'),
    ...y
      .ticks(4)
      .flatMap((tick) => [
        `<path d="M${LEFT} ${y(tick).toFixed(1)}H${RIGHT}" stroke="#e2e2e2"/>`,
        text(LEFT - 6, y(tick) + 4, 'end', tick.toLocaleString('en-US')),
      ]),
    ...x
      .ticks(4)
      .filter((tick) => !plot.wholeTicks || Number.isInteger(tick))
      .map((tick) => text(x(tick), BOTTOM + 16, 'middle', tick)),
    text((LEFT + RIGHT) / 2, BOTTOM + 30, 'middle', plot.xLabel),
    ...paths.map((path, index) => line(path.join(''), plot, index)),
  ];
}

export function linePlot(plot: Plot): string {
  const [width, height] = [3 * WIDTH, LEGEND_HEIGHT + HEIGHT * Math.ceil(plot.panels.length / 3)];
  const legend = plot.lines.flatMap(({ label }, index) => [
    line(`M${LEFT + LEGEND_STEP * index} 16h24`, plot, index),
    text(LEFT + LEGEND_STEP * index + 30, 20, 'start', label),
  ]);
  const panels = plot.panels.map((panel, index) => {
    const place = `${WIDTH * (index % 3)} ${LEGEND_HEIGHT + HEIGHT * Math.floor(index / 3)}`;
    return `<g transform="translate(${place})">${panelParts(panel, plot).join('')}</g>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" fill="#222" role="img">`,
    `<title>${plot.title}</title><rect width="100%" height="100%" fill="#fff"/>`,
    ...legend,
    text(width - 14, 20, 'end', 'Costs in thousands'),
    ...panels,
    '</svg>\n',
  ].join('\n');
}
