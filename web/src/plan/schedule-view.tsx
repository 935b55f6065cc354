import {
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type ReactElement,
  type ReactNode,
} from 'react';
import { toInterval } from '../../../src/chart/interval';
import { IMMUTABLE, useAction, useApi } from '../api/queries';
import { AttentionPanel } from '../attention/attention-panel';
import type { MoveStay } from '../berth-chart/chart-controls';
import { PrintedPage } from '../berth-chart/printed-page';
import { StayDetailDocument } from '../generated/graphql';
import { useReports, type OpenReport } from '../reports/use-reports';
import { useStayRisks } from '../risk/use-stay-risks';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { navigate, useRoute } from '../shell/route';
import { replanNow } from '../solve/replan-now';
import { RunPanel } from '../solve/run-panel';
import { SupposedChanges } from '../solve/supposed-changes';
import { isActive } from '../solve/use-progress';
import { Notice } from '../ui/notice';
import { CallPanel } from './call-panel';
import { ChartCard } from './chart-card';
import { ComparePanel, useComparison } from './compare-panel';
import { Headline, ProofScope } from './headline';
import { useLiveCalls } from './live-calls';
import { MovesPanel } from './moves-panel';
import { NextStep } from './next-step';
import { LeftOutNotice } from './notices';
import { Overview } from './overview';
import { assignmentOf, type Schedule } from './schedule';
import { UnplannedCallPanel } from './unplanned-call-panel';
import { useChartPlans } from './use-chart-plans';
import { useFollowPublication } from './use-follow-publication';
import { useMoves, type Move } from './use-moves';

interface Props {
  terminal: OpenTerminal;
  schedule: Schedule;
  onStarted: (runId: string) => void;
  actions: ReactNode;
}

