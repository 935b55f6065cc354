import { useMutation } from '@tanstack/react-query';
import { Fragment, useState, type ReactElement, type ReactNode } from 'react';
import { Dialog } from '../ui/dialog';
import { DropZone } from '../ui/drop-zone';
import { ErrorNotice, Notice } from '../ui/notice';

/** Takes a file, hands it to `children` to preview and import, and then tells the outcome. */
export function ImportDialog(props: {
  title: string;
  label: string;
  hint: string;
  onClose: () => void;
  children: (base64: string, onImported: (outcome: string) => void) => ReactNode;
}): ReactElement {
  const { title, label, hint, onClose, children } = props;
  const upload = useMutation({ mutationFn: toBase64 });
  const [outcome, setOutcome] = useState<string>();
  return (
    <Dialog title={title} wide={!!upload.variables && !outcome} onClose={onClose}>
      {outcome ? (
        <>
          <Notice tone="good">{outcome}</Notice>
          <div>
            <button className="primary" autoFocus onClick={onClose}>
              Done
            </button>
          </div>
        </>
      ) : (
        <>
          <DropZone label={label} hint={hint} file={upload.variables} onFile={upload.mutate} />
          <ErrorNotice error={upload.error} />
          {upload.isSuccess && (
            <Fragment key={upload.submittedAt}>{children(upload.data, setOutcome)}</Fragment>
          )}
        </>
      )}
    </Dialog>
  );
}

function toBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).split(',')[1] ?? '');
    reader.onerror = () => reject(new Error(`${file.name} could not be opened.`));
    reader.readAsDataURL(file);
  });
}
