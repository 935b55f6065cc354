/**
 * Blue, amber, vermilion and teal after Okabe and Ito's colour-blind safe set. Each meaning also
 * has its own shape or place, so the chart reads in grey too.
 */
export const LIGHT = {
  paper: '#ffffff',
  band: '#f7f9fb',
  grid: '#e9edf2',
  rule: '#ccd4de',
  ink: '#16212e',
  muted: '#566475',
  stay: '#e0edfa',
  stayEdge: '#6f9fcf',
  cranes: '#94bde6',
  selected: '#0b5cad',
  waiting: '#c98500',
  late: '#c93c12',
  tide: '#0a8577',
  tideFill: '#d9f0ec',
  closure: '#98a3b1',
  now: '#8b3fa8',
  ban: '#4b4a9e',
  banFill: '#e4e3f6',
  movements: '#b83a7c',
  movementsFill: '#fae3ef',
  shallow: '#f6eed9',
  shallowInk: '#725a14',
  preferred: '#2e7d32',
};

export type Palette = typeof LIGHT;

export const DARK: Palette = {
  paper: '#141b24',
  band: '#17202b',
  grid: '#212c39',
  rule: '#354355',
  ink: '#e8eef5',
  muted: '#9baabc',
  stay: '#1c3551',
  stayEdge: '#4f86bd',
  cranes: '#2d6096',
  selected: '#8cc4ff',
  waiting: '#eeb03c',
  late: '#ff7a52',
  tide: '#45c7b5',
  tideFill: '#153836',
  closure: '#66758a',
  now: '#d49bf0',
  ban: '#a3a1f5',
  banFill: '#292a55',
  movements: '#f58fc2',
  movementsFill: '#45223a',
  shallow: '#2f2b1e',
  shallowInk: '#d9c384',
  preferred: '#86d98b',
};
