import type { ReactElement, ReactNode } from 'react';
import { Dialog } from '../ui/dialog';
import { Notice } from '../ui/notice';

/** Shows what the service tells only once. */
export function SecretDialog(props: {
  title: string;
  /** What to do if it is lost. */
  ifLost: string;
  onClose: () => void;
  children: ReactNode;
}): ReactElement {
  const { title, ifLost, onClose, children } = props;
  return (
    <Dialog title={title} onClose={onClose}>
      <Notice tone="warn" title="Copy it now: it is shown only this once">
        If it is lost, {ifLost}.
      </Notice>
      {children}
      <div>
        <button className="primary" onClick={onClose}>
          I have copied it
        </button>
      </div>
    </Dialog>
  );
}
