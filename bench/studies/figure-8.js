// Redoes Figure 8 of Tang, Liu, Li and Ji (2023), and prints its rises; it also rewrites the
// table on caution in docs/benchmarks.md.
const { mkdirSync, readFileSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { format } = require('prettier');
const { generateProblem } = require('../../dist/formats/generator/generate-problem');
const { problemOfCase, studyCases } = require('../../dist/solver/risk/study');
const { studyPoint } = require('../../dist/solver/risk/study-summary');
const { solve } = require('../../dist/solver/solve');
const { linePlot } = require('../generated/report/line-plot');

const PAGE = join(__dirname, '..', '..', 'docs', 'benchmarks.md');
const FIGURE = join(dirname(PAGE), 'images', 'workload-sensitivity.svg');
/** A work limit on one thread, so that the figures repeat on any machine. */
const SEARCH = { threads: 1, workLimit: 2 };
const MODELS = ['stochastic', 'robust'];
const INSTANCES = ['G1', 'G2', 'G3'].flatMap((size) => [1, 2].map((seed) => ({ size, seed })));

const thousands = (cost) => Math.round(cost / 1000).toLocaleString('en-US');
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const gapOf = ({ cost, lowerBound }) => (cost > 0 ? 1 - lowerBound / cost : 0);

/** Replaces the page's table that starts with the same two headings. */
async function writeTable(headings, rows) {
  const lines = [headings, headings.map(() => '---'), ...rows];
  const table = lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
  const old = new RegExp(`^\\| ${headings[0]} +\\| ${headings[1]} .*\\n(\\|.*\\n)+`, 'm');
  const page = readFileSync(PAGE, 'utf8');
  if (!old.test(page)) throw new Error(`${PAGE} has no table headed "${headings[0]}".`);
  writeFileSync(PAGE, await format(page.replace(old, table), { filepath: PAGE }));
  console.log(table);
}

async function study(instance, definition) {
  const problem = generateProblem(instance);
  const points = [];
  for (const studyCase of studyCases(definition)) {
    const { model, confidence } = studyCase;
    const scaled = problemOfCase(problem, studyCase);
    const point = studyPoint(
      scaled,
      studyCase,
      await solve(scaled, { ...SEARCH, model, confidence }),
    );
    if (point.unscheduled > 0 || point.warnings.length > 0) {
      console.error(instance, studyCase, `${point.unscheduled} calls left out`, point.warnings);
    }
    points.push(point);
  }
  return points;
}

async function workloadSensitivity() {
  const results = [];
  for (const instance of INSTANCES) {
    const points = await study(instance, { kind: 'workload', models: MODELS });
    // A plan that leaves calls out has no cost to compare.
    const whole = points.filter(({ unscheduled }) => unscheduled === 0);
    const curves = MODELS.map((model) => whole.filter((point) => point.model === model));
    results.push({ title: `${instance.size}, seed ${instance.seed}`, curves });
  }

  const lines = [
    ...MODELS.map((label) => ({ label })),
    { label: 'robust, lower bound', dashed: true },
  ];
  const series = (curve, y) => curve.map((point) => ({ x: point.workloadFactor, y: point[y] }));
  const panels = results.map(({ title, curves: [stochastic, robust] }) => ({
    title,
    series: [series(stochastic, 'cost'), series(robust, 'cost'), series(robust, 'lowerBound')],
  }));
  const title = 'Planned cost against the workload factor, for two rate models';
  mkdirSync(dirname(FIGURE), { recursive: true });
  writeFileSync(
    FIGURE,
    linePlot({ title, xLabel: 'workload factor κ', lines, panels, fromZero: true }),
  );

  const rise = (curve) => {
    const [first, last] = [curve[0], curve.at(-1)];
    const reach = curve.length < 5 ? ` (to κ = ${last.workloadFactor})` : '';
    return [
      `+${thousands(last.cost - first.cost)}${reach}`,
      `×${(last.cost / first.cost).toFixed(1)}`,
    ];
  };
  const headings = [
    'instance',
    ...MODELS.flatMap((model) => [`${model} rise`, 'ratio']),
    'largest gap',
  ];
  console.table([
    headings,
    ...results.map(({ title, curves }) => [
      title,
      ...curves.flatMap(rise),
      percent(Math.max(...curves.flat().map(gapOf))),
    ]),
  ]);
}

async function priceOfCaution() {
  const instance = { size: 'G2', seed: 1 };
  const points = [
    ...(await study(instance, { kind: 'models', model: 'deterministic' })),
    ...(await study(instance, {
      kind: 'confidence',
      models: ['stochastic', 'unimodal', 'robust'],
      confidences: [0.8],
    })),
  ];
  await writeTable(
    ['model', 'planned', 'simulated mean', 'worst 5%', 'within profile', 'leaves as planned'],
    points.map(({ model, cost, simulated, withinProfile, onTime }) => [
      model,
      ...[cost, simulated.mean, simulated.worst5Mean].map(thousands),
      ...[withinProfile, onTime].map(percent),
    ]),
  );
}

void workloadSensitivity().then(priceOfCaution);
