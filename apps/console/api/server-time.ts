import { useSyncExternalStore } from 'react';

const MINUTE_MS = 60_000;
const TICK_MS = 5000;

/** How far the server's clock, by which calls are lost and vehicles are due, is ahead of this device's. */
let aheadMs = 0;
let now = Date.now();
const listeners = new Set<() => void>();

function tick(): void {
  now = Date.now() + aheadMs;
  listeners.forEach((notify) => notify());
}

function subscribe(notify: () => void): () => void {
  const timer = setInterval(tick, TICK_MS);
  listeners.add(notify);
  tick();
  return () => {
    clearInterval(timer);
    listeners.delete(notify);
  };
}

export function noteServerTime(instant: string): void {
  aheadMs = Date.parse(instant) - Date.now();
  tick();
}

/** The minutes from now to an instant, below 0 once it has passed. */
export function useMinutesTo(instant: string): number {
  return useSyncExternalStore(subscribe, () => Math.round((Date.parse(instant) - now) / MINUTE_MS) || 0);
}
