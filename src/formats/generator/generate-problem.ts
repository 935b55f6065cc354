import type { Problem, Profile } from '../../solver/problem';
import { seededRandom } from '../../solver/random';
import { drawCalls } from './draw-calls';
import { drawProfiles } from './draw-profiles';
import { drawTerminal } from './draw-terminal';
import { atHour, type GeneratorOptions, HOURS_A_WEEK, settingsOf } from './generator-options';

/**
 * A seeded problem by section 5.1 of Tang, Liu, Li and Ji (2023). Profiles are drawn last, so one seed
 * gives the same calls whatever the slot length and the kind of profiles.
 */
export function generateProblem(options: GeneratorOptions = {}): Problem {
  const settings = settingsOf(options);
  const { seed, slotMinutes, berths, cranes } = settings;
  const random = seededRandom(seed);
  // The paper's horizon ends with its last ETA, so a late arrival could never leave.
  const hours = (settings.weeks + 1) * HOURS_A_WEEK;
  const calls = drawCalls(random, settings);
  const terminal = drawTerminal(random, settings, hours);
  if (settings.profiles === 'drawn') {
    const hourly = (counts: number[]): Profile =>
      slotMinutes === 60 ? { cranes: counts } : { cranes: counts, slotMinutes: 60 };
    for (const call of calls) call.profiles = drawProfiles(random, call).map(hourly);
  }
  return {
    format: 'quayplan-problem/1',
    name: `${calls.length} calls, ${berths} berths, ${cranes} cranes, seed ${seed}`,
    horizon: { start: atHour(0), end: atHour(hours), slotMinutes },
    terminal,
    calls,
  };
}
