import { DARK, LIGHT, type Palette } from '../../../src/chart/palette';
import { createSavedStore, createStore } from './store';

const chosen = createSavedStore('theme');
const systemDark = matchMedia('(prefers-color-scheme: dark)');
const palette = createStore<Palette>(LIGHT);

export const usePalette = palette.use;

/** Follows the system until the user chooses. */
export function startTheme(): void {
  systemDark.addEventListener('change', apply);
  apply();
}

export function toggleTheme(): void {
  chosen.set(palette.get() === DARK ? 'light' : 'dark');
  apply();
}

function apply(): void {
  const theme = chosen.get() ?? (systemDark.matches ? 'dark' : 'light');
  palette.set(theme === 'dark' ? DARK : LIGHT);
  const root = document.documentElement;
  root.dataset.theme = theme;
  for (const [name, colour] of Object.entries(palette.get())) {
    root.style.setProperty(`--${name}`, colour);
  }
}
