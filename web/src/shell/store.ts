import { useSyncExternalStore } from 'react';

interface Store<Value> {
  get: () => Value;
  set: (value: Value) => void;
  /** A hook: the value, kept current. */
  use: () => Value;
}

export function createStore<Value>(initial: Value): Store<Value> {
  let value = initial;
  const listeners = new Set<() => void>();
  const subscribe = (listener: () => void): (() => void) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
  const get = (): Value => value;
  return {
    get,
    set(next) {
      value = next;
      listeners.forEach((listener) => listener());
    },
    use: () => useSyncExternalStore(subscribe, get),
  };
}

/** Kept over reloads and shared between tabs; in memory alone where the browser forbids storage. */
export function createSavedStore(name: string): Store<string | undefined> {
  const item = `quayplan.${name}`;
  const store = createStore(withStorage((storage) => storage.getItem(item)) ?? undefined);
  addEventListener('storage', ({ key, newValue }) => {
    if (key === item) store.set(newValue ?? undefined);
  });
  return {
    ...store,
    set(value) {
      withStorage((storage) => (value ? storage.setItem(item, value) : storage.removeItem(item)));
      store.set(value);
    },
  };
}

function withStorage<Result>(action: (storage: Storage) => Result): Result | undefined {
  try {
    return action(localStorage);
  } catch {
    return undefined;
  }
}
