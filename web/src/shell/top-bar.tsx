import type { ReactElement } from 'react';
import { apiKey } from '../api/api-key';
import { useOffline } from '../api/subscriptions';
import { AttentionCount } from '../attention/attention-page';
import type { SessionQuery } from '../generated/graphql';
import { Options } from '../ui/fields';
import { IconButton } from '../ui/icon';
import { Badge } from '../ui/notice';
import { useAccess } from './access';
import { linkTo, navigate, useRoute } from './route';
import { toggleTheme } from './theme';

const VIEWS = [
  ['plan', 'Plan'],
  ['attention', 'Attention'],
  ['data', 'Data'],
  ['risk', 'Risk'],
  ['wall', 'Wall display'],
];

/** It covers every call, and so is closed to a carrier's key. */
const WHOLE_PLAN_VIEW = 'attention';

export function TopBar(props: {
  session: SessionQuery;
  terminalId?: string;
  onAdd?: () => void;
}): ReactElement {
  const { session, terminalId: terminal, onAdd } = props;
  const route = useRoute();
  const { wholePlan } = useAccess();
  const { name, role, carrier } = session.me;
  return (
    <header className="top-bar">
      <Brand />
      {terminal && (
        <>
          <div className="row single">
            <select
              aria-label="Terminal"
              value={terminal}
              onChange={({ target }) => navigate({ terminal: target.value, schedule: undefined })}
            >
              <Options options={session.terminals.nodes.map(({ id, name }) => [id, name])} />
            </select>
            {onAdd && <IconButton icon="plus" label="Add a terminal" onClick={onAdd} />}
          </div>
          <nav className="tabs" aria-label="Views">
            {VIEWS.filter(([view]) => wholePlan || view !== WHOLE_PLAN_VIEW).map(
              ([view, label]) => (
                <a
                  key={view}
                  href={linkTo({ view, terminal, schedule: route.schedule })}
                  aria-current={view === (route.view ?? 'plan') ? 'page' : undefined}
                >
                  {label}
                  {view === 'attention' && <AttentionCount terminalId={terminal} />}
                </a>
              ),
            )}
            <a href="graphql">API</a>
          </nav>
        </>
      )}
      <span className="grow" />
      <OfflineBadge />
      <div className="row single">
        <span className="hint" title={name}>
          {carrier ? `Calls of ${carrier}` : `Signed in as ${role.toLowerCase()}`}
        </span>
        <IconButton icon="moon" label="Switch between light and dark" onClick={toggleTheme} />
        <button className="quiet" onClick={() => apiKey.set(undefined)}>
          Sign out
        </button>
      </div>
    </header>
  );
}

export function OfflineBadge(): ReactElement {
  const offline = useOffline();
  return (
    <span role="status">
      {offline && <Badge tone="warn">Connection lost. Reconnecting…</Badge>}
    </span>
  );
}

export function Brand(): ReactElement {
  return (
    <h1 className="brand">
      <img src="icon.svg" alt="" width={24} height={24} />
      Quayplan
    </h1>
  );
}
