import type { Berth, Call, MetreMarks, Problem } from '../../../src/solver/problem';

/** Where a vessel may lie. At a discrete berth, `from` and `to` are endless. */
export interface OraclePlace {
  berth: string;
  position?: number;
  /** The berth's index along the quay. */
  order: number;
  from: number;
  to: number;
  gap: number;
  /** One bit for each crane that reaches it. */
  reachedBy: number;
}

export function touchesMarks(place: { from: number; to: number }, marks: MetreMarks): boolean {
  return (marks.fromMetre ?? -Infinity) < place.to && place.from < (marks.toMetre ?? Infinity);
}

export function floats({ terminal }: Problem, draft?: number, depth?: number): boolean {
  if (draft === undefined || depth === undefined) return true;
  return depth >= draft + (terminal.underKeelClearance ?? 0) - 1e-6;
}

export function bitsOf<T>(values: T[], test: (value: T) => boolean): number {
  return values.reduce((bits, value, at) => (test(value) ? bits | (1 << at) : bits), 0);
}

export function countBits(bits: number): number {
  return bits === 0 ? 0 : 1 + countBits(bits & (bits - 1));
}

function placeAt({ terminal }: Problem, call: Call, berth: Berth, position?: number): OraclePlace {
  const stretch =
    position === undefined
      ? { from: -Infinity, to: Infinity }
      : { position, from: position, to: position + call.vessel.length! };
  return {
    berth: berth.name,
    order: terminal.berths.indexOf(berth),
    ...stretch,
    gap: berth.continuous?.gap ?? 0,
    reachedBy: bitsOf(
      terminal.cranes,
      ({ reach }) =>
        !reach || reach.some((part) => part.berth === berth.name && touchesMarks(stretch, part)),
    ),
  };
}

/** Every place that is long and deep enough for a call, and that its pin allows. */
export function oraclePlaces(problem: Problem, call: Call): OraclePlace[] {
  const { alongside, pin, vessel } = call;
  const isDeep = (depth?: number) =>
    floats(problem, call.arrivalDraft, depth) && floats(problem, call.departureDraft, depth);
  return problem.terminal.berths.flatMap((berth) => {
    const { name, length = Infinity, continuous, shallows = [] } = berth;
    if (alongside) {
      return alongside.berth === name ? [placeAt(problem, call, berth, alongside.position)] : [];
    }
    if ((pin?.berth ?? name) !== name || !(call.berths ?? [name]).includes(name)) return [];
    if (length < (vessel.length ?? 0) || !isDeep(berth.depth)) return [];
    const positions: (number | undefined)[] = continuous ? [] : [undefined];
    if (continuous && vessel.length !== undefined) {
      for (let at = 0; at + vessel.length <= length; at += continuous.step ?? 10)
        positions.push(at);
    }
    return positions
      .filter((position) => (pin?.position ?? position) === position)
      .map((position) => placeAt(problem, call, berth, position))
      .filter((place) => shallows.every((one) => !touchesMarks(place, one) || isDeep(one.depth)));
  });
}

export function tooClose(a: OraclePlace, b: OraclePlace): boolean {
  return a.order === b.order && a.from < b.to + a.gap && b.from < a.to + a.gap;
}
