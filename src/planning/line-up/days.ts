// The local days that a line-up covers.
import { z } from 'zod';
import type { Schedule } from '../../db/client';
import { DAY } from '../../formats/cells/serial-date';
import type { Clock } from '../../formats/cells/zones';
import { firstInstantAt, type Period } from '../../formats/line-up/shifts';
import { parseInput } from '../../formats/problem';
import { isHindsight } from '../schedules/stored-schedule';

const USUAL_DAYS = 3;
const daysRule = z.int().min(1).max(31).nullish();
const dayRule = z.iso
  .date('is not a day such as 2026-03-02')
  .refine((day) => day >= '1970' && day < '3000', 'is not between the years 1970 and 2999')
  .nullish();

export interface DaysRequest {
  firstDay?: string | null;
  days?: number | null;
}

export interface Days extends Period {
  firstDay: string;
  days: number;
}

/** From today, unless the schedule lies wholly ahead or was made of the past: then from its own start. */
export function chooseDays(
  request: DaysRequest,
  schedule: Schedule,
  now: number,
  clock: Clock,
): Days {
  const days = parseInput(daysRule, request.days, 'days') ?? USUAL_DAYS;
  const startingOn = (firstDay: string): Days => {
    const [from, to] = [0, days].map((day) =>
      firstInstantAt(Date.parse(firstDay) + day * DAY, clock),
    );
    return { firstDay, days, from, to };
  };
  const asked = parseInput(dayRule, request.firstDay, 'firstDay');
  if (asked) return startingOn(asked);
  const [fromToday, fromStart] = [now, +schedule.horizonStart].map((time) =>
    startingOn(clock.format(time).slice(0, 10)),
  );
  const isPast = isHindsight(schedule) && now >= +schedule.horizonEnd;
  return isPast || fromStart.from >= fromToday.to ? fromStart : fromToday;
}
