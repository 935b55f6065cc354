import { createSavedStore } from '../shell/store';
import type { FormValues } from '../ui/form';

/** The fields of the Solve dialog that are kept from one solve to the next. */
const NAMES = [
  'confidence',
  'timeLimitSeconds',
  'method',
  'period',
  'daysAhead',
  'from',
  'to',
  'steady',
  'freezeHours',
  'berthChangeCost',
  'hourMovedCost',
] as const;

type LastSettings = Partial<Record<(typeof NAMES)[number] | 'objective' | 'model', string>>;

const store = createSavedStore('solve-settings');

function byTerminal(): Record<string, LastSettings | undefined> {
  try {
    return { ...(JSON.parse(store.get() ?? '{}') as object) };
  } catch {
    return {};
  }
}

/** What this browser last solved a terminal with. */
export function lastSettings(terminalId: string): LastSettings {
  return byTerminal()[terminalId] ?? {};
}

export function rememberSettings(terminalId: string, values: FormValues, more: LastSettings): void {
  const typed = Object.fromEntries(NAMES.map((name) => [name, values.text(name) ?? undefined]));
  store.set(JSON.stringify({ ...byTerminal(), [terminalId]: { ...typed, ...more } }));
}
