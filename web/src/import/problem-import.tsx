import { useState, type ReactElement } from 'react';
import { readJsonFile } from '../../../src/formats/text/parse-json';
import { useAction } from '../api/queries';
import { ApiError, request } from '../api/request';
import { ImportProblemDocument } from '../generated/graphql';
import { openTerminal } from '../shell/route';
import { Dialog } from '../ui/dialog';
import { DropZone } from '../ui/drop-zone';
import { Bullets, Notice } from '../ui/notice';

/** Makes a new terminal of a problem file, and opens it. */
export function ProblemImport({ onClose }: { onClose: () => void }): ReactElement {
  const [file, setFile] = useState<File>();
  const action = useAction(
    async (chosen: File) => {
      const problem = readJsonFile(new Uint8Array(await chosen.arrayBuffer()));
      return (await request(ImportProblemDocument, { problem })).importProblem.id;
    },
    (id) => {
      onClose();
      openTerminal(id);
    },
  );
  return (
    <Dialog title="Import a problem file" onClose={onClose}>
      <DropZone
        label="Drop your problem file here"
        hint="Or click to choose it: JSON, as Quayplan writes it."
        file={file}
        onFile={(chosen) => {
          setFile(chosen);
          action.reset();
        }}
      />
      {action.error && (
        <Notice tone="bad" title="The file was not imported">
          <Bullets items={faultsOf(action.error)} most={10} />
        </Notice>
      )}
      <div>
        <button
          className="primary"
          disabled={!file || action.isPending}
          onClick={() => action.mutate(file!)}
        >
          Add it as a new terminal
        </button>
      </div>
    </Dialog>
  );
}

/** Each by its path in the file, such as `calls[3].eta`. */
function faultsOf(error: Error): string[] {
  if (!(error instanceof ApiError) || error.faults.length === 0) return [error.message];
  return error.faults.map(({ path, message }) =>
    `${path.replace(/^problem$/, 'The file').replace(/^problem\./, '')} ${message}`.trim(),
  );
}
