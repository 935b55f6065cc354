import type { ReactElement } from 'react';
import { unbrokenRuns } from '../../../src/chart/panels';
import { dateRange, localTime } from '../../../src/chart/time-words';
import { usePalette } from '../shell/theme';
import { decimal } from '../ui/number-words';
import { domainOf, Plot } from './plot';

const MOST_TICKS = 8;

export function TidePlot(props: {
  readings: { time: string; height: number }[];
  timeZone: string;
  height: number;
}): ReactElement {
  const { timeZone, height } = props;
  const palette = usePalette();
  const readings = props.readings.map(({ time, height }) => ({ time: Date.parse(time), height }));
  const [from, to] = [readings[0].time, Math.max(readings.at(-1)!.time, readings[0].time + 1)];
  const step = Math.ceil((to - from) / 86_400_000 / MOST_TICKS);
  const midnight = localTime(from, timeZone).startOf('day');
  const ticks = Array.from({ length: MOST_TICKS + 2 }, (_, index) =>
    midnight.plus({ days: index * step }).toMillis(),
  ).filter((time) => time >= from && time <= to);
  return (
    <Plot
      label="The height of the tide over time"
      height={height}
      x={{
        title: `${dateRange(from, to, timeZone)}, ${timeZone}`,
        domain: [from, to],
        ticks,
        format: (time) => localTime(time, timeZone).toFormat('d LLL'),
      }}
      y={{
        title: 'Metres above chart datum',
        domain: domainOf(readings.map(({ height }) => height)),
        format: decimal,
      }}
    >
      {(x, y) => (
        <path
          d={unbrokenRuns(readings)
            .map((run) => `M${run.map(({ time, height }) => `${x(time)} ${y(height)}`).join('L')}`)
            .join('')}
          fill="none"
          stroke={palette.tide}
          strokeWidth={1.5}
          strokeLinejoin="round"
        />
      )}
    </Plot>
  );
}
