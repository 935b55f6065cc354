import { useMutation } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { BY_THE_CLOCK, useApi } from '../api/queries';
import { request } from '../api/request';
import { saveDownload } from '../api/save-download';
import {
  LineUpDocument,
  LineUpFileDocument,
  type LineUpFileQueryVariables,
  type SheetFragment,
} from '../generated/graphql';
import { scheduleOptions } from '../plan/schedule-picker';
import { useFollowPublication } from '../plan/use-follow-publication';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { navigate, useRoute } from '../shell/route';
import { SelectField, TextField } from '../ui/fields';
import { Icon } from '../ui/icon';
import { ErrorNotice } from '../ui/notice';
import { count } from '../ui/number-words';
import { Empty, Loaded } from '../ui/states';
import { CallsTable } from './calls-table';
import { ShiftSettingsButton } from './shift-settings';
import { ShiftsTable } from './shifts-table';

type Choices = Pick<LineUpFileQueryVariables, 'carrier' | 'firstDay' | 'days'>;

const DAYS = [1, 2, 3, 7, 14, 31];

/** It opens on the published plan for planners too, since that is what leaves the desk. */
export function LineUpPage({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const scheduleId =
    useRoute().schedule ?? terminal.publishedPlan?.schedule.id ?? terminal.drafts.nodes.at(0)?.id;
  if (scheduleId) return <LineUpOf terminal={terminal} scheduleId={scheduleId} />;
  return <Empty title="No line-up yet" text="It appears here once a planner has made a plan." />;
}

function LineUpOf(props: { terminal: OpenTerminal; scheduleId: string }): ReactElement {
  const { terminal, scheduleId } = props;
  const { wholePlan: whole } = useAccess();
  const [choices, setChoices] = useState<Choices>({});
  const asked = { terminalId: terminal.id, scheduleId, ...choices };
  const query = useApi(
    LineUpDocument,
    { ...asked, whole },
    { ...BY_THE_CLOCK, placeholderData: (previous) => previous },
  );
  const download = useMutation({
    async mutationFn() {
      const { lineUp } = await request(LineUpFileDocument, asked);
      if (lineUp) saveDownload(lineUp.file);
    },
  });
  useFollowPublication(terminal, scheduleId, true);
  return (
    <Loaded query={query} what="Making the line-up">
      {({ lineUp: sheet, schedule }) =>
        sheet &&
        schedule && (
          <div className="page stack line-up" aria-busy={query.isPlaceholderData}>
            <div className="line-up-tools on-screen">
              <SelectField
                label="Plan"
                value={schedule.id}
                options={scheduleOptions(terminal, schedule)}
                onChange={({ target }) =>
                  navigate({ terminal: terminal.id, schedule: target.value })
                }
              />
              <ChoiceFields sheet={sheet} choices={choices} onChange={setChoices} />
              <div className="row single">
                <button disabled={download.isPending} onClick={() => download.mutate()}>
                  <Icon name="table" /> Spreadsheet
                </button>
                <button onClick={() => print()}>
                  <Icon name="print" /> Print
                </button>
              </div>
            </div>
            <ErrorNotice error={download.error ?? query.error} />
            <CallsTable sheet={sheet} />
            <ShiftsTable sheet={sheet} actions={<ShiftSettingsButton terminalId={terminal.id} />} />
          </div>
        )
      }
    </Loaded>
  );
}

function ChoiceFields(props: {
  sheet: SheetFragment;
  choices: Choices;
  onChange: (choices: Choices) => void;
}): ReactElement {
  const { sheet, choices, onChange } = props;
  const { wholePlan } = useAccess();
  const [typedDay, typeDay] = useState<string>();
  const carriers = new Set([...sheet.carriers, ...(choices.carrier ? [choices.carrier] : [])]);
  return (
    <>
      {wholePlan && carriers.size > 0 && (
        <SelectField
          label="Carrier"
          value={choices.carrier ?? ''}
          options={[['', 'All carriers'], ...[...carriers].map((name) => [name, name] as const)]}
          onChange={({ target }) => onChange({ ...choices, carrier: target.value || undefined })}
        />
      )}
      <TextField
        label="From"
        type="date"
        min="1970-01-01"
        max="2999-12-31"
        value={typedDay ?? sheet.firstDay}
        onChange={({ target }) => {
          typeDay(target.value);
          // A year that is half typed is not asked for.
          if (target.validity.valid) onChange({ ...choices, firstDay: target.value || undefined });
        }}
      />
      <SelectField
        label="For"
        value={choices.days ?? sheet.days}
        options={DAYS.map((days) => [`${days}`, count(days, 'day')])}
        onChange={({ target }) => onChange({ ...choices, days: Number(target.value) })}
      />
    </>
  );
}
