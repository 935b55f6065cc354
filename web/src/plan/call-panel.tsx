import type { ReactElement, ReactNode } from 'react';
import { metreMarks, placeName } from '../../../src/chart/metre-words';
import type { ChartStay } from '../../../src/chart/plan';
import { cranesAtWork, totalDuration } from '../../../src/chart/stay-words';
import { dayAndTime, duration } from '../../../src/chart/time-words';
import { describeWorkLeft } from '../attention/vessels-alongside';
import type { MoveStay } from '../berth-chart/chart-controls';
import type { StayDetailQuery, WaitCause } from '../generated/graphql';
import { EtaHistory } from '../punctuality/eta-history';
import type { OpenReport } from '../reports/use-reports';
import { Fact } from '../ui/card';
import { Badge, ErrorNotice } from '../ui/notice';
import { decimal, money } from '../ui/number-words';
import { CallHeading } from './call-heading';
import { CranesForm } from './cranes-form';
import type { LiveCall } from './live-calls';
import { NamedCranes } from './named-cranes';
import { PinForm } from './pins';
import { assignmentOf, vesselOf, type Assignment, type Schedule } from './schedule';
import { StayRisk } from './stay-risk';
import type { Moving } from './use-moves';

interface Props {
  schedule: Schedule;
  isPublished: boolean;
  assignment: Assignment;
  /** The same, as it is drawn. */
  stay: ChartStay;
  live?: LiveCall;
  /** Undefined while it loads. */
  detail?: NonNullable<StayDetailQuery['schedule']>['assignments'][number];
  error: Error | null;
  onSelect: (call: string | undefined) => void;
  onMove?: MoveStay;
  onCranes?: Moving['setCranes'];
  onReport: OpenReport;
}

