/**
 * Holds metre marks and positions to the berths that they lie on. Each function takes a value that
 * has passed its own rule, and gives faults with paths under `path`.
 */
import type { Fault } from '../../solver/input-error';
import type { Alongside, Berth, Call, Crane, MetreMarks } from '../../solver/problem';
import { bollardAt, METRE_TOLERANCE, stepOf } from '../../solver/rules/places';
import { quote } from '../text/quote';

/** What these checks need to know of a berth. */
export type BerthOutline = Pick<Berth, 'name' | 'length' | 'continuous'>;

function under(path: string, field: string): string {
  return path ? `${path}.${field}` : field;
}

/** The marks of a shallow, a closure or a reach that lie beyond the berth's end, if that is known. */
export function markFaults(
  marks: MetreMarks,
  { name, length }: BerthOutline,
  path: string,
): Fault[] {
  if (length === undefined) return [];
  const { fromMetre = 0, toMetre = 0 } = marks;
  const outside = (field: string, mark: number): Fault[] => [
    {
      path: under(path, field),
      message: `is outside berth ${quote(name)}, which ends at ${length} m: ${mark}`,
    },
  ];
  return [
    ...(fromMetre >= length ? outside('fromMetre', fromMetre) : []),
    ...(toMetre > length + METRE_TOLERANCE ? outside('toMetre', toMetre) : []),
  ];
}

/** A continuous berth without a length, and shallows and closures outside the berth. */
export function berthFaults(
  berth: BerthOutline & { shallows?: MetreMarks[]; closures?: MetreMarks[] },
  path: string,
): Fault[] {
  if (berth.continuous && berth.length === undefined) {
    return [
      { path: under(path, 'length'), message: 'is missing, and a continuous berth needs it' },
    ];
  }
  return (['shallows', 'closures'] as const).flatMap((list) =>
    (berth[list] ?? []).flatMap((marks, at) =>
      markFaults(marks, berth, under(path, `${list}[${at}]`)),
    ),
  );
}

/** A reach outside its berth. `unknownReachFaults` names the berths that the terminal lacks. */
export function craneFaults(
  { reach = [] }: Pick<Crane, 'reach'>,
  berths: BerthOutline[],
  path: string,
): Fault[] {
  return reach.flatMap((marks, at) => {
    const berth = berths.find(({ name }) => name === marks.berth);
    return berth ? markFaults(marks, berth, under(path, `reach[${at}]`)) : [];
  });
}

/**
 * Positions, pinned or alongside, that their berths do not have or that are missing.
 * `unknownBerthFaults` names the berths that the terminal lacks.
 */
export function callFaults(
  call: Pick<Call, 'vessel' | 'pin'> & { alongside?: Pick<Alongside, 'berth' | 'position'> },
  berths: BerthOutline[],
  path: string,
): Fault[] {
  const { pin, alongside, vessel } = call;
  const berthOf = (place?: { berth?: string }): BerthOutline | undefined =>
    berths.find(({ name }) => name === place?.berth);
  const lyingAt = berthOf(alongside);
  const messages = {
    'pin.position':
      pin?.position !== undefined &&
      (pin.berth === undefined
        ? 'needs pin.berth'
        : pinnedPositionFault(pin.position, berthOf(pin))),
    'alongside.position': lyingAt && lyingPositionFault(alongside?.position, lyingAt),
    'vessel.length':
      lyingAt?.continuous &&
      vessel.length === undefined &&
      `is missing, and a vessel alongside at the continuous berth ${quote(lyingAt.name)} needs it`,
  };
  return Object.entries(messages).flatMap(([field, message]) =>
    message ? [{ path: under(path, field), message }] : [],
  );
}

function notContinuous({ name }: BerthOutline, position: number): string {
  return `is given, but berth ${quote(name)} is not continuous: ${position}`;
}

function pinnedPositionFault(position: number, berth?: BerthOutline): string | undefined {
  if (!berth) return undefined;
  if (!berth.continuous) return notContinuous(berth, position);
  if (position >= (berth.length ?? Infinity)) {
    return `is outside berth ${quote(berth.name)}, which ends at ${berth.length} m: ${position}`;
  }
  const nearest = bollardAt(berth, Math.round(position / stepOf(berth)));
  if (Math.abs(nearest - position) <= METRE_TOLERANCE) return undefined;
  return `is not on a bollard of berth ${quote(berth.name)}, which has one every ${stepOf(berth)} m: ${position}`;
}

function lyingPositionFault(position: number | undefined, berth: BerthOutline): string | undefined {
  if (position !== undefined) return berth.continuous ? undefined : notContinuous(berth, position);
  return berth.continuous && `is missing, and berth ${quote(berth.name)} is continuous`;
}
