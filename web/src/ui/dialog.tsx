import { useId, useLayoutEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { IconButton } from './icon';

/** Open for as long as it is mounted. */
export function Dialog(props: {
  title: string;
  wide?: boolean;
  /** Narrow and at the side, which leaves the chart in view. */
  beside?: boolean;
  onClose: () => void;
  children: ReactNode;
}): ReactElement {
  const { title, wide, beside, onClose, children } = props;
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    (
      dialog?.querySelector<HTMLElement>('input, select') ??
      dialog?.querySelector<HTMLElement>('form .primary')
    )?.focus();
    // Closing it while it is still in the page gives the focus back to what opened it.
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={ref}
      className={wide ? 'wide' : beside ? 'beside' : undefined}
      aria-labelledby={titleId}
      onCancel={onClose}
    >
      <div className="stack">
        <div className="row apart single">
          <h2 id={titleId}>{title}</h2>
          <IconButton icon="close" label="Close" onClick={onClose} />
        </div>
        {children}
      </div>
    </dialog>
  );
}
