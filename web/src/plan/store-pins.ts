import { request } from '../api/request';
import { SetPinsDocument } from '../generated/graphql';
import { readExpected } from './expected-calls';
import type { Move } from './use-moves';

/** Pins the moves, then acts. If the action is refused, the pins go back to what they were. */
export async function withPins<Result>(
  terminalId: string,
  moves: Move[],
  action: () => Promise<Result>,
): Promise<Result> {
  const expected = await readExpected(terminalId);
  const before = moves.map(({ call }) => {
    const found = expected.find(({ reference }) => reference === call);
    if (!found) throw new Error(`Call ${call} is no longer expected, so it cannot be pinned.`);
    return found;
  });
  const calls = moves.map(({ call, ...pin }, index) => ({
    reference: call,
    version: before[index].version,
    pin,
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
