import type { ReactNode } from 'react';
import type { Marked } from '../../../src/chart/marking';
import { useApi } from '../api/queries';
import { CLOSURES, DowntimeDialog, OUTAGES, ownersOf } from '../data/downtime';
import { QuayDocument } from '../generated/graphql';
import type { OpenTerminal } from '../shell/open-terminal';
import { Dialog } from '../ui/dialog';
import { Loaded } from '../ui/states';

/** The form for a closure or an outage, filled in with what was marked on the chart. */
export function MarkedDialog(props: {
  terminal: OpenTerminal;
  marked: Marked;
  onClose: () => void;
}): ReactNode {
  const { terminal, marked, onClose } = props;
  const { berth, fromMetre, toMetre } = marked;
  const kind = berth === undefined ? OUTAGES : CLOSURES;
  const query = useApi(QuayDocument, { id: terminal.id });
  const owners = query.data?.terminal ? ownersOf(kind, query.data.terminal) : [];
  if (owners.length === 0) {
    return (
      <Dialog title={kind.add} onClose={onClose}>
        <Loaded query={query} what="Loading the quay">
          {() => <p>The terminal has no {kind.owner.toLowerCase()}.</p>}
        </Loaded>
      </Dialog>
    );
  }
  const [from, to] = [marked.from, marked.to].map((time) => new Date(time).toISOString());
  return (
    <DowntimeDialog
      kind={kind}
      timeZone={terminal.timeZone}
      owners={owners}
      initial={{ owner: berth, from, to, fromMetre, toMetre }}
      onClose={onClose}
    />
  );
}
