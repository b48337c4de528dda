import { createContext, use } from 'react';
import type { Key } from '#client/schema.js';

export const SignedInKey = createContext<Key | null>(null);

export interface Session {
  key: Key;
  mayDispatch: boolean;
  mayAddFleets: boolean;
  mayAdminister: boolean;
}

/** Only decides what is shown. The server decides what is allowed. */
export function useSession(): Session {
  const key = use(SignedInKey)!;
  const mayDispatch = key.role !== 'auditor';
  return {
    key,
    mayDispatch,
    mayAddFleets: mayDispatch && key.fleets === null,
    mayAdminister: key.role === 'admin',
  };
}
