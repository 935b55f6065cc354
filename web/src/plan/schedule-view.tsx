import {
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type ReactElement,
  type ReactNode,
} from 'react';
import { toInterval } from '../../../src/chart/interval';
import { preparePlan, withOverruns } from '../../../src/chart/plan';
import { IMMUTABLE, useApi } from '../api/queries';
import type { MoveStay } from '../berth-chart/chart-controls';
import { PrintedPage } from '../berth-chart/printed-page';
import { StayDetailDocument } from '../generated/graphql';
import { useStayRisks } from '../risk/use-stay-risks';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { navigate } from '../shell/route';
import { RunPanel } from '../solve/run-panel';
import { isActive } from '../solve/use-progress';
import { CallPanel } from './call-panel';
import { ChartCard } from './chart-card';
import { ComparePanel, useComparison } from './compare-panel';
import { Headline, ProofScope } from './headline';
import { MovesPanel } from './moves-panel';
import { FreshnessNotice, LeftOutNotice } from './notices';
import { Overview } from './overview';
import { assignmentOf, planSource, type Schedule } from './schedule';
import { useMoves, type Move } from './use-moves';

interface Props {
  terminal: OpenTerminal;
  schedule: Schedule;
  onStarted: (runId: string) => void;
  actions: ReactNode;
}

export function ScheduleView({ terminal, schedule, onStarted, actions }: Props): ReactElement {
  const access = useAccess();
  const source = useMemo(() => planSource(schedule), [schedule]);
  const [shaded, shade] = useState(false);
  const { risks, error: riskError } = useStayRisks(shaded ? schedule.id : undefined);
  const plan = useMemo(() => preparePlan(withOverruns(source, risks ?? [])), [source, risks]);
  const [selected, select] = useState<string>();
  const moving = useMoves(schedule, source);
  const [compared, setCompared] = useState<string>();
  const comparing = compared === schedule.id && moving.moves.length === 0;
  const comparison = useComparison(terminal, schedule, comparing);

  // A call chosen far down the list would otherwise open with its name and place out of view.
  const panel = useRef<HTMLElement>(null);
  useLayoutEffect(() => void panel.current?.scrollTo(0, 0), [selected]);

  const assignment = assignmentOf(schedule, selected);
  const wanted = assignment && { id: schedule.id, reference: assignment.call.reference };
  const detailQuery = useApi(StayDetailDocument, wanted, IMMUTABLE);
  const detail = detailQuery.data?.schedule?.assignments.at(0);

  const latest = terminal.solveRuns?.nodes.at(0);
  const solving = latest && isActive(latest.state) ? latest : undefined;
  const failed = latest?.state === 'FAILED' && latest.createdAt > schedule.createdAt;
  const urgentRun = solving ?? (failed ? latest : undefined);
  // Once pinned, the moves stay on the chart until the new plan takes its place.
  const [pinned, setPinned] = useState<Move[]>();
  const cameToNothing = latest && !solving && !latest.schedule;
  const deciding = moving.moves.length > 0 && (pinned !== moving.moves || cameToNothing);
  const isMoved = moving.moves.some(({ call }) => call === selected);
  const isPublished = terminal.publishedPlan?.schedule.id === schedule.id;

  const move: MoveStay = (call, place, berthing) => {
    // A draft that arrives meanwhile must not take away the plan that is being worked on.
    if (moving.moves.length === 0) navigate({ terminal: terminal.id, schedule: schedule.id });
    select(call);
    moving.move(call, place, berthing);
  };
  const onMove = access.plan && schedule.publishable ? move : undefined;
  const compare = (): void => {
    moving.clear();
    select(undefined);
    setCompared(schedule.id);
  };
  const mayPublish = access.plan && schedule.publishable && !isPublished;

  return (
    <>
      <div className="row apart">
        <Headline schedule={schedule} />
        <div className="row">
          {mayPublish ? (
            <button onClick={compare}>
              {terminal.publishedPlan ? 'Compare and publish…' : 'Publish…'}
            </button>
          ) : (
            access.wholePlan &&
            terminal.schedules.nodes.length > 1 && <button onClick={compare}>Compare…</button>
          )}
          {actions}
        </div>
      </div>
      <ProofScope schedule={schedule} />
      <LeftOutNotice schedule={schedule} />
      <div className="plan-body">
        <ChartCard
          terminal={terminal}
          schedule={schedule}
          plan={plan}
          overruns={{ shaded, shade, risks, error: riskError }}
          chart={{
            plan: moving.plan ?? plan,
            selected: assignment && selected,
            onSelect: select,
            onMove,
            clashing: moving.clashing,
            formerPlaces: comparing ? comparison.formerPlaces : moving.formerPlaces,
            windows: detail && {
              arrival: detail.arrivalWindows.map(toInterval),
              departure: detail.departureWindows.map(toInterval),
            },
          }}
        />
        <aside ref={panel} className="card side-panel stack" aria-label="Details" tabIndex={0}>
          {urgentRun && <RunPanel key={urgentRun.id} terminal={terminal} run={urgentRun} />}
          {deciding && (
            <MovesPanel
              terminal={terminal}
              schedule={schedule}
              moving={moving}
              onStarted={(runId) => {
                setPinned(moving.moves);
                select(undefined);
                onStarted(runId);
              }}
            />
          )}
          {isMoved ? null : assignment ? (
            <CallPanel
              key={`${schedule.id} ${selected}`}
              schedule={schedule}
              isPublished={isPublished}
              assignment={assignment}
              stay={plan.stays.find(({ call }) => call === selected)!}
              detail={detail}
              error={detailQuery.error}
              onSelect={select}
              onMove={onMove}
            />
          ) : comparing ? (
            <ComparePanel
              terminal={terminal}
              schedule={schedule}
              comparison={comparison}
              mayPublish={!!mayPublish}
              onSelect={select}
              onClose={() => setCompared(undefined)}
            />
          ) : (
            <>
              {schedule.kind !== 'WHAT_IF' && <FreshnessNotice scheduleId={schedule.id} />}
              <Overview
                terminal={terminal}
                schedule={schedule}
                showRun={!urgentRun}
                onSelect={select}
              />
            </>
          )}
        </aside>
      </div>
      <PrintedPage plan={plan} />
    </>
  );
}
