import { apiKey } from '../api/api-key';
import { createStore } from './store';

/** Where the user is. It lives after the `#`, so a reload or a shared link comes back to it. */
interface Route {
  /** Default: the plan. */
  view?: string;
  /** Default: the latest. */
  terminal?: string;
  /** Default: the latest. */
  schedule?: string;
  /** The tab of a page that has several. */
  section?: string;
  /** Only in a sign-in link, and gone from the address once it is read. */
  key?: string;
}

const route = createStore<Route>({});

export const useRoute = route.use;

export function startRouting(): void {
  addEventListener('hashchange', readAddress);
  readAddress();
}

export function linkTo(target: Route): string {
  const entries = Object.entries(target).filter((entry): entry is [string, string] => !!entry[1]);
  return `#${new URLSearchParams(entries)}`;
}

/** Changes the named parts, and keeps the rest. */
export function navigate(change: Route): void {
  location.hash = linkTo({ ...route.get(), ...change });
  readAddress();
}

/** Its latest plan; without an id, that of the latest terminal. */
export function openTerminal(terminal: string | undefined): void {
  navigate({ view: undefined, terminal, schedule: undefined, section: undefined });
}

function readAddress(): void {
  // A key may hold a plus sign, which must not turn into a space.
  const parts = new URLSearchParams(location.hash.slice(1).replaceAll('+', '%2B'));
  const key = parts.get('key');
  if (key !== null) {
    parts.delete('key');
    const rest = parts.size > 0 ? `#${parts}` : '';
    history.replaceState(null, '', location.pathname + location.search + rest);
    apiKey.set(key);
  }
  route.set(Object.fromEntries(parts));
}
