import { useState, type ReactElement, type ReactNode } from 'react';
import { apiKey } from '../api/api-key';
import { BY_THE_CLOCK, useApi } from '../api/queries';
import { request } from '../api/request';
import { timeCell } from '../data/cells';
import { KeysDocument, RevokeKeyDocument, type KeysQuery } from '../generated/graphql';
import { linkTo } from '../shell/route';
import { Card } from '../ui/card';
import { CopyField } from '../ui/copy-field';
import { FormDialog } from '../ui/form';
import { Badge, Notice } from '../ui/notice';
import { PAGED, Pager, usePages } from '../ui/pages';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/table';
import { KeyDialog, ROLES, type NewKey } from './key-dialog';
import { SecretDialog } from './secret-dialog';

type Key = KeysQuery['apiKeys']['nodes'][number];

/** Keys belong to no one terminal, so this also works before there is any. */
export function KeysSection({ terminal }: { terminal?: { timeZone: string } }): ReactElement {
  const pages = usePages(25);
  const query = useApi(KeysDocument, pages.variables, { ...PAGED, ...BY_THE_CLOCK });
  const [adding, setAdding] = useState(false);
  const [made, setMade] = useState<NewKey>();
  const [revoking, setRevoking] = useState<Key>();
  const time = (instant: string): ReactNode =>
    terminal ? timeCell(instant, terminal.timeZone) : `${timeCell(instant, 'UTC')} UTC`;
  const { me, terminals } = query.data ?? {};
  const add = query.data && (
    <button className="primary" onClick={() => setAdding(true)}>
      Add a key
    </button>
  );
  return (
    <Card title="Keys" actions={add}>
      <Loaded query={query} what="Loading the keys">
        {({ apiKeys, me, terminals }) =>
          apiKeys.totalCount === 0 ? (
            <Empty
              title="No keys yet"
              text="Give each person, screen and system a key of its own, so that the history says who did what."
            />
          ) : (
            <>
              <Table
                label="Keys, newest first"
                rows={apiKeys.nodes}
                columns={[
                  {
                    title: 'Name',
                    cell: ({ id, name }) => (
                      <>
                        {name} {id === me.keyId && <Badge tone="info">Yours</Badge>}
                      </>
                    ),
                  },
                  { title: 'Role', cell: ({ role }) => ROLES[role].name },
                  { title: 'Carrier', cell: ({ carrier }) => carrier ?? 'All' },
                  { title: 'Terminals', cell: (key) => terminalsOf(key, terminals.nodes) },
                  { title: 'Made', kind: 'time', cell: ({ createdAt }) => time(createdAt) },
                  {
                    title: 'Revoked',
                    kind: 'time',
                    cell: (key) =>
                      key.revokedAt ? (
                        time(key.revokedAt)
                      ) : (
                        <button aria-label={`Revoke ${key.name}`} onClick={() => setRevoking(key)}>
                          Revoke…
                        </button>
                      ),
                  },
                ]}
              />
              <Pager pages={pages} list={apiKeys} noun="key" />
            </>
          )
        }
      </Loaded>
      <p className="hint">
        The service’s own admin key, which it prints when it starts, is not listed and cannot be
        revoked here.
      </p>
      {adding && terminals && (
        <KeyDialog
          terminals={terminals.nodes}
          mustLimit={me?.terminalIds !== null}
          onMade={(key) => {
            setMade(key);
            pages.goTo([]);
          }}
          onClose={() => setAdding(false)}
        />
      )}
      {made && !adding && (
        <SecretDialog
          title={`The key of ${made.key.name}`}
          ifLost="revoke the key and add another"
          onClose={() => setMade(undefined)}
        >
          <CopyField label="Key" value={made.secret} hint="A system sends it as a Bearer token." />
          <CopyField
            label="Sign-in link"
            value={new URL(linkTo({ key: made.secret }), location.href).href}
            hint="It opens this dashboard with the key."
          />
        </SecretDialog>
      )}
      {revoking && (
        <RevokeDialog
          revoked={revoking}
          isOwn={revoking.id === me?.keyId}
          onClose={() => setRevoking(undefined)}
        />
      )}
    </Card>
  );
}

function terminalsOf({ terminalIds }: Key, terminals: { id: string; name: string }[]): string {
  if (!terminalIds) return 'All';
  const names = terminals.filter(({ id }) => terminalIds.includes(id)).map(({ name }) => name);
  return names.join(', ') || 'None that is left';
}

function RevokeDialog(props: { revoked: Key; isOwn: boolean; onClose: () => void }): ReactElement {
  const { revoked, isOwn, onClose } = props;
  const revoke = async (): Promise<void> => {
    await request(RevokeKeyDocument, { id: revoked.id });
    if (isOwn) apiKey.set(undefined);
  };
  return (
    <FormDialog
      title={`Revoke ${revoked.name}`}
      submitLabel={isOwn ? 'Revoke it and sign out' : 'Revoke the key'}
      onSubmit={revoke}
      onClose={onClose}
    >
      {isOwn && (
        <Notice tone="warn" title="You are signed in with this key">
          You will need another admin key to come back here.
        </Notice>
      )}
      <p>Whoever uses it is signed out at once. This cannot be undone.</p>
    </FormDialog>
  );
}
