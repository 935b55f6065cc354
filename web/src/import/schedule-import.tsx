import { useMemo, useState, type ReactElement } from 'react';
import { readJsonFile } from '../../../src/formats/text/parse-json';
import { request } from '../api/request';
import { ImportSchedulesDocument, PreviewSchedulesDocument } from '../generated/graphql';
import { Bullets, ErrorNotice, Notice } from '../ui/notice';
import { Loading } from '../ui/states';
import { CallReview, NO_CHOICES } from './call-review';
import { ImportDialog, type FileProps, type ImportProps } from './import-dialog';
import { usePreview } from './use-preview';
import { inLabels } from './words';

/** Takes calls from a carrier's DCSA Operational Vessel Schedules. */
export function ScheduleImport(props: ImportProps): ReactElement {
  return (
    <ImportDialog
      title="Import vessel schedules"
      label="Drop the carrier’s schedules here"
      hint="Or click to choose the file: DCSA Operational Vessel Schedules 3.0, as JSON. Nothing is stored before you have seen the preview."
      Preview={ScheduleFile}
      {...props}
    />
  );
}

function ScheduleFile({ terminal, base64, onImported }: FileProps): ReactElement {
  const [choices, setChoices] = useState(NO_CHOICES);
  const bytes = useMemo(
    () => Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)),
    [base64],
  );
  const settings = { terminalId: terminal.id, ...choices };
  const preview = usePreview(settings, async (rested) =>
    request(PreviewSchedulesDocument, { input: { ...rested, schedules: readJsonFile(bytes) } }),
  );
  const { answer, error } = preview;
  if (!answer && !error) return <Loading what="Reading the file" />;
  return (
    <>
      <ErrorNotice error={error && new Error(inLabels(error.message))} />
      {!!answer?.warnings.length && (
        <Notice tone="info">
          <Bullets items={answer.warnings.map(inLabels)} most={3} />
        </Notice>
      )}
      {answer && (
        <CallReview
          answer={answer}
          current={preview.current}
          timeZone={terminal.timeZone}
          choices={choices}
          onChoices={setChoices}
          send={(cancelAbsent) =>
            request(ImportSchedulesDocument, {
              input: { ...settings, schedules: readJsonFile(bytes), cancelAbsent },
            })
          }
          onImported={onImported}
        />
      )}
    </>
  );
}
