import { useState, type ReactElement } from 'react';
import { useApi } from '../api/queries';
import {
  QuayDocument,
  type StoredBerthFragment,
  type StoredCraneFragment,
} from '../generated/graphql';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { Card } from '../ui/card';
import { Loaded } from '../ui/states';
import { Table } from '../ui/table';
import { nameCell, numberCell } from './cells';
import { CLOSURES, Downtime, OUTAGES } from './downtime';
import { BerthDialog, CraneDialog } from './quay-dialogs';

export function QuaySection({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const { plan: mayEdit } = useAccess();
  const query = useApi(QuayDocument, { id: terminal.id });
  const [berth, editBerth] = useState<{ stored?: StoredBerthFragment }>();
  const [crane, editCrane] = useState<{ stored?: StoredCraneFragment }>();
  return (
    <Loaded query={query} what="Loading the quay">
      {({ terminal: details }) =>
        details && (
          <div className="columns">
            <Card
              title="Berths"
              actions={mayEdit && <button onClick={() => editBerth({})}>Add a berth</button>}
            >
              <Table
                label="Berths, in order along the quay"
                rows={details.berths}
                empty="No berths yet. A plan needs at least one."
                columns={[
                  {
                    title: 'Along the quay',
                    cell: (stored) =>
                      nameCell(stored.name, mayEdit && (() => editBerth({ stored }))),
                  },
                  { title: 'Length (m)', kind: 'number', cell: ({ length }) => numberCell(length) },
                  { title: 'Depth (m)', kind: 'number', cell: ({ depth }) => numberCell(depth) },
                ]}
              />
            </Card>
            <Card
              title="Cranes"
              actions={mayEdit && <button onClick={() => editCrane({})}>Add a crane</button>}
            >
              <p className="muted">
                {details.cranes.length > 0
                  ? 'In order along the rail.'
                  : 'No cranes yet. A plan needs at least one.'}
              </p>
              <ol className="chips">
                {details.cranes.map((stored) => (
                  <li key={stored.id}>
                    {nameCell(stored.name, mayEdit && (() => editCrane({ stored })))}
                  </li>
                ))}
              </ol>
            </Card>
            <Downtime
              kind={CLOSURES}
              timeZone={terminal.timeZone}
              owners={details.berths.map(({ id, name, closures }) => ({
                id,
                name,
                spans: closures,
              }))}
            />
            <Downtime
              kind={OUTAGES}
              timeZone={terminal.timeZone}
              owners={details.cranes.map(({ id, name, outages }) => ({
                id,
                name,
                spans: outages,
              }))}
            />
            {berth && (
              <BerthDialog terminal={terminal} {...berth} onClose={() => editBerth(undefined)} />
            )}
            {crane && (
              <CraneDialog terminal={terminal} {...crane} onClose={() => editCrane(undefined)} />
            )}
          </div>
        )
      }
    </Loaded>
  );
}
