import { useState, type ReactElement } from 'react';
import { apiKey } from '../api/api-key';
import { useApi } from '../api/queries';
import { ApiError } from '../api/request';
import { NewTerminalDialog } from '../data/terminal-form';
import { SessionDocument, type SessionQuery } from '../generated/graphql';
import { ErrorBoundary, Loaded } from '../ui/states';
import { AccessContext, accessOf } from './access';
import { NoTerminal } from './no-terminal';
import { linkTo, useRoute } from './route';
import { SignIn } from './sign-in';
import { TerminalView } from './terminal-view';
import { TopBar } from './top-bar';

export function App(): ReactElement {
  const key = apiKey.use();
  const session = useApi(SessionDocument, key ? {} : undefined);
  const refused = session.error instanceof ApiError && session.error.code === 'UNAUTHENTICATED';
  if (!key || refused) return <SignIn refused={refused} />;
  return (
    <div className="app">
      <Loaded query={session} what="Signing in">
        {(data) => <SignedIn key={key} session={data} />}
      </Loaded>
    </div>
  );
}

function SignedIn({ session }: { session: SessionQuery }): ReactElement {
  const route = useRoute();
  const [adding, setAdding] = useState(false);
  const access = accessOf(session.me);
  const terminals = session.terminals.nodes;
  // The latest as of signing in: a terminal that someone adds later must not take over the page.
  const [latest, setLatest] = useState(terminals.at(0)?.id);
  if (terminals.length > 0 && !terminals.some(({ id }) => id === latest))
    setLatest(terminals[0].id);
  const terminalId = route.terminal ?? terminals.find(({ id }) => id === latest)?.id;
  const add = access.addTerminals ? () => setAdding(true) : undefined;
  const view = route.view ?? 'plan';

  return (
    <AccessContext value={access}>
      {view !== 'wall' && <TopBar session={session} terminalId={terminalId} onAdd={add} />}
      <main>
        <ErrorBoundary key={linkTo({ view, terminal: terminalId })}>
          {terminalId ? <TerminalView id={terminalId} view={view} /> : <NoTerminal onAdd={add} />}
        </ErrorBoundary>
      </main>
      {adding && <NewTerminalDialog onClose={() => setAdding(false)} />}
    </AccessContext>
  );
}
