import type { ReactElement } from 'react';
import { SIMULATED_COSTS } from '../solve/objectives';
import { Figure } from '../ui/card';
import { count, money, percent, plusMinus } from '../ui/number-words';
import type { Schedule } from './schedule';

type Simulated = NonNullable<Schedule['simulated']>;

const FIGURES = { EXPECTED: 'mean', TAIL: 'worst5Mean' } as const;

/** Each beside that of the plan that is cheapest if all goes to plan, which `describeGain` names. */
export function SimulatedFigures({ simulated }: { simulated: Simulated }): ReactElement[] {
  return (['EXPECTED', 'TAIL'] as const).map((objective) => {
    const [own, other] = [simulated.plan, simulated.planned].map((one) => one[FIGURES[objective]]);
    return (
      <Figure
        key={objective}
        label={SIMULATED_COSTS[objective]}
        value={money(own.value)}
        note={`${plusMinus(own.standardError)}, against ${money(other.value)} ${plusMinus(other.standardError)}`}
      />
    );
  });
}

export function describeGain(objective: keyof typeof FIGURES, simulated: Simulated): string {
  const { gain, planned, samples } = simulated;
  const where = SIMULATED_COSTS[objective].toLowerCase();
  const rival = `the plan that is cheapest if all goes to plan (${money(planned.plannedCost)})`;
  const [size, base] = [Math.abs(gain.value), planned[FIGURES[objective]].value];
  const amount = `${money(size)} ${plusMinus(gain.standardError)}${base > 0 ? ` (${percent(size / base)})` : ''}`;
  const result =
    size === 0
      ? `It saves nothing ${where} against ${rival}`
      : `It ${gain.value > 0 ? `saves ${amount}` : `costs ${amount} more`} ${where} against ${rival}`;
  return `${result}. The figures are from ${count(samples, 'simulated week')}, ± a standard error; a bad week is the mean of the worst 5%.`;
}
