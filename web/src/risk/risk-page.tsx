import { useState, type ReactElement } from 'react';
import type { RateDistribution } from '../generated/graphql';
import { LoadedSchedule } from '../plan/loaded-schedule';
import { useScheduleId, vesselOf, type Schedule } from '../plan/schedule';
import { SchedulePicker } from '../plan/schedule-picker';
import type { OpenTerminal } from '../shell/open-terminal';
import { describeSetting } from '../solve/objectives';
import { Card, Figure } from '../ui/card';
import { Options } from '../ui/fields';
import { Bullets, Notice } from '../ui/notice';
import { count, money, plusMinus } from '../ui/number-words';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/table';
import { BerthingChances } from './berthing-chances';
import { CostHistogram } from './cost-histogram';
import { Share } from './share';
import { Studies } from './studies';
import { ownDistribution, useSimulation, type Simulation } from './use-simulation';
import type { StayRisk } from './use-stay-risks';

const DISTRIBUTIONS: Record<RateDistribution, string> = {
  NORMAL: 'Rates along a bell curve',
  LOGNORMAL: 'Rates skewed to fast days',
  UNIFORM: 'Rates spread evenly',
  TWO_POINT: 'Only slow days and good days',
};

export function RiskPage({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const scheduleId = useScheduleId(terminal);
  return (
    <div className="page stack">
      {scheduleId ? (
        <LoadedSchedule terminal={terminal} id={scheduleId}>
          {(schedule) => <ScheduleRisk terminal={terminal} schedule={schedule} />}
        </LoadedSchedule>
      ) : (
        <div className="card">
          <Empty
            title="No plan yet"
            text="Once there is one, this page plays it forward on slow days and fast ones."
          />
        </div>
      )}
      <Studies terminal={terminal} />
    </div>
  );
}

function ScheduleRisk({
  terminal,
  schedule,
}: {
  terminal: OpenTerminal;
  schedule: Schedule;
}): ReactElement {
  const [distribution = ownDistribution(schedule), setDistribution] = useState<RateDistribution>();
  const query = useSimulation(schedule, distribution);
  return (
    <>
      <div className="row">
        <SchedulePicker terminal={terminal} shown={schedule} />
        <select
          aria-label="How crane rates vary"
          value={distribution}
          onChange={({ target }) => setDistribution(target.value as RateDistribution)}
        >
          <Options options={Object.entries(DISTRIBUTIONS)} />
        </select>
        <span className="muted">Planned for: {describeSetting(schedule).toLowerCase()}</span>
      </div>
      <Loaded query={query} what="Playing the plan forward">
        {(data) =>
          data.schedule && <Outcome schedule={schedule} simulation={data.schedule.simulation} />
        }
      </Loaded>
    </>
  );
}

function Outcome({
  schedule,
  simulation,
}: {
  schedule: Schedule;
  simulation: Simulation;
}): ReactElement {
  const { plannedCost, meanCost, p95Cost, worstMeanCost, samples, warnings, lateShips } =
    simulation;
  // Calls whose own chances read the same are told apart by what they inherit from others.
  const calls = simulation.calls.toSorted(
    (a, b) =>
      Math.round(a.withinProfile * 100) - Math.round(b.withinProfile * 100) || a.onTime - b.onTime,
  );
  const isUnknown = calls.length > 0 && !lateShips && calls.every(({ known }) => !known);
  const simulated = (cost: number): string => (isUnknown ? 'Unknown' : money(cost));
  const error = (size: number | null): string | false =>
    !isUnknown && size !== null && plusMinus(size);
  return (
    <>
      {warnings.length > 0 && (
        <Notice tone="warn">
          <Bullets items={warnings} />
        </Notice>
      )}
      <div className="columns">
        <Card title="What it may really cost">
          <dl className="figures">
            <Figure label="As planned" value={money(plannedCost)} />
            <Figure
              label="On average"
              value={simulated(meanCost)}
              note={error(simulation.meanCostStandardError)}
            />
            <Figure label="19 in 20 stay under" value={simulated(p95Cost)} />
            <Figure
              label="Worst 5%, on average"
              value={simulated(worstMeanCost)}
              note={error(simulation.worstMeanCostStandardError)}
            />
          </dl>
          {!isUnknown && <CostHistogram simulation={simulation} />}
          <p className="hint">
            The plan, played forward over {count(samples, 'draw')} of each call’s crane rate
            {lateShips
              ? ` and arrival. Of the average, ${money(lateShips.meanCost)} is delay from ships’ own lateness.`
              : ', with every ship on time.'}{' '}
            After ± comes the standard error.
          </p>
        </Card>
        <Card title="Most likely to overrun">
          <Table
            label="Calls by their chance to overrun"
            short
            rows={calls}
            empty="This plan serves no calls."
            columns={[
              { title: 'Vessel', cell: ({ call }) => vesselOf(schedule, call) },
              {
                title: 'Overruns its own work',
                cell: ({ known, withinProfile }) =>
                  known ? <Share value={1 - withinProfile} /> : 'Unknown',
              },
              {
                title: 'Leaves later than planned',
                cell: ({ known, coversLateness, onTime }) =>
                  known || coversLateness ? <Share value={1 - onTime} /> : 'Unknown',
              },
            ]}
          />
          <p className="hint">A call also leaves late when one ahead of it overruns.</p>
        </Card>
      </div>
      <BerthingChances schedule={schedule} risks={knownRisks(simulation)} short />
    </>
  );
}

/** The calls whose risk is known. The API gives all of these figures for a call, or none. */
function knownRisks({ calls }: Simulation): StayRisk[] {
  return calls.filter(({ berthsOnTime }) => berthsOnTime !== null) as StayRisk[];
}
