/** What follows the pointer. Each lies over the chart, which need not be drawn again for it. */
import type { ReactElement } from 'react';
import type { Interval } from '../../../src/chart/interval';
import type { Band, Scene } from '../../../src/chart/layout';
import type { Marked } from '../../../src/chart/marking';
import { placeName, stretchName } from '../../../src/chart/metre-words';
import { stretchOf } from '../../../src/chart/plan';
import { dayAndTime, duration } from '../../../src/chart/time-words';
import type { Held } from './use-held-stay';

/** A caption this near the right edge, in pixels, is set to end at its outline and not to begin there. */
const CAPTION_WIDTH = 340;

export function HeldOutline({ scene, held }: { scene: Scene; held: Held }): ReactElement {
  const { plan, layout } = scene;
  const { stay, place, berthing } = held;
  const row = plan.berths.findIndex(({ name }) => name === place.berth);
  return (
    <Outline
      scene={scene}
      kind="held"
      times={{ from: berthing, to: berthing + stay.departure - stay.berthing }}
      band={layout.block(row, stretchOf(plan, { ...place, length: stay.length }))}
      caption={`${placeName(place.berth, place.position)}, ${dayAndTime(berthing, plan.timeZone)}`}
    />
  );
}

export function MarkedOutline(props: {
  scene: Scene;
  marked: Marked & { band: Band };
}): ReactElement {
  const { scene, marked } = props;
  const { berth, from, to, band } = marked;
  const what = berth === undefined ? 'Crane outage' : `Close ${stretchName(berth, marked)}`;
  const caption = `${what}: ${duration(to - from)} from ${dayAndTime(from, scene.plan.timeZone)}`;
  return <Outline scene={scene} kind="marked" times={marked} band={band} caption={caption} />;
}

function Outline(props: {
  scene: Scene;
  kind: 'held' | 'marked';
  times: Interval;
  band: Band;
  caption: string;
}): ReactElement {
  const { scene, kind, times, band, caption } = props;
  const { x, left, right } = scene.layout;
  const [start, end] = [Math.max(left, x(times.from)), Math.min(right, x(times.to))];
  return (
    <div
      className={`chart-outline ${kind}`}
      aria-hidden="true"
      style={{
        width: Math.max(3, end - start),
        height: band.height,
        transform: `translate(${Math.round(start - left)}px, ${Math.round(band.top)}px)`,
      }}
    >
      <span className={start > right - CAPTION_WIDTH ? 'at-end' : undefined}>{caption}</span>
    </div>
  );
}
