import { useState, type ReactElement } from 'react';
import { metreMarks, metres, stretchName } from '../../../src/chart/metre-words';
import { DEFAULT_STEP } from '../../../src/chart/solver-terms';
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
import { CLOSURES, Downtime, OUTAGES, ownersOf } from './downtime';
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
                  { title: 'Kind', cell: (stored) => <BerthKind berth={stored} /> },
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
                    {stored.reach?.map((reach, index) => (
                      <p key={index} className="hint">
                        {stretchName(reach.berth, reach)}
                      </p>
                    ))}
                  </li>
                ))}
              </ol>
            </Card>
            <Downtime
              kind={CLOSURES}
              timeZone={terminal.timeZone}
              owners={ownersOf(CLOSURES, details)}
            />
            <Downtime
              kind={OUTAGES}
              timeZone={terminal.timeZone}
              owners={ownersOf(OUTAGES, details)}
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

function BerthKind({ berth }: { berth: StoredBerthFragment }): ReactElement {
  const { continuous, shallows } = berth;
  return (
    <>
      {continuous ? 'Continuous' : 'One vessel at a time'}
      {continuous && (
        <p className="hint">
          Bollards every {metres(continuous.step ?? DEFAULT_STEP)}, gap{' '}
          {metres(continuous.gap ?? 0)}
        </p>
      )}
      {shallows.map(({ fromMetre, toMetre, depth }, index) => (
        <p key={index} className="hint">
          {metres(depth)} deep at {metreMarks(fromMetre, toMetre)}
        </p>
      ))}
    </>
  );
}
