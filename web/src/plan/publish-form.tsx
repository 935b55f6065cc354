import type { ReactElement } from 'react';
import { dayAndTime } from '../../../src/chart/time-words';
import { request } from '../api/request';
import { PublishDocument } from '../generated/graphql';
import type { OpenTerminal } from '../shell/open-terminal';
import { CheckField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { useFreshness } from './notices';
import type { Schedule } from './schedule';

export function PublishForm(props: {
  terminal: OpenTerminal;
  schedule: Schedule;
  onDone: () => void;
}): ReactElement {
  const { terminal, schedule, onDone } = props;
  const published = terminal.publishedPlan;
  const freshness = useFreshness(schedule.id);
  const invalid = typeof freshness === 'object' && !freshness.valid;
  return (
    <div className="publish-form">
      <Form
        submitLabel="Publish this plan"
        subject={schedule.id}
        onDone={onDone}
        onSubmit={(values) =>
          request(PublishDocument, {
            input: {
              scheduleId: schedule.id,
              note: values.text('note'),
              replaces: published?.number ?? 0,
              evenIfInvalid: values.text('evenIfInvalid') !== null,
            },
          })
        }
      >
        <TextField
          label="Note (optional)"
          name="note"
          hint="Carriers and wall displays get the plan at once."
        />
        {invalid && (
          <CheckField label="Publish it although it breaks a rule" name="evenIfInvalid" required />
        )}
        {published &&
          published.publishedAt > (schedule.handEdit?.basedOn ?? schedule.createdAt) && (
            // The page follows publications, so the service would take a colleague's as already read.
            <CheckField
              key={published.number}
              label={`Replace plan ${published.number}, published ${dayAndTime(Date.parse(published.publishedAt), terminal.timeZone)}, after this one was ${schedule.handEdit ? 'begun' : 'made'}`}
              required
            />
          )}
      </Form>
    </div>
  );
}
