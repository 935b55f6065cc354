import type { ReactElement } from 'react';
import type { StudyProgressSubscription } from '../generated/graphql';
import { BarPlot } from '../plots/bar-plot';
import { LinePlot, type Series } from '../plots/line-plot';
import { linkTo } from '../shell/route';
import { describeModel, MODEL_ORDER, MODELS } from '../solve/models';
import { Bullets, Notice } from '../ui/notice';
import { compact, money, percent } from '../ui/number-words';
import { Table, type Column } from '../ui/table';

export type Study = StudyProgressSubscription['studyProgress'];
type Case = Study['cases'][number];

const HEIGHT = 250;
const scheduleOf = (one: Case): NonNullable<Case['run']>['schedule'] | undefined =>
  one.run?.schedule;

export function StudyResults({
  study,
  terminalId,
}: {
  study: Study;
  terminalId: string;
}): ReactElement {
  const solved = study.cases.filter(scheduleOf);
  const served = new Set(solved.map((one) => scheduleOf(one)?.served));
  const scopes = new Set(solved.map((one) => scheduleOf(one)?.proofScope));
  const warnings = [
    ...new Set(study.cases.flatMap(({ simulation }) => simulation?.warnings ?? [])),
  ];
  const columns: Column<Case>[] = [
    { title: 'Planned for', cell: ({ model, confidence }) => describeModel(model, confidence) },
    { title: 'Workload', kind: 'number', cell: ({ workloadFactor }) => percent(workloadFactor) },
    { title: 'Calls served', kind: 'number', cell: (one) => scheduleOf(one)?.served },
    {
      title: 'Planned cost',
      kind: 'number',
      cell: (one) => scheduleOf(one) && money(scheduleOf(one)!.cost),
    },
    {
      title: 'Simulated, on average',
      kind: 'number',
      cell: ({ simulation }) => simulation && money(simulation.meanCost),
    },
    {
      title: '19 in 20 stay under',
      kind: 'number',
      cell: ({ simulation }) => simulation && money(simulation.p95Cost),
    },
    {
      title: 'Result',
      cell(one) {
        const schedule = scheduleOf(one);
        if (!schedule) return one.error;
        const href = linkTo({ terminal: terminalId, schedule: schedule.id });
        return (
          <a href={href}>
            {schedule.status === 'OPTIMAL' ? 'Plan, proved best' : 'Plan, not proved'}
          </a>
        );
      },
    },
  ];
  return (
    <>
      {served.size > 1 && (
        <Notice tone="warn">
          These plans serve different numbers of calls, so not all their costs compare.
        </Notice>
      )}
      {warnings.length > 0 && (
        <Notice tone="warn">
          <Bullets items={warnings} most={2} />
        </Notice>
      )}
      {solved.length > 0 &&
        (study.kind === 'MODELS' ? (
          <ModelBars cases={solved} />
        ) : (
          <Sweeps kind={study.kind} cases={solved} />
        ))}
      <Table label="Cases of the study" columns={columns} rows={study.cases} />
      {[...scopes].map((scope) => (
        <p key={scope} className="hint">
          <strong>About each proof.</strong> {scope}
        </p>
      ))}
    </>
  );
}

function ModelBars({ cases }: { cases: Case[] }): ReactElement {
  return (
    <BarPlot
      label="Planned and simulated cost under each model"
      height={HEIGHT}
      y={{ title: 'Cost', format: compact }}
      measures={['Planned', 'Simulated, on average', '19 in 20 stay under']}
      groups={cases.map((one) => ({
        name: MODELS[one.model].name,
        values: [
          scheduleOf(one)!.cost,
          ...(one.simulation ? [one.simulation.meanCost, one.simulation.p95Cost] : []),
        ],
      }))}
    />
  );
}

/** Planned cost beside simulated cost, on one scale, with a line for each model. */
function Sweeps({ kind, cases }: { kind: Study['kind']; cases: Case[] }): ReactElement {
  const [title, field] =
    kind === 'WORKLOAD'
      ? (['Workload', 'workloadFactor'] as const)
      : (['Confidence', 'confidence'] as const);
  const costs = {
    'Planned cost': (one: Case) => scheduleOf(one)?.cost,
    'Simulated cost, on average': (one: Case) => one.simulation?.meanCost,
  };
  const most = Math.max(
    1,
    ...Object.values(costs).flatMap((cost) => cases.map((one) => cost(one) ?? 0)),
  );
  return (
    <div className="columns">
      {Object.entries(costs).map(([name, cost]) => (
        <LinePlot
          key={name}
          label={`${name} by ${title.toLowerCase()}`}
          height={HEIGHT}
          x={{ title, format: percent, ticks: [...new Set(cases.map((one) => one[field]))] }}
          y={{ title: name, domain: [0, most], format: compact }}
          series={MODEL_ORDER.map((model) => ({
            name: MODELS[model].name,
            points: cases
              .filter((one) => one.model === model && cost(one) !== undefined)
              .map((one): Series['points'][number] => [one[field], cost(one)!]),
          }))}
        />
      ))}
    </div>
  );
}
