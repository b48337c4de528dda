const NAME = 'holdback-key';
const listeners = new Set<() => void>();

/** The key lasts as long as the tab, unless its owner asks to stay signed in. */
export const storedKey = {
  get: (): string | null => sessionStorage.getItem(NAME) ?? localStorage.getItem(NAME),

  set(key: string, lasting: boolean): void {
    (lasting ? localStorage : sessionStorage).setItem(NAME, key);
    listeners.forEach((notify) => notify());
  },

  forget(): void {
    sessionStorage.removeItem(NAME);
    localStorage.removeItem(NAME);
    listeners.forEach((notify) => notify());
  },

  subscribe: (notify: () => void): (() => void) => {
    listeners.add(notify);
    window.addEventListener('storage', notify);
    return () => {
      listeners.delete(notify);
      window.removeEventListener('storage', notify);
    };
  },
};
