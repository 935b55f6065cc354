// Stored records can be in a state that no solve takes: a late ETA breaks a pin, or two vessels are
// reported at one berth. An import refuses such a file as a mistake, unless it says `asRecorded`, and
// an export says so where it must. So whatever is exported can be imported.
import { firstFaults } from '../../formats/problem';
import { assertSolvable, PIN_ALLOWANCE } from '../../solver/admission';
import { type Fault, InputError } from '../../solver/input-error';
import { assertSizeWithinLimits } from '../../solver/limits';
import type { Horizon, Problem } from '../../solver/problem';
import { Grid } from '../../solver/rules/grid';
import { assertBollardsWithin } from '../terminals/berth-fit';

export function markedIfUnsolvable(file: Problem): Problem {
  // Without a clock, so that no import can get further and prove a pin broken that passed here.
  const faults = faultsOf(() => assertSolvable(file, {}, { ...PIN_ALLOWANCE, seconds: Infinity }));
  if (faults.length === 0) return file;
  const reasons = firstFaults(faults).map(({ path, message }) =>
    `A solve of this file may be refused: ${path} ${message}`.replace(/\.?$/, '.'),
  );
  return { ...file, asRecorded: true, warnings: [...(file.warnings ?? []), ...reasons] };
}

/** Refuses a file that is not to be stored. Gives its horizon, unless that would stop every later solve. */
export function admitFile(file: Problem): Horizon | undefined {
  const { horizon, terminal } = file;
  if (!file.asRecorded) {
    assertSolvable(file);
    return horizon;
  }
  assertBollardsWithin(
    terminal.berths.filter(({ continuous }) => continuous),
    'terminal.berths',
  );
  const tooLarge = faultsOf(() => assertSizeWithinLimits(file, new Grid(horizon)));
  return tooLarge.length === 0 ? horizon : undefined;
}

/** The faults that a check throws, or the doubts that it returns. */
function faultsOf(check: () => Fault[] | void): Fault[] {
  try {
    return check() ?? [];
  } catch (error) {
    if (error instanceof InputError) return error.faults;
    throw error;
  }
}
