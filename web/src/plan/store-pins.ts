import { request } from '../api/request';
import { PreviewPlanDocument, SetPinsDocument, type PinInput } from '../generated/graphql';
import { readExpected } from './expected-calls';
import { assignmentOf, type Schedule } from './schedule';
import type { Move } from './use-moves';

/** Adds the moves to their calls' pins, then acts. If the action is refused, the pins go back to what they were. */
export async function withPins<Result>(
  schedule: Schedule,
  all: Move[],
  action: () => Promise<Result>,
): Promise<Result> {
  const { terminalId } = schedule;
  const moves = all.filter(({ call }) => !assignmentOf(schedule, call)?.alongside);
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
    pin: { ...before[index].pin, ...pins[index] },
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
    const place = berth && { berth, positionMetres, berthing };
    return { ...place, ...(hasCranes(move) && { cranes, slotMinutes }) };
  });
}
