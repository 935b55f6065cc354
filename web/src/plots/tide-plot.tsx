import type { ReactElement } from 'react';
import { unbrokenRuns } from '../../../src/chart/panels';
import { usePalette } from '../shell/theme';
import { decimal } from '../ui/number-words';
import { dayAxis } from './day-axis';
import { domainOf, Plot } from './plot';

export function TidePlot(props: {
  readings: { time: string; height: number }[];
  timeZone: string;
  height: number;
}): ReactElement {
  const { timeZone, height } = props;
  const palette = usePalette();
  const readings = props.readings.map(({ time, height }) => ({ time: Date.parse(time), height }));
  const [from, to] = [readings[0].time, Math.max(readings.at(-1)!.time, readings[0].time + 1)];
  return (
    <Plot
      label="The height of the tide over time"
      height={height}
      x={dayAxis(from, to, timeZone)}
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