export function CallPanel(props: Props): ReactElement {
  const { schedule, assignment, stay, live, detail, error, onSelect, onMove, onReport } = props;
  const { call, berth, berthing, departure, alongside, workLeft } = assignment;
  const time = (instant: string): string =>
    dayAndTime(Date.parse(instant), schedule.setting.timeZone);
  const estimateMark = workLeft?.estimated && ' (estimate)';
  const waited = Date.parse(berthing) - Date.parse(call.eta);
  const late = Date.parse(departure) - Date.parse(call.etd);
  const status = live?.status ?? (alongside ? 'BERTHED' : 'EXPECTED');
  const hasNewEta =
    !!live && status === 'EXPECTED' && live.eta !== call.eta && schedule.kind !== 'WHAT_IF';
  // The plan's word on waiting and lateness no longer counts once the records have overtaken it.
  const isAsPlanned =
    status === 'EXPECTED'
      ? !hasNewEta
      : status === 'BERTHED' &&
        !live?.workLeft?.overdueSince &&
        (live?.actualBerthing ?? berthing) === berthing;
  const drafts = [...new Set([detail?.call.arrivalDraft, detail?.call.departureDraft])].filter(
    (draft) => typeof draft === 'number',
  );
  return (
    <section className="stack" aria-label="Selected call">
      <CallHeading
        call={{ ...call, status }}
        carrier={detail?.call.carrier}
        live={live}
        hasNewEta={hasNewEta}
        timeZone={schedule.setting.timeZone}
        onReport={onReport}
        onClose={() => onSelect(undefined)}
      >
        {call.pin && <Badge tone="info">Pinned</Badge>}
        {isAsPlanned && waited > 0 && <Badge tone="warn">Waits {duration(waited)}</Badge>}
        {isAsPlanned &&
          (late > 0 ? (
            <Badge tone="bad">{duration(late)} late</Badge>
          ) : (
            <Badge tone="good">On time</Badge>
          ))}
      </CallHeading>
      {(status !== 'EXPECTED' || !isAsPlanned) && <h3>In this plan</h3>}
      <dl className="facts">
        <Fact label="Berth">{berth.name}</Fact>
        <Fact label="Metre marks">
          {stay.position !== undefined &&
            metreMarks(stay.position, stay.length && stay.position + stay.length)}
        </Fact>
        <Fact label="Preferred place">
          {stay.preferred && placeName(stay.preferred.berth, stay.preferred.position, stay.length)}
        </Fact>
        <Fact label="Within reach of">{stay.reachedBy}</Fact>
        <Fact label="ETA">{time(call.eta)}</Fact>
        <Fact label="Berthing">
          <strong>{time(berthing)}</strong>
        </Fact>
        <Fact label="Work left when planned">
          {!live?.workLeft && workLeft && describeWorkLeft(workLeft, schedule.setting.timeZone)}
        </Fact>
        <Fact label="Work pauses">{stay.pauses.length > 0 && totalDuration(stay.pauses)}</Fact>
        <Fact label="Cranes stop">
          {time(assignment.handlingEnd)}
          {estimateMark}
        </Fact>
        <Fact label="Departure">
          <strong>{time(departure)}</strong>
          {estimateMark}
        </Fact>
        <Fact label="ETD">{time(call.etd)}</Fact>
        <Fact label="Workload">{detail && decimal(detail.call.workload)}</Fact>
        <Fact label="Draft">
          {drafts.length > 0 && drafts.map((draft) => `${decimal(draft)} m`).join(' → ')}
        </Fact>
      </dl>
      <ErrorNotice error={error} />
      {detail && (
        <Part title="Cost" aside={money(detail.cost)}>
          <dl className="facts">
            <Fact label="Waiting">{money(detail.breakdown.waitingCost)}</Fact>
            <Fact label="Delay">{money(detail.breakdown.delayCost)}</Fact>
            <Fact label="Away from its preferred place">
              {stay.preferred && money(detail.placeCost)}
            </Fact>
            <Fact label="Change of plan">{detail.changeCost > 0 && money(detail.changeCost)}</Fact>
          </dl>
        </Part>
      )}
      <Waits {...props} />
      <Part title="Risk">
        <StayRisk schedule={schedule} assignment={assignment} isPublished={props.isPublished} />
        <EtaHistory callId={call.id} timeZone={schedule.setting.timeZone} />
      </Part>
      {detail && assignment.cranes.length > 0 && (
        <Part title="Cranes" aside={cranesAtWork(stay)}>
          <NamedCranes schedule={schedule} assignment={assignment} names={detail.craneNames} />
          {props.onCranes && (status === 'EXPECTED' || status === 'BERTHED') && (
            <CranesForm
              call={call.reference}
              slotMinutes={schedule.slotMinutes}
              onCranes={props.onCranes}
            />
          )}
        </Part>
      )}
      {onMove && !alongside && status === 'EXPECTED' && (
        <PinForm schedule={schedule} assignment={assignment} onMove={onMove} />
      )}
    </section>
  );
}

function Part(props: { title: string; aside?: string; children: ReactNode }): ReactElement {
  return (
    <div className="stack tight part">
      <div className="row apart">
        <h3>{props.title}</h3>
        <strong>{props.aside}</strong>
      </div>
      {props.children}
    </div>
  );
}

const CAUSES: Record<WaitCause, string> = {
  TIDE: 'the tide',
  BERTH: 'a berth',
  CRANES: 'cranes',
  BAN: 'the end of a ban on movements',
  MOVEMENTS: 'its turn to move',
  PLAN: 'its planned time',
};
const MOST_HOLDERS = 4;

function Waits({ schedule, assignment: { waits }, onSelect }: Props): ReactElement {
  return (
    <Part title="What it waits for">
      {waits.length === 0 && <p className="muted">Nothing.</p>}
      {waits.map(({ from, to, cause, where, heldBy }) => (
        <p key={from}>
          {duration(Date.parse(to) - Date.parse(from))}{' '}
          {where === 'BERTH' ? 'at the berth' : 'at anchor'} for <strong>{CAUSES[cause]}</strong>
          {heldBy.slice(0, MOST_HOLDERS).map((holder, index) => (
            <span key={holder}>
              {index > 0 ? ', ' : cause === 'MOVEMENTS' ? ', after ' : ', held by '}
              {assignmentOf(schedule, holder) ? (
                <button className="link" onClick={() => onSelect(holder)}>
                  {vesselOf(schedule, holder)}
                </button>
              ) : (
                holder
              )}
            </span>
          ))}
          {heldBy.length > MOST_HOLDERS && ` and ${heldBy.length - MOST_HOLDERS} more`}
        </p>
      ))}
    </Part>
  );
}
