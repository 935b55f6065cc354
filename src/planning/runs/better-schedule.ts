import type { Problem } from '../../solver/problem';
import type { Schedule } from '../../solver/schedule';

/** The newer schedule, unless the older serves more calls, highest priority first, or costs less. */
export function betterSchedule(problem: Problem, newer: Schedule, older?: Schedule): Schedule {
  if (!older || newer.status === 'OPTIMAL') return newer;
  const priorityOf = new Map(problem.calls.map((call) => [call.reference, call.priority ?? 0]));
  const served = ({ assignments }: Schedule, priority: number): number =>
    assignments.filter(({ call }) => priorityOf.get(call) === priority).length;

  for (const priority of [...new Set(priorityOf.values())].sort((a, b) => b - a)) {
    const lead = served(newer, priority) - served(older, priority);
    if (lead !== 0) return lead > 0 ? newer : older;
  }
  return older.cost < newer.cost ? older : newer;
}
