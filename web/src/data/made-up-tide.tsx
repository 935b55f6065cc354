import type { ReactElement } from 'react';
import { useAction } from '../api/queries';
import { request } from '../api/request';
import { UpdateTerminalDocument } from '../generated/graphql';
import { useAccess } from '../shell/access';
import { ErrorNotice, Notice } from '../ui/notice';

export function MadeUpTideNotice({ terminalId: id }: { terminalId: string }): ReactElement {
  const { plan: mayEdit } = useAccess();
  const clear = useAction(() =>
    request(UpdateTerminalDocument, { id, input: { tideMadeUp: false } }),
  );
  return (
    <>
      <Notice tone="warn">
        This tide is made up, and is that of no real port.{' '}
        {mayEdit && (
          <button className="link" onClick={() => clear.mutate()}>
            I have replaced it with a real one
          </button>
        )}
      </Notice>
      <ErrorNotice error={clear.error} />
    </>
  );
}
