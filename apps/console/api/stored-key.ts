const NAME = 'holdback-key';
const listeners = new Set<() => void>();
let hasSession = false;

/** The key lasts as long as the tab, unless its owner asks to stay signed in. */
export const storedKey = {
  get: (): string | null => sessionStorage.getItem(NAME) ?? localStorage.getItem(NAME),

  set(key: string, lasting: boolean): void {
    (lasting ? localStorage : sessionStorage).setItem(NAME, key);
    listeners.forEach((notify) => notify());
  },

  /** The browser has a session's cookie, which stands in for a key. */
  adoptSession(): void {
    hasSession = true;
    listeners.forEach((notify) => notify());
  },

  /** Changes whenever someone else may be at the screen, and is null while nobody is signed in. */
  holder: (): string | null => storedKey.get() ?? (hasSession ? 'a session' : null),

  forget(): void {
    hasSession = false;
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
