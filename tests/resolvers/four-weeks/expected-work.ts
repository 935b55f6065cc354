// The work left on a vessel alongside, counted minute by minute from what the API has shown: its
// record, and each published plan of it. It shares no code with the service's own estimate.
import { hourOf } from '../port';
import { isNight, type Layout, TERMINAL } from './true-quay';

/** A call's stay in one published plan, which was made at hour `now`. */
export interface PublishedStay {
  now: number;
  alongside: boolean;
  berthing: string;
  handlingStart: string;
  cranes: number[];
}

/** The cranes on a vessel at an hour, by the last of `plans` that speaks of that hour. */
function cranesAt(
  hour: number,
  since: number,
  usual: number,
  plans: PublishedStay[],
  stopped: (hour: number) => boolean,
): number {
  const plan = plans.at(-1);
  if (!plan) return hour >= since + TERMINAL.mooringMinutes / 60 ? usual : 0;
  const earlier = (time: number) => cranesAt(time, since, usual, plans.slice(0, -1), stopped);
  const opening = Math.ceil(Math.max(plan.now, since + TERMINAL.mooringMinutes / 60));
  if (plan.alongside && hour < opening) return earlier(hour);
  const start = hourOf(plan.handlingStart) + (plan.alongside ? 0 : since - hourOf(plan.berthing));
  if (hour < start) return 0;
  // After a late berthing the plan's working hours follow one another, and the nights stay put.
  const planned = plan.alongside
    ? plan.cranes
    : plan.cranes.filter((_, slot) => !stopped(hourOf(plan.handlingStart) + slot));
  let elapsed = hour - start;
  for (let time = start; !plan.alongside && time < hour; time += 0.25) {
    if (stopped(time)) elapsed -= Math.min(0.25, hour - time);
  }
  // Cranes that have not finished when their plan ends carry on as they were.
  return (
    planned[Math.floor(elapsed)] ?? plan.cranes.findLast(Boolean) ?? earlier(opening - 1 / 120)
  );
}

/** `plans` are the published plans that have served the call without a break, the oldest first. */
export function expectedWorkLeft(call, plans: PublishedStay[], now: number, { hasNights }: Layout) {
  const stopped = (hour: number) => hasNights && isNight(hour);
  const since = hourOf(call.actualBerthing);
  const from = call.workReportedAt ? Math.max(since, hourOf(call.workReportedAt)) : since;
  let left = call.workRemaining ?? call.workload;
  for (let minute = from * 60; minute < now * 60; minute++) {
    if (stopped(minute / 60)) continue;
    left -=
      (cranesAt((minute + 0.5) / 60, since, call.maxCranes, plans, stopped) *
        TERMINAL.craneRate.mean) /
      60;
  }
  return Math.max(0, left);
}
