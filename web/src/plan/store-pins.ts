import { request } from '../api/request';
import { PinsDocument, SetPinsDocument, type PinsQuery } from '../generated/graphql';
import type { Move } from './use-moves';

type ExpectedCall = NonNullable<PinsQuery['terminal']>['calls']['nodes'][number];

/** Every call that is still to come, with its stored pin. */
export async function readPins(id: string): Promise<ExpectedCall[]> {
  const calls: ExpectedCall[] = [];
  let after: string | null | undefined;
  do {
    const page = (await request(PinsDocument, { id, after })).terminal?.calls;
    calls.push(...(page?.nodes ?? []));
    after = page?.pageInfo.hasNextPage ? page.pageInfo.endCursor : undefined;
  } while (after);
  return calls;
}

/** Pins the moves, then acts. If the action is refused, the pins go back to what they were. */
export async function withPins<Result>(
  terminalId: string,
  moves: Move[],
  action: () => Promise<Result>,
): Promise<Result> {
  const expected = await readPins(terminalId);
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
