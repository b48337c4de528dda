import { useId, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { useLocation } from 'wouter';
import { DialogDraft, drafts } from './drafts.js';
import { openDialogs } from './open-dialogs.js';

interface Props {
  title: string;
  onClose: () => void;
  children: ReactNode | ((close: () => void) => ReactNode);
}

/**
 * The browser's own modal dialog, which traps the focus, closes on Escape, and gives the focus back.
 * What is typed in it is kept until it is closed on purpose.
 */
export function Dialog({ title, onClose, children }: Props): ReactNode {
  const id = useId();
  const ref = useRef<HTMLDialogElement>(null);
  const draft = `${useLocation()[0]} ${title}`;
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('input:not([readonly], [type=hidden]), select')?.focus();
    return () => dialog?.close();
  }, []);
  useLayoutEffect(() => openDialogs.enter(), []);

  function close(): void {
    drafts.set(draft, undefined);
    onClose();
  }

  return createPortal(
    <dialog ref={ref} aria-labelledby={id} onClose={close}>
      <div className="dialog-head">
        <h2 id={id}>{title}</h2>
        <button className="quiet" aria-label="Close" onClick={close}>
          ×
        </button>
      </div>
      <DialogDraft value={draft}>
        <div className="stack">{typeof children === 'function' ? children(close) : children}</div>
      </DialogDraft>
    </dialog>,
    document.body,
  );
}

interface ButtonProps {
  label: string;
  /** The dialog's title, if the label says too little. */
  title?: string;
  className?: string;
  children: (close: () => void) => ReactNode;
}

export function DialogButton({ label, title = label, className, children }: ButtonProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" className={className} aria-label={title} onClick={() => setOpen(true)}>
        {label}
      </button>
      {isOpen && (
        <Dialog title={title} onClose={() => setOpen(false)}>
          {children}
        </Dialog>
      )}
    </>
  );
}
