import { useState, type ReactElement } from 'react';
import type { CallPreviewFragment, ImportedCallsFragment } from '../generated/graphql';
import { Notice } from '../ui/notice';
import { count } from '../ui/number-words';
import { AbsentCalls, CallDefaults, CallRows } from './call-preview';
import { ImportButton } from './import-button';
import type { Outcome } from './import-dialog';
import { inLabels } from './words';

/** What the user says of any source of calls, and its preview depends on. */
interface Choices {
  defaults: Record<string, number | undefined>;
  skipBadRows: boolean;
}

export const NO_CHOICES: Choices = { defaults: {}, skipBadRows: false };

/** The calls that an import would store, what it still needs, and the button that carries it out. */
export function CallReview(props: {
  answer: CallPreviewFragment;
  /** Whether the answer is for the present choices. */
  current: boolean;
  timeZone: string;
  choices: Choices;
  onChoices: (choices: Choices) => void;
  send: (cancelAbsent: string[]) => Promise<{ result: ImportedCallsFragment }>;
  onImported: (outcome: Outcome) => void;
}): ReactElement {
  const { answer, current, timeZone, choices, onChoices, send, onImported } = props;
  const { rows } = answer;
  const [ticked, setTicked] = useState<string[]>([]);
  const badRows = rows.filter(({ action }) => action === 'BAD').length;
  // A change of settings may have brought a ticked call back into the file.
  const cancelAbsent = ticked.filter((one) =>
    answer.absentCalls.some(({ reference }) => reference === one),
  );

  const run = async (): Promise<Outcome> => {
    const { result } = await send(cancelAbsent);
    const skipped =
      result.skippedRows.length > 0 ? `, ${count(result.skippedRows.length, 'row')} skipped` : '';
    const summary = `${count(result.created, 'call')} added, ${result.updated} updated, ${result.unchanged} unchanged${skipped}.`;
    return { summary, warnings: result.warnings };
  };
  return (
    <>
      <CallDefaults
        missing={answer.missing}
        remembered={answer.remembered}
        defaults={choices.defaults}
        onDefaults={(defaults) => onChoices({ ...choices, defaults })}
      />
      {rows.length > 0 && <CallRows rows={rows} fields={answer.fields} timeZone={timeZone} />}
      <AbsentCalls
        calls={answer.absentCalls}
        timeZone={timeZone}
        ticked={cancelAbsent}
        onTicked={setTicked}
      />
      {answer.refusal && answer.doubts.length === 0 && (badRows === 0 || choices.skipBadRows) && (
        <Notice tone="bad">
          <p className="lines">{inLabels(answer.refusal)}</p>
        </Notice>
      )}
      <ImportButton
        label={
          (rows.length > badRows ? `Import ${count(rows.length - badRows, 'call')}` : 'Import') +
          (cancelAbsent.length > 0 ? ` and cancel ${cancelAbsent.length}` : '')
        }
        ready={current && rows.length > badRows && answer.refusal === null}
        {...{ badRows, run, onImported }}
        skip={choices.skipBadRows}
        onSkip={(skipBadRows) => onChoices({ ...choices, skipBadRows })}
      />
    </>
  );
}
