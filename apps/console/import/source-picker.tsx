import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { TableKind } from './table-options.js';

const SAMPLES: Record<TableKind, string> = {
  bookings: 'date\tconsumer\tdemand\torder\n2026-03-02\tC-101\t40\tA-7',
  vehicles: 'id\tkind\tdepot\nT12\treefer\tNorth',
  consumers: 'id\tdepot\tweight\tdirect rate\treserve rate\nC-101\tNorth\t2\t4\t3',
  history: 'date\tconsumer\tdemand\n2026-03-02\tC-101\t40',
  orders: 'date\tcustomer\tquantity\n2026-03-02\tCold store\t40',
  requests: 'consumer\trequest\nC-101\t40',
};
const TYPING_PAUSE_MS = 250;

interface Props {
  kind: TableKind;
  pasted?: string;
  onPick: (table: Blob | undefined) => void;
}

export function SourcePicker({ kind, pasted = '', onPick }: Props): ReactNode {
  const [text, setText] = useState(pasted);
  const [fileName, setFileName] = useState<string>();
  const timer = useRef<number>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);

  function pickText(typed: string): void {
    setText(typed);
    setFileName(undefined);
    onPick(undefined);
    clearTimeout(timer.current);
    if (typed.trim()) timer.current = window.setTimeout(() => onPick(new Blob([typed])), TYPING_PAUSE_MS);
  }

  function pickFile(input: HTMLInputElement): void {
    const file = input.files?.[0];
    if (!file) return;
    pickText('');
    setFileName(file.name);
    onPick(file);
    // Or the same file, corrected and chosen again, would go unnoticed.
    input.value = '';
  }

  return (
    <div className="source">
      <label className="drop">
        <input type="file" aria-label="Choose a file" onChange={({ target }) => pickFile(target)} />
        <strong>{fileName ?? 'Choose a file, or drop it here'}</strong>
        <small>xlsx, CSV or TSV</small>
      </label>
      <label className="field" hidden={fileName !== undefined}>
        <span>Or paste cells, with their headers</span>
        <textarea
          rows={4}
          wrap="off"
          spellCheck={false}
          placeholder={SAMPLES[kind]}
          value={text}
          onChange={({ target }) => pickText(target.value)}
        />
      </label>
    </div>
  );
}
