import { useId, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';

interface Props {
  title: string;
  onClose: () => void;
  children: ReactNode;
}

/** The browser's own modal dialog, which traps the focus, closes on Escape, and gives the focus back. */
export function Dialog({ title, onClose, children }: Props): ReactNode {
  const id = useId();
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('input:not([readonly]), select')?.focus();
    return () => dialog?.close();
  }, []);
  return createPortal(
    <dialog ref={ref} aria-labelledby={id} onClose={onClose}>
      <header>
        <h2 id={id}>{title}</h2>
        <button className="quiet" aria-label="Close" onClick={onClose}>
          ×
        </button>
      </header>
      <div className="stack">{children}</div>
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
  const close = (): void => setOpen(false);
  return (
    <>
      <button className={className} aria-label={title} onClick={() => setOpen(true)}>
        {label}
      </button>
      {isOpen && (
        <Dialog title={title} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  );
}
