// Where along a continuous berth the vessels lie. A solve needs a position and a length for each, and
// records may give neither: then the plan in force says, or else something is assumed and reported.
import type { Berth, Call, Terminal } from '../../solver/problem';
import { berthDepthNeeded } from '../../solver/rules/berths';
import { craneRangeOf, reaches } from '../../solver/rules/cranes';
import {
  depthAlong,
  gapOf,
  overlap,
  positionsAlong,
  type Stretch,
  vesselStretch,
} from '../../solver/rules/places';
import { isDeepEnough } from '../../solver/rules/tide';
import { without } from '../storage/fields';
import type { CallRecord } from '../storage/records';
import type { Finding, UnrecordedPosition } from './findings';
import type { PlannedPositions } from './planned-stays';

/** The longest container ships. A vessel of unknown length gets this, so that no other is planned into it. */
const ASSUMED_LENGTH = 400;

/** Where a vessel is taken to lie at a continuous berth. */
export interface Place {
  position: number;
  length: number;
  basis: 'RECORD' | 'PLAN' | 'ASSUMED';
}

/** As much of a call as says where it lies or lay. */
interface Lying extends Pick<CallRecord, 'id' | 'actualPosition'> {
  vessel: { length?: number };
}

/** The recorded position, unless it puts the whole vessel off the berth, or else the planned one. */
export function knownPosition(
  call: Lying,
  berth: Berth,
  planned: PlannedPositions,
): Omit<Place, 'length'> | undefined {
  const isOnBerth = (position: number): boolean =>
    overlap(vesselStretch(call.vessel.length ?? ASSUMED_LENGTH, position), {
      from: 0,
      to: berth.length!,
    });
  const { actualPosition } = call;
  if (actualPosition !== undefined && isOnBerth(actualPosition)) {
    return { position: actualPosition, basis: 'RECORD' };
  }
  const place = planned.get(call.id);
  if (place?.berth !== berth.name || !isOnBerth(place.position)) return undefined;
  return { position: place.position, basis: place.basis };
}

/** By call id, the places of those of `lying` that are at a continuous berth. Others avoid the pins of `expected`. */
export function placeVessels(
  lying: CallRecord[],
  expected: CallRecord[],
  terminal: Terminal,
  planned: PlannedPositions,
): Map<string, Place> {
  const places = new Map<string, Place>();
  for (const berth of terminal.berths.filter(({ continuous }) => continuous)) {
    const here = lying.filter(({ actualBerth }) => actualBerth === berth.name);
    const lengthOf = ({ vessel }: CallRecord): number =>
      vessel.length ?? Math.min(ASSUMED_LENGTH, berth.length!);
    const taken: Stretch[] = [];
    const put = (call: CallRecord, place: Omit<Place, 'length'> | undefined): void => {
      if (!place) return;
      places.set(call.id, { ...place, length: lengthOf(call) });
      taken.push(vesselStretch(lengthOf(call), place.position));
    };
    for (const call of here) put(call, knownPosition(call, berth, planned));

    const pinned = expected
      .filter(({ pin }) => pin?.berth === berth.name && pin.position !== undefined)
      .map(({ pin, vessel }) => vesselStretch(vessel.length, pin?.position));
    for (const call of here.filter(({ id }) => !places.has(id))) {
      const measured = { ...call, vessel: { ...call.vessel, length: lengthOf(call) } };
      put(call, {
        position: likelyPosition(measured, berth, terminal, { taken, pinned }),
        basis: 'ASSUMED',
      });
    }
  }
  return places;
}

