import { useState, type ReactElement } from 'react';
import { useApi } from '../api/queries';
import { SettingsDocument, type TerminalSettingsFragment } from '../generated/graphql';
import { ShiftSettingsButton } from '../line-up/shift-settings';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { Card, Fact } from '../ui/card';
import { decimal } from '../ui/number-words';
import { Loaded } from '../ui/states';
import { CRANE_MODES } from './crane-modes';
import { RateEstimate } from './rate-estimate';
import { EditTerminalDialog } from './terminal-form';

export function SettingsSection({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const { plan: mayEdit, wholePlan } = useAccess();
  const query = useApi(SettingsDocument, { id: terminal.id, whole: wholePlan });
  const [editing, edit] = useState<TerminalSettingsFragment>();
  const amount = (value: number | null, unit: string): string => `${decimal(value ?? 0)} ${unit}`;
  return (
    <Loaded query={query} what="Loading the terminal">
      {({ terminal: details }) =>
        details && (
          <div className="columns top">
            <Card
              title={details.name}
              actions={
                mayEdit && (
                  <>
                    <ShiftSettingsButton terminalId={terminal.id} />
                    <button onClick={() => edit(details)}>Edit</button>
                  </>
                )
              }
            >
              <dl className="facts">
                <Fact label="Time zone">{details.timeZone}</Fact>
                <Fact label="Crane rate">{amount(details.craneRate.mean, 'an hour')}</Fact>
                <Fact label="Its standard deviation">
                  {details.craneRate.stdDev === null
                    ? 'Unknown'
                    : amount(details.craneRate.stdDev, 'an hour')}
                </Fact>
                <Fact label="Use of cranes">{CRANE_MODES[details.craneUse].name}</Fact>
                <Fact label="Channel depth">
                  {details.channelDepth === null ? 'No limit' : amount(details.channelDepth, 'm')}
                </Fact>
                <Fact label="Under-keel clearance">{amount(details.underKeelClearance, 'm')}</Fact>
                <Fact label="Mooring">{amount(details.mooringMinutes, 'min')}</Fact>
                <Fact label="Lashing">{amount(details.lashingMinutes, 'min')}</Fact>
                <Fact label="Between vessels">{amount(details.bufferMinutes, 'min')}</Fact>
                <Fact label="Plan in steps of">{amount(details.slotMinutes, 'min')}</Fact>
                <Fact label="Costs are set by">
                  {details.costsReservedToPlanners ? 'Planners' : 'Planners and carriers'}
                </Fact>
                <Fact label="Carriers see">
                  {details.draftsHiddenFromCarriers
                    ? 'Published plans'
                    : 'Published plans and drafts'}
                </Fact>
              </dl>
              {editing && <EditTerminalDialog stored={editing} onClose={() => edit(undefined)} />}
            </Card>
            {wholePlan && <RateEstimate stored={details} />}
          </div>
        )
      }
    </Loaded>
  );
}