export function ScheduleView({ terminal, schedule, onStarted, actions }: Props): ReactElement {
  const access = useAccess();
  const [shaded, shade] = useState(false);
  const { risks, error: riskError } = useStayRisks(shaded ? schedule.id : undefined);
  const { plan, livePlan, liveSource } = useChartPlans(schedule, risks);
  const [selected, select] = useState<string>();
  const live = useLiveCalls(schedule);
  const moving = useMoves(schedule, liveSource, live.calls);
  /** The id of the schedule whose comparison is open, or of the run that will make it. */
  const [compared, setCompared] = useState<string>();
  const comparing =
    !!compared && [schedule.id, schedule.run?.id].includes(compared) && moving.moves.length === 0;
  const comparison = useComparison(terminal, schedule, comparing);

  // A call chosen far down the list would otherwise open with its name and place out of view.
  const panel = useRef<HTMLElement>(null);
  useLayoutEffect(() => void panel.current?.scrollTo(0, 0), [selected]);

  const assignment = assignmentOf(schedule, selected);
  const liveCall = live.calls.find(({ id, reference }) =>
    assignment ? id === assignment.call.id : reference === selected,
  );
  const wanted = assignment && { id: schedule.id, reference: assignment.call.reference };
  const detailQuery = useApi(StayDetailDocument, wanted, IMMUTABLE);
  const detail = detailQuery.data?.schedule?.assignments.at(0);

  const latest = terminal.solveRuns?.nodes.at(0);
  const solving = terminal.solveRuns?.nodes.find((run) => isActive(run.state) && !run.automatic);
  const failed = latest?.state === 'FAILED' && latest.createdAt > schedule.createdAt;
  const urgentRun = solving ?? (failed ? latest : undefined);
  const isDrafting = !solving && !!latest && isActive(latest.state);
  // Once pinned, the moves stay on the chart until the new plan takes its place.
  const [pinned, setPinned] = useState<Move[]>();
  const cameToNothing = latest && !solving && !isDrafting && !latest.schedule;
  const deciding = !!(moving.undo ?? moving.redo) && (pinned !== moving.moves || cameToNothing);
  const isMoved = moving.moves.some(({ call }) => call === selected);
  const isWorking = !!selected || comparing || deciding;
  const isPublished = terminal.publishedPlan?.schedule.id === schedule.id;

  // A draft that arrives meanwhile must not take away the plan that is being worked on.
  const isHeld = useRoute().schedule !== undefined;
  const hold = (): void => {
    if (access.plan && !isHeld) navigate({ terminal: terminal.id, schedule: schedule.id });
  };
  const choose = (call: string | undefined): void => {
    if (call) hold();
    select(call);
  };
  const move: MoveStay = (call, place, berthing) => {
    choose(call);
    moving.move(call, place, berthing);
  };
  const onMove = access.plan && schedule.publishable ? move : undefined;
  const compare = (id: string): void => {
    moving.clear();
    select(undefined);
    setCompared(id);
    navigate({ terminal: terminal.id, schedule: id });
  };
  useFollowPublication(terminal, schedule.id, !deciding);

  const replan = useAction(async (fromWhatIf: boolean) => {
    const runId = await replanNow(terminal, schedule, fromWhatIf);
    select(undefined);
    setCompared(runId);
    onStarted(runId);
  });
  useEffect(() => void (replan.isError && replan.reset()), [schedule.id]);
  // Another plan would take the place of this one, and of the moves that are not yet saved.
  const hasMoves = deciding && moving.moves.length > 0;
  const onReplan = access.plan && !hasMoves ? () => replan.mutate(false) : undefined;
  const isBusy = replan.isPending || !!solving;
  const reports = useReports(terminal, schedule, onReplan);
  const onReport: OpenReport = (id, kind) => {
    hold();
    reports.open(id, kind);
  };
  const selectById = (id: string): void =>
    choose(
      (
        schedule.assignments.find(({ call }) => call.id === id)?.call ??
        live.calls.find((call) => call.id === id)
      )?.reference,
    );
  const mayPublish = access.plan && schedule.publishable && !isPublished;

  return (
    <>
      <div className="plan-head">
        <Headline schedule={schedule} />
        <div className="row single plan-actions">
          {mayPublish ? (
            <button disabled={hasMoves} onClick={() => compare(schedule.id)}>
              {terminal.publishedPlan ? 'Compare and publish…' : 'Publish…'}
            </button>
          ) : (
            access.wholePlan &&
            terminal.schedules.nodes.length > 1 && (
              <button disabled={hasMoves} onClick={() => compare(schedule.id)}>
                Compare…
              </button>
            )
          )}
          {actions}
        </div>
        <ProofScope schedule={schedule} />
      </div>
      <LeftOutNotice schedule={schedule} />
      <div className="plan-body">
        <ChartCard
          terminal={terminal}
          schedule={schedule}
          plan={plan}
          calls={live.calls}
          overruns={{ shaded, shade, risks, error: riskError }}
          chart={{
            plan: moving.plan ?? livePlan,
            selected,
            onSelect: choose,
            onMove,
            clashing: moving.clashing,
            formerPlaces: comparing ? comparison.formerPlaces : moving.formerPlaces,
            windows: detail && {
              arrival: detail.arrivalWindows.map(toInterval),
              departure: detail.departureWindows.map(toInterval),
            },
          }}
        />
        <div className={`side-column${isWorking ? ' working' : ''}`}>
          <aside ref={panel} className="card side-panel stack" aria-label="Details" tabIndex={0}>
            {reports.notice}
            {replan.error && (
              <Notice tone="bad" title="The re-plan could not start">
                <p className="lines">{replan.error.message}</p>
              </Notice>
            )}
            {live.error && (
              <Notice tone="warn">
                What has happened on the quay is unknown: {live.error.message}
              </Notice>
            )}
            {urgentRun && <RunPanel key={urgentRun.id} terminal={terminal} run={urgentRun} />}
            {!deciding && !isBusy && (
              <NextStep
                terminal={terminal}
                schedule={schedule}
                brief={!!selected}
                onReplan={onReplan}
                onReview={compare}
              />
            )}
            {isDrafting && !isWorking && (
              <Notice tone="info">An automatic draft is being made.</Notice>
            )}
            {schedule.kind === 'WHAT_IF' && access.wholePlan && !isBusy && !selected && (
              <SupposedChanges
                scheduleId={schedule.id}
                onMadeReal={onReplan && (() => replan.mutate(true))}
              />
            )}
            {deciding && (
              <MovesPanel
                terminal={terminal}
                schedule={schedule}
                moving={moving}
                selected={selected}
                onSaved={compare}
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
                live={liveCall}
                onSelect={choose}
                onMove={onMove}
                onCranes={onMove && moving.setCranes}
                onReport={onReport}
              />
            ) : liveCall ? (
              <UnplannedCallPanel
                schedule={schedule}
                live={liveCall}
                onReport={onReport}
                onClose={() => select(undefined)}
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
              <Overview
                terminal={terminal}
                schedule={schedule}
                calls={live.calls}
                showRun={!urgentRun && !schedule.editedByHand}
                onSelect={choose}
              />
            )}
          </aside>
          {access.wholePlan && (
            <AttentionPanel
              terminal={terminal}
              solving={isBusy}
              onReport={onReport}
              onReplan={onReplan}
              onSelect={selectById}
            />
          )}
        </div>
      </div>
      {reports.dialog}
      <PrintedPage plan={plan} scheduleId={schedule.id} />
    </>
  );
}
