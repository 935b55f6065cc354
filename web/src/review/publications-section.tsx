import { useState, type ReactElement } from 'react';
import { dateRange } from '../../../src/chart/time-words';
import { useApi } from '../api/queries';
import { timeCell } from '../data/cells';
import { PublicationsDocument, type PublicationsQuery } from '../generated/graphql';
import { KINDS } from '../plan/schedule-picker';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { linkTo } from '../shell/route';
import { Card } from '../ui/card';
import { Badge, Bullets } from '../ui/notice';
import { count, money } from '../ui/number-words';
import { PAGED, Pager, usePages } from '../ui/pages';
import { Empty, Loaded } from '../ui/states';
import { Table, type Column } from '../ui/table';
import { PublicationChanges } from './publication-changes';

type Edge = NonNullable<PublicationsQuery['terminal']>['publications']['edges'][number];

/** What a carrier's key is refused. */
const PLANNERS_COLUMNS: Column<Edge>[] = [
  { title: 'Note', cell: ({ node }) => node.note && <p className="sentence">{node.note}</p> },
  { title: 'Calls', kind: 'number', cell: ({ node }) => node.schedule.served },
  { title: 'Cost', kind: 'number', cell: ({ node }) => money(node.schedule.cost ?? 0) },
];

export function PublicationsSection({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const { wholePlan } = useAccess();
  const { id, timeZone } = terminal;
  const pages = usePages(20);
  const query = useApi(PublicationsDocument, { id, whole: wholePlan, ...pages.variables }, PAGED);
  const [compared, compare] = useState<Edge>();

  const columns: Column<Edge>[] = [
    {
      title: 'Publication',
      cell: ({ node: { number, schedule } }) => (
        <div className="unbroken">
          <a href={linkTo({ terminal: id, schedule: schedule.id })}>Number {number}</a>{' '}
          {number === terminal.publishedPlan?.number && <Badge tone="good">In force</Badge>}
          <p className="hint">
            {dateRange(Date.parse(schedule.from), Date.parse(schedule.to), timeZone)}
          </p>
        </div>
      ),
    },
    {
      title: 'Published',
      cell: ({ node }) => (
        <>
          <span className="unbroken">{timeCell(node.publishedAt, timeZone)}</span>
          {node.publishedBy && <p className="hint">by {node.publishedBy}</p>}
        </>
      ),
    },
    { title: 'Made', cell: ({ node }) => <Origin schedule={node.schedule} /> },
    ...(wholePlan ? PLANNERS_COLUMNS : []),
    {
      title: 'Changes',
      cell: (edge) =>
        edge.node.number > 1 && (
          <button
            aria-label={`Compare number ${edge.node.number} with the one before`}
            onClick={() => compare(edge)}
          >
            Compare…
          </button>
        ),
    },
  ];
  return (
    <Card title="Publications">
      <Loaded query={query} what="Loading the publications">
        {({ terminal: details }) =>
          details?.publications.totalCount ? (
            <>
              <Table
                label="Publications, newest first"
                rows={details.publications.edges}
                columns={columns}
              />
              <Pager pages={pages} list={details.publications} noun="publication" />
            </>
          ) : (
            <Empty
              title="Nothing is published yet"
              text="Each plan that is published stays on record here, with what it changed."
            />
          )
        }
      </Loaded>
      {compared && (
        <PublicationChanges
          terminal={terminal}
          number={compared.node.number}
          scheduleId={compared.node.schedule.id}
          cursor={compared.cursor}
          onClose={() => compare(undefined)}
        />
      )}
    </Card>
  );
}

function Origin({ schedule }: { schedule: Edge['node']['schedule'] }): ReactElement {
  const { kind, editedByHand, handEdit } = schedule;
  if (!editedByHand) return <span className="unbroken">{KINDS[kind]}, solved</span>;
  return (
    <div className="sentence">
      <Badge tone="warn">By hand</Badge> {handEdit?.author}
      {handEdit?.reason && <p>“{handEdit.reason}”</p>}
      {!!handEdit?.violations.length && (
        <details className="small">
          <summary>Broke {count(handEdit.violations.length, 'rule')}</summary>
          <Bullets items={handEdit.violations.map(({ message }) => message)} />
        </details>
      )}
    </div>
  );
}
