import type { ReactNode } from 'react';
import { ActionButton } from './action-button.js';

const KEEP_MS = 60_000;

/** A plain link cannot send a key, so a file is fetched first and then handed to the browser. */
export async function saveFile(answer: Promise<Response>): Promise<void> {
  const response = await answer;
  const link = document.createElement('a');
  link.download = /filename="(.+)"/.exec(response.headers.get('Content-Disposition') ?? '')?.[1] ?? '';
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}

interface Props {
  what: string;
  open: (format: 'csv' | 'xlsx') => Promise<Response>;
}

export function Downloads({ what, open }: Props): ReactNode {
  return (
    <span className="joined">
      <ActionButton aria-label={`Download ${what} as xlsx`} action={() => saveFile(open('xlsx'))}>
        ↓ xlsx
      </ActionButton>
      <ActionButton aria-label={`Download ${what} as CSV`} action={() => saveFile(open('csv'))}>
        CSV
      </ActionButton>
    </span>
  );
}
