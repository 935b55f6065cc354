import type { ReactElement } from 'react';
import type { StudyProgressSubscription } from '../generated/graphql';
import { BarPlot } from '../plots/bar-plot';
import { LinePlot, type Series } from '../plots/line-plot';
import { linkTo } from '../shell/route';
import { MODEL_ORDER, MODELS } from '../solve/models';
import { describeSetting, OBJECTIVES } from '../solve/objectives';
import { Bullets, Notice } from '../ui/notice';
import { compact, money, percent, plusMinus } from '../ui/number-words';
import { Table, type Column } from '../ui/table';

export type Study = StudyProgressSubscription['studyProgress'];
type Case = Study['cases'][number];

const HEIGHT = 250;
const scheduleOf = (one: Case): NonNullable<Case['run']>['schedule'] | undefined =>
  one.run?.schedule;

/** Among objectives, the plain plan goes by the name that the recommendation has for it. */
function caseName(kind: Study['kind'], one: Case): string {
  const isByObjective = kind === 'OBJECTIVES' && one.model === 'DETERMINISTIC';
  return isByObjective ? OBJECTIVES[one.objective].name : describeSetting(one);
}

/** Older studies were stored without standard errors. */
function withError(cost: number, standardError: number | null): string {
  return standardError === null ? money(cost) : `${money(cost)} ${plusMinus(standardError)}`;
}

export function StudyResults({
  study,
  terminalId,
}: {
  study: Study;
  terminalId: string;
}): ReactElement {
  const solved = study.cases.filter(scheduleOf);
  const served = new Set(solved.map((one) => scheduleOf(one)?.served));
  const provable = solved.filter(({ objective }) => objective === 'PLANNED');
  const scopes = new Set(provable.map((one) => scheduleOf(one)?.proofScope));
  const warnings = [
    ...new Set(
      study.cases.flatMap((one) => [
        ...(scheduleOf(one)?.warnings ?? []),
        ...(one.simulation?.warnings ?? []),
      ]),
    ),
  ];
  const columns: Column<Case>[] = [
    { title: 'Planned for', cell: (one) => caseName(study.kind, one) },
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
      cell: ({ simulation }) =>
        simulation && withError(simulation.meanCost, simulation.meanCostStandardError),
    },
    {
      title: '19 in 20 stay under',
      kind: 'number',
      cell: ({ simulation }) => simulation && money(simulation.p95Cost),
    },
    {
      title: 'In a bad week',
      kind: 'number',
      cell: ({ simulation }) =>
        simulation && withError(simulation.worstMeanCost, simulation.worstMeanCostStandardError),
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
        (study.kind === 'MODELS' || study.kind === 'OBJECTIVES' ? (
          <CaseBars kind={study.kind} cases={solved} />
        ) : (
          <Sweeps kind={study.kind} cases={solved} />
        ))}
      <Table label="Cases of the study" columns={columns} rows={study.cases} />
      {[...scopes].map((scope) => (
        <p key={scope} className="hint">
          <strong>About each proof, which is of planned cost.</strong> {scope}
        </p>
      ))}
    </>
  );
}

function CaseBars({ kind, cases }: { kind: Study['kind']; cases: Case[] }): ReactElement {
  return (
    <BarPlot
      label={`Planned and simulated cost under each ${kind === 'MODELS' ? 'model' : 'setting'}`}
      height={HEIGHT}
      y={{ title: 'Cost', format: compact }}
      measures={['Planned', 'Simulated, on average', 'In a bad week']}
      groups={cases.map((one) => ({
        name: kind === 'OBJECTIVES' ? caseName(kind, one) : MODELS[one.model].name,
        values: [
          scheduleOf(one)!.cost,
          ...(one.simulation ? [one.simulation.meanCost, one.simulation.worstMeanCost] : []),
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
