import type { ReactElement } from 'react';
import { useOffline } from '../api/subscriptions';
import { AttentionCount } from '../attention/attention-page';
import type { SessionQuery } from '../generated/graphql';
import { Options } from '../ui/fields';
import { IconButton } from '../ui/icon';
import { Badge } from '../ui/notice';
import { useAccess } from './access';
import { Menu } from './menu';
import { linkTo, navigate, useRoute } from './route';
import { toggleTheme } from './theme';

/** What is used through a shift. Anything else belongs in a section of one of these, or in the menu. */
const TABS = [
  { view: 'plan', label: 'Plan' },
  { view: 'line-up', label: 'Line-up' },
  { view: 'attention', label: 'Attention', coversEveryCall: true },
  { view: 'data', label: 'Data' },
  { view: 'risk', label: 'Risk' },
  { view: 'review', label: 'Review' },
  { view: 'setup', label: 'Setup' },
];

export function TopBar(props: {
  session: SessionQuery;
  terminalId?: string;
  onAdd?: () => void;
}): ReactElement {
  const { session, terminalId: terminal, onAdd } = props;
  const route = useRoute();
  const { wholePlan, carrier } = useAccess();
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
            {TABS.filter((tab) => wholePlan || !tab.coversEveryCall).map(({ view, label }) => (
              <a
                key={view}
                href={linkTo({ view, terminal, schedule: route.schedule })}
                aria-current={view === (route.view ?? 'plan') ? 'page' : undefined}
              >
                {label}
                {view === 'attention' && <AttentionCount terminalId={terminal} />}
              </a>
            ))}
          </nav>
        </>
      )}
      <div className="row single top-bar-end">
        <OfflineBadge />
        {carrier && <span className="hint">Calls of {carrier}</span>}
        <IconButton icon="moon" label="Switch between light and dark" onClick={toggleTheme} />
        <Menu me={session.me} terminalId={terminal} />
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
      <span>Quayplan</span>
    </h1>
  );
}
