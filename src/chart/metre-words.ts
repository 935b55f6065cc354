/** Metre marks in words, for the chart and the dashboard alike. The API gives null for what is absent. */
type Metres = number | null | undefined;

const mark = (value: number): number => Math.round(value * 100) / 100;

/** Such as `260 m`. */
export function metres(value: number): string {
  return `${mark(value)} m`;
}

/** Such as `600–760 m`, `from 600 m` or `up to 760 m`. Empty for the whole berth. */
export function metreMarks(from: Metres, to: Metres): string {
  if (typeof from !== 'number') return typeof to === 'number' ? `up to ${metres(to)}` : '';
  return typeof to === 'number' ? `${mark(from)}–${metres(to)}` : `from ${metres(from)}`;
}

/** Such as `North`, `North at 260 m` or, given the vessel's length, `North at 260–509 m`. */
export function placeName(berth: string, position: Metres, length?: Metres): string {
  if (typeof position !== 'number') return berth;
  return `${berth} at ${length ? metreMarks(position, position + length) : metres(position)}`;
}

/** Such as `North` or `North, 600–760 m`. */
export function stretchName(
  berth: string,
  marks: { fromMetre?: Metres; toMetre?: Metres },
): string {
  return [berth, metreMarks(marks.fromMetre, marks.toMetre)].filter(Boolean).join(', ');
}

/** The vessels that a ban or a limit concerns. */
export function vesselsFrom(minLength: Metres): string {
  return minLength ? `vessels of ${metres(minLength)} or more` : 'all vessels';
}
