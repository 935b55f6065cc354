import { useMutation } from '@tanstack/react-query';
import { useState, type ComponentType, type ReactElement } from 'react';
import type { OpenTerminal } from '../shell/open-terminal';
import { Dialog } from '../ui/dialog';
import { DropZone } from '../ui/drop-zone';
import { Bullets, ErrorNotice, Notice } from '../ui/notice';
import { inLabels } from './words';

export interface ImportProps {
  terminal: OpenTerminal;
  onClose: () => void;
}

export interface Outcome {
  summary: string;
  warnings: string[];
}

export interface FileProps {
  terminal: OpenTerminal;
  base64: string;
  onImported: (outcome: Outcome) => void;
}

/** Takes a file, hands it to `Preview` to preview and import, and then tells the outcome. */
export function ImportDialog(
  props: ImportProps & {
    title: string;
    label: string;
    hint: string;
    Preview: ComponentType<FileProps>;
  },
): ReactElement {
  const { terminal, title, label, hint, onClose, Preview } = props;
  const upload = useMutation({ mutationFn: toBase64 });
  const [outcome, setOutcome] = useState<Outcome>();
  return (
    <Dialog title={title} wide={!!upload.variables && !outcome} onClose={onClose}>
      {outcome ? (
        <>
          <Notice tone="good">{outcome.summary}</Notice>
          {outcome.warnings.length > 0 && (
            <Notice tone="info">
              <Bullets items={outcome.warnings.map(inLabels)} most={3} />
            </Notice>
          )}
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
            <Preview
              key={upload.submittedAt}
              terminal={terminal}
              base64={upload.data}
              onImported={setOutcome}
            />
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
