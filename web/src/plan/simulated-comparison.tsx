import type { ReactElement } from 'react';
import { IMMUTABLE, useApi } from '../api/queries';
import { SimulationDocument } from '../generated/graphql';
import { ownDistribution, useSimulation, type Simulation } from '../risk/use-simulation';
import { SIMULATED_COSTS } from '../solve/objectives';
import { ErrorNotice } from '../ui/notice';
import { money, plusMinus } from '../ui/number-words';
import { Table } from '../ui/table';
import type { Schedule } from './schedule';

const ROWS = [
  [SIMULATED_COSTS.EXPECTED, 'meanCost', 'meanCostStandardError'],
  [SIMULATED_COSTS.TAIL, 'worstMeanCost', 'worstMeanCostStandardError'],
] as const;

/** Slack raises the planned cost on purpose, so plans that have it are compared by what it is for. */
export function SimulatedComparison(props: {
  schedule: Schedule;
  beforeId: string;
  sameCalls: boolean;
}): ReactElement {
  const { schedule, beforeId, sameCalls } = props;
  const variables = { id: beforeId, distribution: ownDistribution(schedule) };
  const queries = [useApi(SimulationDocument, variables, IMMUTABLE), useSimulation(schedule)];
  const [before, after] = queries.map(({ data }) => data?.schedule?.simulation);
  const error = queries[0].error ?? queries[1].error;
  if (!before || !after)
    return error ? <ErrorNotice error={error} /> : <p className="muted">Simulating both…</p>;
  const cell =
    (simulation: Simulation) =>
    ([, cost, standardError]: (typeof ROWS)[number]): ReactElement => (
      <>
        {money(simulation[cost])}
        <p className="hint">
          {simulation[standardError] !== null && plusMinus(simulation[standardError])}
        </p>
      </>
    );
  return (
    <div className="stack tight">
      <Table
        label="Simulated cost of both plans"
        rows={[...ROWS]}
        columns={[
          { title: 'Simulated cost', cell: ([label]) => label },
          { title: 'Before', kind: 'number', cell: cell(before) },
          { title: 'This plan', kind: 'number', cell: cell(after) },
        ]}
      />
      <p className="hint">
        Slack raises the cost if all goes to plan, to lower these.
        {!sameCalls && ' The two plans serve different calls, so these totals do not rank them.'}
      </p>
    </div>
  );
}
