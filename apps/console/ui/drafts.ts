import { createContext, use, useState } from 'react';
import { Shelf, useShelf } from './shelf.js';

/** What was typed in each field of a form, and what the field held when the typing began. */
export type Draft = Partial<Record<string, { text: string; seen: string }>>;

export const drafts = new Shelf<Draft>(sessionStorage, 'holdback-draft/');

/** A dialog names the draft of the form in it. */
export const DialogDraft = createContext<string | undefined>(undefined);

type DraftState = [Draft | undefined, (draft: Draft | undefined) => void];

export const FormDraft = createContext<DraftState | undefined>(undefined);

/** A draft with a name outlasts a reload, a visit to another view and a lost key. */
export function useDraft(name: string | undefined): DraftState {
  const unnamed = useState<Draft>();
  const named = useShelf(drafts);
  return name === undefined ? unnamed : [named.get(name), (draft) => drafts.set(name, draft)];
}

export interface DraftedField {
  text: string;
  type: (text: string) => void;
  /** Someone else has changed the stored value since the typing began. */
  isOvertaken: boolean;
}

/** A field follows its stored value until it is typed in. */
export function useDraftedField(name: string, stored: string): DraftedField {
  const alone = useState<Draft>();
  const [draft, setDraft] = use(FormDraft) ?? alone;
  const { text = stored, seen = stored } = draft?.[name] ?? {};
  return {
    text,
    type: (typed) => setDraft({ ...draft, [name]: { text: typed, seen } }),
    isOvertaken: seen !== stored && text !== stored,
  };
}
