import { useMemo, useRef, type ReactElement } from 'react';
import { drawChart } from '../../../src/chart/draw-chart';
import type { Interval } from '../../../src/chart/interval';
import { preparePlan, type ChartPlan } from '../../../src/chart/plan';
import { withRecords } from '../../../src/chart/records';
import { dateRange, dayAndTime, localTime } from '../../../src/chart/time-words';
import { PrintedPage } from '../berth-chart/printed-page';
import { svgElement } from '../berth-chart/svg-element';
import { useLiveCalls } from '../plan/live-calls';
import { isCurrent, recordsOf } from '../plan/live-plan';
import { LeftOutNotice, troubleOf, useFreshness } from '../plan/notices';
import { planSource, useSchedule, type Schedule } from '../plan/schedule';
import type { OpenTerminal } from '../shell/open-terminal';
import { linkTo } from '../shell/route';
import { usePalette } from '../shell/theme';
import { OfflineBadge } from '../shell/top-bar';
import { useNow, useSize } from '../ui/hooks';
import { Badge } from '../ui/notice';
import { Empty, Loaded } from '../ui/states';

const DAY = 24 * 3_600_000;

/** The chart is drawn no larger than this and then magnified, so that its text grows too. */
const LARGEST_DRAWING = { width: 1500, height: 720 };

/** Read-only, and follows the published plan. */
export function WallPage({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const published = terminal.publishedPlan;
  const query = useSchedule(published?.schedule.id);
  const schedule = query.data?.schedule;
  const plan = useMemo(() => schedule && preparePlan(planSource(schedule)), [schedule]);
  const period = plan?.period;
  const now = useNow(5_000);
  const clock = localTime(now, terminal.timeZone);
  return (
    <div className="wall">
      <header className="row single">
        <div className="grow">
          <h1>{terminal.name}</h1>
          {published && (
            <p className="muted">
              {period && `${dateRange(period.from, period.to, terminal.timeZone)} · `}Plan{' '}
              {published.number}, published{' '}
              {dayAndTime(Date.parse(published.publishedAt), terminal.timeZone)}
            </p>
          )}
        </div>
        {published && <FreshnessBadge scheduleId={published.schedule.id} />}
        <OfflineBadge />
        <a className="button quiet" href={linkTo({ terminal: terminal.id })}>
          Leave
        </a>
        <div className="wall-time">
          <p className="clock">{clock.toFormat('HH:mm')}</p>
          <p className="muted">{clock.toFormat('cccc d LLLL')}</p>
        </div>
      </header>
      {published ? (
        <Loaded query={query} what="Loading the plan">
          {() =>
            schedule &&
            plan && (
              <>
                <LeftOutNotice schedule={schedule} />
                <WallChart schedule={schedule} solved={plan} now={now} />
                <PrintedPage plan={plan} scheduleId={schedule.id} />
              </>
            )
          }
        </Loaded>
      ) : (
        <Empty
          title="Nothing is published yet"
          text="The plan appears here as soon as a planner publishes one."
        />
      )}
    </div>
  );
}

function FreshnessBadge({ scheduleId }: { scheduleId: string }): ReactElement | undefined {
  const freshness = useFreshness(scheduleId);
  const trouble = freshness && troubleOf(freshness);
  return trouble && <Badge tone={trouble.tone}>{trouble.title}</Badge>;
}

function WallChart(props: { schedule: Schedule; solved: ChartPlan; now: number }): ReactElement {
  const { schedule, solved, now } = props;
  const { calls } = useLiveCalls(schedule);
  const plan = isCurrent(schedule, calls, now)
    ? withRecords(solved, recordsOf(schedule, calls, now), now)
    : solved;
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const palette = usePalette();
  const range = wallRange(plan, now);
  const scale = size
    ? Math.max(
        1,
        Math.min(size.width / LARGEST_DRAWING.width, size.height / LARGEST_DRAWING.height),
      )
    : 1;
  const view = size && {
    width: Math.ceil(size.width / scale),
    height: Math.floor(size.height / scale),
  };
  return (
    <div ref={frame} className="berth-chart still">
      {view && svgElement(drawChart(plan, { id: 'wall', ...view, range, palette, now }).svg)}
    </div>
  );
}

/** A plan longer than a week shows the week around the present, while the present lies in it. */
function wallRange({ extent }: ChartPlan, now: number): Interval {
  if (now < extent.from || now > extent.to || extent.to - extent.from <= 8 * DAY) return extent;
  const from = Math.min(Math.max(extent.from, now - DAY), extent.to - 7 * DAY);
  return { from, to: from + 7 * DAY };
}
