import { useState, type ReactElement } from 'react';
import { useApi } from '../api/queries';
import { TideDocument } from '../generated/graphql';
import { TideImport } from '../import/tide-import';
import { TidePlot } from '../plots/tide-plot';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { Card } from '../ui/card';
import { Icon } from '../ui/icon';
import { Notice } from '../ui/notice';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/table';
import { timeCell } from './cells';
import { MadeUpTideNotice } from './made-up-tide';

const FORTNIGHT = 14 * 86_400_000;

export function TideSection({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const { plan: mayEdit } = useAccess();
  const [importing, setImporting] = useState(false);
  const [opened] = useState(Date.now);
  const { tideCoverage: coverage, timeZone } = terminal;
  const query = useApi(
    TideDocument,
    coverage.length > 0 ? { id: terminal.id, ...fortnight(coverage, opened) } : undefined,
  );
  const action = (
    <button className="primary" onClick={() => setImporting(true)}>
      <Icon name="upload" /> Import a tide table
    </button>
  );
  return (
    <Card title="Tide" actions={mayEdit && action}>
      {coverage.length === 0 ? (
        <Empty
          title="No tide readings"
          text="Without them, only vessels that pass the channel at chart datum can move. If the terminal states no channel depth, the tide never matters."
        />
      ) : (
        <>
          <Loaded query={query} what="Loading the tide">
            {({ terminal: details }) => (
              <>
                {details?.tideMadeUp && <MadeUpTideNotice terminalId={terminal.id} />}
                {details?.channelDepth === null && (
                  <Notice tone="warn">
                    Plans ignore the tide until the terminal has a channel depth.
                  </Notice>
                )}
                {!!details?.tideReadings.length && (
                  <TidePlot readings={details.tideReadings} timeZone={timeZone} height={260} />
                )}
              </>
            )}
          </Loaded>
          <Table
            label="Times that the readings cover"
            short
            rows={coverage}
            columns={[
              { title: 'Covered from', cell: ({ from }) => timeCell(from, timeZone) },
              { title: 'Until', cell: ({ to }) => timeCell(to, timeZone) },
            ]}
          />
        </>
      )}
      {importing && <TideImport terminal={terminal} onClose={() => setImporting(false)} />}
    </Card>
  );
}

/** The fortnight of readings that lies nearest the present. */
function fortnight(
  coverage: OpenTerminal['tideCoverage'],
  now: number,
): { from: string; to: string } {
  const span = coverage.find(({ to }) => Date.parse(to) > now) ?? coverage[coverage.length - 1];
  const from = Math.max(Date.parse(span.from), Math.min(now, Date.parse(span.to) - FORTNIGHT));
  return { from: new Date(from).toISOString(), to: new Date(from + FORTNIGHT + 1).toISOString() };
}
