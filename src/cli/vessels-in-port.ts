// Which of the calls that `quayplan plan` plans already lie at a berth, and where.
import type { CallRow } from '../formats/calls/call-row';
import { berthNamed } from '../formats/calls/progress';
import { metreMarksText } from '../formats/text/metres';
import { quote } from '../formats/text/quote';
import type { Berth, Call, Terminal } from '../solver/problem';
import { positionsFor } from '../solver/rules/berths';
import { gapOf, overlap, vesselStretch } from '../solver/rules/places';
import { Channel } from '../solver/rules/tide';

interface Place {
  berth: Berth;
  position?: number;
}

interface VesselInPort {
  call: Call;
  /** The list says so. Any other is in port by its times alone. */
  isBerthed: boolean;
  since: string;
  /** As far as the list tells. */
  listed?: Place;
}

/**
 * Puts alongside the vessels that have berthed, and then those that were in port before `from`, so
 * that their places are not given away. One for which no place is free waits for one like any other.
 */
export function withVesselsAlongside(
  calls: Call[],
  rows: CallRow[],
  terminal: Terminal,
  from: number,
  warnings: string[],
): Call[] {
  const channel = new Channel(terminal);
  const placed = new Map<Call, Place & { since: string }>();
  for (const vessel of vesselsInPort(calls, rows, terminal, from)) {
    const { call, isBerthed, since, listed } = vessel;
    const place = placeOf(vessel, terminal, placed);
    const what = `${quote(call.reference)} ${isBerthed ? 'has berthed' : 'is still in port at --from'}`;
    const hadWater = isBerthed || channel.passes(call.arrivalDraft, Date.parse(since));
    if (!place || !hadWater) {
      const cause = place ? 'the channel was too shallow at its ETA' : whyNoPlace(call, terminal);
      warnings.push(`${what}, but ${cause}, so it was planned as waiting.`);
      continue;
    }
    placed.set(call, { ...place, since });
    const marks = metreMarksText(place.position, call.vessel.length);
    const isListed = place.berth === listed?.berth && place.position === listed.position;
    const guess = marks ? 'a free stretch that fits' : 'the first free berth that fits';
    const isOnly = !marks && terminal.berths.length === 1;
    const details = [marks, !isListed && !isOnly && guess].filter(Boolean).join(', ');
    const where = quote(place.berth.name) + (details && `, ${details},`);
    warnings.push(`${what}, and was taken to lie at ${where} since ${since}.`);
  }
  return calls.map((call) => {
    const place = placed.get(call);
    return place ? { ...call, alongside: { ...place, berth: place.berth.name } } : call;
  });
}

/** The surest first, so that a guess takes no place that the list gives to another. */
function vesselsInPort(
  calls: Call[],
  rows: CallRow[],
  { berths }: Terminal,
  from: number,
): VesselInPort[] {
  const progressOf = new Map(rows.map(({ call, progress }) => [call.reference, progress]));
  const names = berths.map(({ name }) => name);
  const certainty = ({ listed }: VesselInPort): number =>
    Number(listed !== undefined) + Number(listed?.position !== undefined);
  return calls
    .flatMap((call): VesselInPort[] => {
      const progress = progressOf.get(call.reference) ?? {};
      const isBerthed = progress.status === 'BERTHED';
      const since = progress.berthing ?? progress.expectedBerthing ?? call.eta;
      const isEarlier = progress.status === undefined && Date.parse(since) < from;
      if (!isBerthed && !isEarlier) return [];
      const named = berthNamed(progress.berth, names);
      const berth = berths.find(({ name }) => name === named);
      return [{ call, isBerthed, since, listed: berth && { berth, position: progress.position } }];
    })
    .sort(
      (a, b) =>
        Number(b.isBerthed) - Number(a.isBerthed) ||
        certainty(b) - certainty(a) ||
        Date.parse(a.since) - Date.parse(b.since),
    );
}

/** The listed place, or else a free one: at the listed berth if it can be, and near the preferred position. */
function placeOf(
  { call, isBerthed, listed }: VesselInPort,
  terminal: Terminal,
  placed: Map<Call, Place>,
): Place | undefined {
  const { length } = call.vessel;
  const isFree = ({ berth, position }: Place): boolean =>
    [...placed].every(([{ vessel }, other]) => {
      const stretch = vesselStretch(vessel.length, other.position);
      return (
        other.berth !== berth || !overlap(stretch, vesselStretch(length, position), gapOf(berth))
      );
    });
  if (listed && !listed.berth.continuous && isFree(listed)) return listed;
  // A vessel that has berthed lies where the list says, however close to its neighbour.
  if (listed?.position !== undefined && length !== undefined && (isBerthed || isFree(listed))) {
    return listed;
  }
  const berths = new Set([listed?.berth ?? [], terminal.berths].flat());
  const places = [...berths].flatMap((berth) => {
    const { preferred } = call;
    const wanted = (preferred?.berth === berth.name && preferred.position) || 0;
    return positionsFor(call, berth, terminal)
      .map((position) => ({ berth, position }))
      .sort((a, b) => Math.abs((a.position ?? 0) - wanted) - Math.abs((b.position ?? 0) - wanted));
  });
  return places.find(isFree);
}

function whyNoPlace({ vessel }: Call, { berths }: Terminal): string {
  const needsLength = vessel.length === undefined && berths.some(({ continuous }) => continuous);
  return needsLength ? 'a continuous berth needs its length' : 'no berth that fits is free';
}
