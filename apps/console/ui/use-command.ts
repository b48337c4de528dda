import { useMutation } from '@tanstack/react-query';
import { useMemo, useRef, type KeyboardEvent, type MouseEvent } from 'react';
import { Intent, type KeyStore, type OpenKeys } from '../api/intent.js';
import { isUnanswered } from '../api/refusal.js';
import { Shelf, useShelf } from './shelf.js';

const openKeys = new Shelf<OpenKeys>(sessionStorage, 'holdback-intent/');

interface Press {
  /** What was typed or chosen. A press that differs in it is not a repeat. */
  meaning?: unknown[];
  onDone?: () => void;
  onRefused?: () => void;
}

export interface Command {
  /** Does nothing while an earlier press is at work. */
  press: (action: () => Promise<unknown>, how?: Press) => void;
  reset: () => void;
  error: Error | null;
  isPending: boolean;
  isSuccess: boolean;
  /** A press under this name, perhaps before a reload, has had no answer. */
  isInDoubt: boolean;
  startAfresh: () => void;
}

/** Every control that writes goes through this. With a name, its open keys outlast it, and a reload. */
export function useCommand(name?: string): Command {
  const intent = useMemo(() => new Intent(name === undefined ? inMemory() : onShelf(name)), [name]);
  const hasOpenKeys = useShelf(openKeys).has(name ?? '');
  // `isPending` is a render late, which a second click can beat.
  const isAtWork = useRef(false);
  const { mutate, reset, error, isPending, isSuccess } = useMutation({
    mutationFn: ({ action, meaning }: Press & { action: () => Promise<unknown> }) =>
      intent.press(action, meaning),
    onSettled: (_, failure, { onDone, onRefused }) => {
      isAtWork.current = false;
      if (!failure) onDone?.();
      else if (!isUnanswered(failure)) onRefused?.();
    },
  });
  return {
    press: (action, how) => {
      if (isAtWork.current) return;
      isAtWork.current = true;
      mutate({ action, ...how });
    },
    reset,
    error,
    isPending,
    isSuccess,
    isInDoubt: hasOpenKeys && !isPending,
    startAfresh: () => name !== undefined && openKeys.set(name, undefined),
  };
}

/** Props that drop the second click of a double click, and a held Enter: a quick server has answered the first by then. */
export const ignoreRepeats = {
  onClickCapture(event: MouseEvent): void {
    if (event.detail > 1 && (event.target as Element).closest('button')?.type === 'submit')
      event.preventDefault();
  },
  onKeyDownCapture(event: KeyboardEvent): void {
    if (event.repeat && event.key === 'Enter') event.preventDefault();
  },
};

function inMemory(): KeyStore {
  let keys: OpenKeys = {};
  return { get: () => keys, set: (changed) => (keys = changed) };
}

function onShelf(name: string): KeyStore {
  return {
    get: () => openKeys.all().get(name) ?? {},
    set: (keys) => openKeys.set(name, Object.values(keys).some(Boolean) ? keys : undefined),
  };
}
