import { useState, type ReactElement } from 'react';
import { useApi } from '../api/queries';
import { ENDPOINT, request } from '../api/request';
import {
  PortCodesDocument,
  UpdateTerminalDocument,
  type PortCodesQuery,
} from '../generated/graphql';
import { ScheduleImport } from '../import/schedule-import';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { Card, Fact } from '../ui/card';
import { CopyField } from '../ui/copy-field';
import { TextField } from '../ui/fields';
import { FormDialog } from '../ui/form';
import { Icon } from '../ui/icon';
import { Notice } from '../ui/notice';
import { Loaded } from '../ui/states';

type Codes = NonNullable<PortCodesQuery['terminal']>;

export function DcsaSection({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const { plan: mayEdit, editCalls } = useAccess();
  const query = useApi(PortCodesDocument, { id: terminal.id });
  const [editing, edit] = useState<Codes>();
  const [importing, setImporting] = useState(false);
  return (
    <Loaded query={query} what="Loading the terminal’s codes">
      {({ terminal: codes }) =>
        codes && (
          <>
            <div className="columns">
              <Card
                title="The terminal’s codes"
                actions={mayEdit && <button onClick={() => edit(codes)}>Edit the codes</button>}
              >
                <dl className="facts">
                  <Fact label="Port (UN/LOCODE)">{codes.unLocode ?? 'None'}</Fact>
                  <Fact label="Facility (SMDG code)">{codes.facilityCode ?? 'None'}</Fact>
                </dl>
                {!codes.unLocode && (
                  <Notice tone="warn">
                    DCSA messages name a terminal by its port’s code.{' '}
                    {mayEdit ? 'Give it first.' : 'A planner must give it first.'}
                  </Notice>
                )}
              </Card>
              <Card
                title="Schedules in"
                actions={
                  editCalls && (
                    <button
                      className="primary"
                      disabled={!codes.unLocode}
                      onClick={() => setImporting(true)}
                    >
                      <Icon name="upload" /> Import vessel schedules
                    </button>
                  )
                }
              >
                <p className="muted">
                  A carrier’s Operational Vessel Schedules 3.0, as a JSON file. Its calls at this
                  port and facility are added or updated, and omitted ones are cancelled.
                </p>
              </Card>
            </div>
            <Feeds unLocode={codes.unLocode} isPublished={terminal.publishedPlan !== null} />
            {editing && <CodesDialog stored={editing} onClose={() => edit(undefined)} />}
            {importing && (
              <ScheduleImport terminal={terminal} onClose={() => setImporting(false)} />
            )}
          </>
        )
      }
    </Loaded>
  );
}

function Feeds(props: { unLocode: string | null; isPublished: boolean }): ReactElement {
  const { unLocode, isPublished } = props;
  const address = (path: string): string =>
    new URL(unLocode ? `${path}?UNLocationCode=${unLocode}` : path, ENDPOINT).href;
  return (
    <Card title="Feeds out">
      <p className="muted">
        Other systems read the published plan at these addresses. Each sends its key as{' '}
        <span className="code">Authorization: Bearer KEY</span>, and gets only that key’s terminals
        and carrier.
      </p>
      {!isPublished && (
        <Notice tone="info">They hold nothing of this terminal until it publishes a plan.</Notice>
      )}
      <CopyField
        label="Operational Vessel Schedules 3.0"
        value={address('v3/service-schedules')}
        hint="Each call’s planned and actual times, by service and vessel."
      />
      <CopyField
        label="Port Call 2.0"
        value={address('events')}
        hint="Berthings and departures as events. A fleet key may also post its ETAs and actual times here."
      />
    </Card>
  );
}

function CodesDialog({ stored, onClose }: { stored: Codes; onClose: () => void }): ReactElement {
  const { id, version } = stored;
  return (
    <FormDialog
      title="The terminal’s codes"
      submitLabel="Save"
      onClose={onClose}
      onSubmit={(values) => {
        const code = (name: string): string | null => values.text(name)?.toUpperCase() ?? null;
        const input = { unLocode: code('unLocode'), facilityCode: code('facilityCode') };
        return request(UpdateTerminalDocument, { id, version, input });
      }}
    >
      <div className="fields halves">
        <TextField
          label="Port (UN/LOCODE)"
          name="unLocode"
          initial={stored.unLocode}
          hint="Five characters, such as ESBCN."
        />
        <TextField
          label="Facility (SMDG code, optional)"
          name="facilityCode"
          initial={stored.facilityCode}
          hint="It tells this terminal from others in the port."
        />
      </div>
    </FormDialog>
  );
}