/** Of the bollards at which a vessel could well lie, the nearest to its pin, its preferred place or the start. */
function likelyPosition(
  call: Call,
  berth: Berth,
  terminal: Terminal,
  { taken, pinned }: Record<'taken' | 'pinned', Stretch[]>,
): number {
  const wanted = [call.pin, call.preferred].find(
    (place) => place?.berth === berth.name && place.position !== undefined,
  );
  const distance = (position: number): number => Math.abs(position - (wanted?.position ?? 0));
  const isClearOf = (others: Stretch[], gap: number) => (stretch: Stretch) =>
    !others.some((other) => overlap(stretch, other, gap));
  // Each wish narrows the choice, unless no position that is left meets it.
  const wishes = [
    isClearOf(taken, 0),
    isClearOf(taken, gapOf(berth)),
    (stretch: Stretch) => terminal.cranes.some((crane) => reaches(crane, berth.name, stretch)),
    (stretch: Stretch) =>
      isDeepEnough(depthAlong(berth, stretch), berthDepthNeeded(call, terminal) ?? -Infinity),
    // A vessel that had a pin of its own is likelier to have kept that.
    ...(wanted === call.pin && wanted ? [] : [isClearOf(pinned, gapOf(berth))]),
  ];
  const positions = wishes.reduce(
    (left, wish) => {
      const meeting = left.filter((position) => wish(vesselStretch(call.vessel.length, position)));
      return meeting.length > 0 ? meeting : left;
    },
    positionsAlong(berth, call).map((position) => position ?? 0),
  );
  return positions.toSorted((a, b) => distance(a) - distance(b)).at(0) ?? 0;
}

/** A vessel alongside as a problem must have it. Without a place, it is at a discrete berth. */
export function atPlace(
  call: CallRecord,
  place: Place | undefined,
  terminal: Terminal,
): CallRecord {
  const placed = { ...call, actualPosition: place?.position };
  if (!place || call.vessel.length !== undefined) return placed;
  // The assumed length is to keep others away, and must not bring it more cranes.
  const maxCranes =
    call.maxCranes ?? Math.max(craneRangeOf(call, terminal).max, call.minCranes ?? 1);
  return { ...placed, maxCranes, vessel: { ...call.vessel, length: place.length } };
}

/** What the next solve must be told: the places of `lying` and of the `departed` that no record gives. */
export function unrecordedPositions(
  lying: CallRecord[],
  departed: Lying[],
  {
    places,
    planned,
    berthNames,
  }: { places: Map<string, Place>; planned: PlannedPositions; berthNames: Map<string, string> },
): Record<string, UnrecordedPosition> {
  const berthIds = new Map([...berthNames].map(([id, name]) => [name, id]));
  const positions: Record<string, UnrecordedPosition> = {};
  for (const { id, actualPosition } of departed) {
    const place = planned.get(id);
    if (place && actualPosition === undefined) positions[id] = without(place, 'berth');
  }
  for (const { id, actualBerth } of lying) {
    const place = places.get(id);
    if (!place || place.basis === 'RECORD') continue;
    positions[id] = {
      berthId: berthIds.get(actualBerth!)!,
      position: place.position,
      basis: place.basis,
    };
  }
  return positions;
}

/** What had to be assumed of a vessel's place, or could not be believed. */
export function placeFindings(call: CallRecord, place: Place | undefined): Finding[] {
  if (!place) return [];
  const { id, reference, actualBerth, actualPosition, vessel } = call;
  const taken = `It is taken to lie from ${place.position} to ${place.position + place.length} m`;
  const findings: Finding[] = [];
  if (actualPosition !== undefined && place.basis !== 'RECORD') {
    findings.push({
      kind: 'DOUBTFUL_RECORD',
      callIds: [id],
      message: `${reference} is recorded at ${actualPosition} m, which is off ${actualBerth} altogether. ${taken}.`,
      remedy: 'Correct its position or its berth.',
    });
  }
  const lacking = [
    ...(actualPosition === undefined && place.basis === 'ASSUMED' ? ['position'] : []),
    ...(vessel.length === undefined ? ['length'] : []),
  ];
  if (lacking.length > 0) {
    findings.push({
      kind: 'ASSUMED_PLACE',
      callIds: [id],
      message: `${reference} lies at ${actualBerth} with no recorded ${lacking.join(' or ')}. ${taken}, and other vessels are planned around that.`,
      remedy: `Record its ${lacking.join(' and ')}.`,
    });
  }
  return findings;
}
