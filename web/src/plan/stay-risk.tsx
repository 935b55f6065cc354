import type { ReactElement, ReactNode } from 'react';
import { meanHours, windowWords } from '../risk/risk-words';
import { useSimulation } from '../risk/use-simulation';
import { useStayRisks } from '../risk/use-stay-risks';
import { useAccess } from '../shell/access';
import { Fact } from '../ui/card';
import { ErrorNotice } from '../ui/notice';
import { chance } from '../ui/number-words';
import type { Assignment, Schedule } from './schedule';

interface Props {
  schedule: Schedule;
  assignment: Assignment;
}

/** How far the selected stay can be relied on, and what those figures leave out. */
export function StayRisk(props: Props & { isPublished: boolean }): ReactElement {
  const { schedule, assignment, isPublished } = props;
  const { wholePlan } = useAccess();
  const { risks, error } = useStayRisks(schedule.id);
  if (!risks) return error ? <ErrorNotice error={error} /> : <p className="muted">Simulating…</p>;
  const risk = risks.find(({ call }) => call === assignment.call.reference);
  if (!risk) {
    return (
      <p className="muted">
        {wholePlan || isPublished
          ? 'Unknown. A crane rate has no standard deviation, and no punctuality applies.'
          : 'A carrier sees its chances in the published plan only.'}
      </p>
    );
  }
  const { timeZone } = schedule.setting;
  const { coversLateness, coversCraneRate, meanDelayHours, meanTerminalDelayHours } = risk;
  const isToCome = !assignment.alongside;
  return (
    <>
      <dl className="facts">
        <Fact label="Chance to berth on time">{isToCome && chance(risk.berthsOnTime)}</Fact>
        {wholePlan && <WithinProfile {...props} />}
        <Fact label="Chance to leave as planned">{chance(risk.onTime)}</Fact>
        <Fact label="Mean delay from own lateness">
          {coversLateness && meanHours(meanDelayHours - meanTerminalDelayHours)}
        </Fact>
        <Fact label="Mean delay at the terminal">{meanHours(meanTerminalDelayHours)}</Fact>
      </dl>
      <dl className="facts stacked">
        <Fact label="Berths, 9 times in 10">
          {isToCome && windowWords(risk.berthingWindow, timeZone)}
        </Fact>
        <Fact label="Leaves, 9 times in 10">{windowWords(risk.departureWindow, timeZone)}</Fact>
      </dl>
      {isToCome && !coversLateness && <p className="hint">The ship is taken to arrive on time.</p>}
      {!coversCraneRate && (
        <p className="hint">
          Slow cranes are not allowed for: a crane rate has no standard deviation.
        </p>
      )}
    </>
  );
}

/** Only the simulation of the whole plan has this figure. */
function WithinProfile({ schedule, assignment }: Props): ReactNode {
  const calls = useSimulation(schedule).data?.schedule?.simulation.calls;
  const risk = calls?.find(({ call }) => call === assignment.call.reference);
  return (
    <Fact label="Chance to finish as planned">
      {risk && (risk.known ? chance(risk.withinProfile) : 'Unknown')}
    </Fact>
  );
}
