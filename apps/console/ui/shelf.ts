import { useSyncExternalStore } from 'react';

/** Named values that outlast the page, in the browser's storage. */
export class Shelf<Value> {
  private values: ReadonlyMap<string, Value>;
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly storage: Storage,
    private readonly prefix: string,
  ) {
    this.values = new Map();
    for (const key of Object.keys(storage)) this.load(key);
    // Another tab has written.
    addEventListener('storage', ({ key, storageArea }) => storageArea === storage && key && this.load(key));
  }

  readonly all = (): ReadonlyMap<string, Value> => this.values;

  readonly subscribe = (notify: () => void): (() => void) => {
    this.listeners.add(notify);
    return () => this.listeners.delete(notify);
  };

  set(name: string, value: Value | undefined): void {
    const key = this.prefix + name;
    try {
      if (value === undefined) this.storage.removeItem(key);
      else this.storage.setItem(key, JSON.stringify(value));
    } catch {
      // Too large to store, so it lasts as long as the page. An older copy must not come back in its place.
      this.storage.removeItem(key);
    }
    this.show(name, value);
  }

  private load(key: string): void {
    if (!key.startsWith(this.prefix)) return;
    const text = this.storage.getItem(key);
    this.show(key.slice(this.prefix.length), text === null ? undefined : (JSON.parse(text) as Value));
  }

  private show(name: string, value: Value | undefined): void {
    const values = new Map(this.values);
    if (value === undefined) values.delete(name);
    else values.set(name, value);
    this.values = values;
    this.listeners.forEach((notify) => notify());
  }
}

export function useShelf<Value>(shelf: Shelf<Value>): ReadonlyMap<string, Value> {
  return useSyncExternalStore(shelf.subscribe, shelf.all);
}
