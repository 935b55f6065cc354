import { request } from '../api/request';
import { PreviewPlanDocument, SetPinsDocument, type PinInput } from '../generated/graphql';
import { readExpected } from './expected-calls';
import type { Schedule } from './schedule';
import type { Move } from './use-moves';

/** Pins the moves, then acts. If the action is refused, the pins go back to what they were. */
export async function withPins<Result>(
  schedule: Schedule,
  moves: Move[],
  action: () => Promise<Result>,
): Promise<Result> {
  const { terminalId } = schedule;
  const pins = await pinsOf(schedule, moves);
  const expected = await readExpected(terminalId);
  const before = moves.map(({ call }) => {
    const found = expected.find(({ reference }) => reference === call);
    if (!found) throw new Error(`Call ${call} is no longer expected, so it cannot be pinned.`);
    return found;
  });
  const calls = moves.map(({ call }, index) => ({
    reference: call,
    version: before[index].version,
    pin: pins[index],
  }));
  await request(SetPinsDocument, { terminalId, calls });
  try {
    return await action();
  } catch (refusal) {
    await request(SetPinsDocument, {
      terminalId,
      calls: before.map(({ reference, pin }) => ({ reference, pin })),
    });
    throw refusal;
  }
}

/** Cranes are pinned only if the planner chose them, and then as the service fits them to the work. */
async function pinsOf({ id, slotMinutes }: Schedule, moves: Move[]): Promise<PinInput[]> {
  const hasCranes = ({ cranes, craneCount }: Move): boolean => !!(cranes ?? craneCount);
  const fitted = moves.some(hasCranes)
    ? (await request(PreviewPlanDocument, { input: { scheduleId: id, moves } })).previewPlan.check
        .stays
    : [];
  return moves.map((move) => {
    const { berth, positionMetres, berthing } = move;
    const cranes = fitted.find(({ call }) => call === move.call)?.cranes;
    return { berth, positionMetres, berthing, ...(hasCranes(move) && { cranes, slotMinutes }) };
  });
}
