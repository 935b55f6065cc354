import { useId, type ReactElement } from 'react';
import { apiKey } from '../api/api-key';
import type { SessionQuery } from '../generated/graphql';
import { Icon } from '../ui/icon';
import { linkTo } from './route';

/** Who is signed in, and the ways out of the dashboard's own pages. */
export function Menu(props: { me: SessionQuery['me']; terminalId?: string }): ReactElement {
  const { me, terminalId: terminal } = props;
  const id = useId();
  return (
    <>
      <button className="quiet" popoverTarget={id}>
        <Icon name="menu" /> Menu
      </button>
      <div id={id} className="menu card" popover="auto">
        <p>
          <strong>{me.name}</strong>
          <br />
          <span className="hint">Signed in as {me.role.toLowerCase()}</span>
        </p>
        {terminal && (
          <a className="button quiet" href={linkTo({ view: 'wall', terminal })}>
            Wall display
          </a>
        )}
        <a className="button quiet" href="graphql">
          API explorer
        </a>
        <button className="quiet" onClick={() => apiKey.set(undefined)}>
          Sign out
        </button>
      </div>
    </>
  );
}
