import { useState, type ReactElement } from 'react';
import { useApi } from '../api/queries';
import { SettingsDocument, type TerminalSettingsFragment } from '../generated/graphql';
import { useAccess } from '../shell/access';
import type { Desk } from '../shell/desk';
import { Card, Fact } from '../ui/card';
import { decimal } from '../ui/number-words';
import { Loaded } from '../ui/states';
import { EditTerminalDialog } from './terminal-form';

export function SettingsSection({ desk }: { desk: Desk }): ReactElement {
  const { plan: mayEdit, wholePlan } = useAccess();
  const query = useApi(SettingsDocument, { id: desk.id, whole: wholePlan });
  const [editing, edit] = useState<TerminalSettingsFragment>();
  const amount = (value: number | null, unit: string): string => `${decimal(value ?? 0)} ${unit}`;
  return (
    <Loaded query={query} what="Loading the terminal">
      {({ terminal }) =>
        terminal && (
          <Card
            title={terminal.name}
            actions={mayEdit && <button onClick={() => edit(terminal)}>Edit</button>}
          >
            <dl className="facts narrow">
              <Fact label="Time zone">{terminal.timeZone}</Fact>
              <Fact label="Crane rate">{amount(terminal.craneRate.mean, 'an hour')}</Fact>
              <Fact label="Its standard deviation">
                {terminal.craneRate.stdDev === null
                  ? 'Unknown'
                  : amount(terminal.craneRate.stdDev, 'an hour')}
              </Fact>
              <Fact label="Channel depth">
                {terminal.channelDepth === null ? 'No limit' : amount(terminal.channelDepth, 'm')}
              </Fact>
              <Fact label="Under-keel clearance">{amount(terminal.underKeelClearance, 'm')}</Fact>
              <Fact label="Mooring">{amount(terminal.mooringMinutes, 'min')}</Fact>
              <Fact label="Lashing">{amount(terminal.lashingMinutes, 'min')}</Fact>
              <Fact label="Between vessels">{amount(terminal.bufferMinutes, 'min')}</Fact>
              <Fact label="Plan in steps of">{amount(terminal.slotMinutes, 'min')}</Fact>
              <Fact label="Costs are set by">
                {terminal.costsReservedToPlanners ? 'Planners' : 'Planners and carriers'}
              </Fact>
              <Fact label="Carriers see">
                {terminal.draftsHiddenFromCarriers
                  ? 'Published plans'
                  : 'Published plans and drafts'}
              </Fact>
            </dl>
            {editing && <EditTerminalDialog stored={editing} onClose={() => edit(undefined)} />}
          </Card>
        )
      }
    </Loaded>
  );
}
