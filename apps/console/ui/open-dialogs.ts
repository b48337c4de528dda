let count = 0;
const listeners = new Set<() => void>();

function add(change: number): void {
  count += change;
  listeners.forEach((notify) => notify());
}

export const openDialogs = {
  /** Gives the function by which the dialog leaves. */
  enter: (): (() => void) => {
    add(1);
    return () => add(-1);
  },
  any: (): boolean => count > 0,
  subscribe: (notify: () => void): (() => void) => {
    listeners.add(notify);
    return () => listeners.delete(notify);
  },
};
