import type { ReactElement } from 'react';
import { useAction } from '../api/queries';
import { request } from '../api/request';
import { LoadExampleDocument } from '../generated/graphql';
import { openTerminal } from '../shell/route';
import { ErrorNotice } from '../ui/notice';

/** Adds a fresh copy of the example that is under way, and opens it. */
export function ExampleButton({ onDone }: { onDone?: () => void }): ReactElement {
  const load = useAction(
    () => request(LoadExampleDocument, {}),
    ({ loadExample }) => {
      openTerminal(loadExample.id);
      onDone?.();
    },
  );
  return (
    <>
      <button
        type="button"
        title="A made-up terminal with a published plan, under way now"
        disabled={load.isPending}
        onClick={() => load.mutate()}
      >
        Load an example
      </button>
      <ErrorNotice error={load.error} />
    </>
  );
}
