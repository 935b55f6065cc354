import { useState, type ReactElement } from 'react';
import { request } from '../api/request';
import { ImportCallsDocument, PreviewCallsDocument } from '../generated/graphql';
import { NumberField, SelectField, TextField, type Option } from '../ui/fields';
import { Notice } from '../ui/notice';
import { count } from '../ui/number-words';
import { AbsentCalls, CallDefaults, CallRows, StatusWords } from './call-preview';
import { ImportButton } from './import-button';
import { ImportDialog, type FileProps, type ImportProps, type Outcome } from './import-dialog';
import { NO_ANSWERS, ReadingControls, readOptions } from './reading-controls';
import { usePreview } from './use-preview';
import { BOLLARD_OPTIONS, inLabels } from './words';

export function CallImport(props: ImportProps): ReactElement {
  return (
    <ImportDialog
      title="Import calls"
      label="Drop your list of calls here"
      hint="Or click to choose it: CSV, XLSX, JSON, XML, a saved web page or text, as you have it. Nothing is stored before you have seen the preview."
      Preview={CallFile}
      {...props}
    />
  );
}

function CallFile({ terminal, base64, onImported }: FileProps): ReactElement {
  const [answers, setAnswers] = useState(NO_ANSWERS);
  const [defaults, setDefaults] = useState<Record<string, number | undefined>>({});
  const [filter, setFilter] = useState({ column: '', value: '' });
  const [meanings, setMeanings] = useState<[word: string, meaning: string][]>([]);
  const [bollards, setBollards] = useState<Record<string, number | undefined>>({});
  const [ticked, setTicked] = useState<string[]>([]);
  const [skipBadRows, setSkip] = useState(false);

  const filters =
    filter.column && filter.value ? [{ column: filter.column, values: [filter.value] }] : undefined;
  const statuses = meanings
    .filter(([, meaning]) => meaning)
    .map(([word, meaning]) => ({ word, meaning }));
  const settings = {
    terminalId: terminal.id,
    options: { ...readOptions(answers), filters, statuses, ...bollards },
    defaults,
    skipBadRows,
    useLastImport: answers.useLastImport,
  };
  const preview = usePreview(settings, (rested) =>
    request(PreviewCallsDocument, { input: { ...rested, base64 } }),
  );
  const { answer } = preview;
  const rows = answer?.rows ?? [];
  const badRows = rows.filter(({ action }) => action === 'BAD').length;
  // A change of settings may have brought a ticked call back into the file.
  const cancelAbsent = ticked.filter((one) =>
    answer?.absentCalls.some(({ reference }) => reference === one),
  );

  const run = async (): Promise<Outcome> => {
    const { importCallList: result } = await request(ImportCallsDocument, {
      input: { ...settings, base64, cancelAbsent },
    });
    const skipped =
      result.skippedRows.length > 0 ? `, ${count(result.skippedRows.length, 'row')} skipped` : '';
    const summary = `${count(result.created, 'call')} added, ${result.updated} updated, ${result.unchanged} unchanged${skipped}.`;
    return { summary, warnings: result.warnings };
  };
  return (
    <>
      <ReadingControls preview={preview} answers={answers} onAnswers={setAnswers}>
        <SelectField
          label="Keep only rows whose"
          options={[
            [
              '',
              answer?.remembered.includes('filters') && !filters
                ? 'As at the last import'
                : 'Keep every row',
            ],
            ...(answer?.headers ?? []).map((name): Option => [name, name]),
          ]}
          onChange={({ target }) => setFilter({ ...filter, column: target.value })}
        />
        <TextField
          label="Reads"
          disabled={!filter.column}
          onChange={({ target }) => setFilter({ ...filter, value: target.value })}
        />
      </ReadingControls>
      {answer && (
        <>
          <StatusWords
            unknown={answer.unknownStatuses}
            meanings={meanings}
            onMeanings={setMeanings}
          />
          {answer.columns.some(({ field }) => /bollard/i.test(field)) && (
            <fieldset>
              <legend>How the list numbers its bollards</legend>
              <div className="fields">
                {Object.entries(BOLLARD_OPTIONS).map(([name, label]) => (
                  <NumberField
                    key={name}
                    label={label}
                    hint={answer.remembered.includes(name) ? 'As at the last import' : undefined}
                    onChange={({ target }) =>
                      setBollards({
                        ...bollards,
                        [name]: target.value ? Number(target.value) : undefined,
                      })
                    }
                  />
                ))}
              </div>
            </fieldset>
          )}
          <CallDefaults
            missing={answer.missing}
            remembered={answer.remembered}
            defaults={defaults}
            onDefaults={setDefaults}
          />
          {rows.length > 0 && (
            <CallRows rows={rows} fields={answer.fields} timeZone={terminal.timeZone} />
          )}
          <AbsentCalls
            calls={answer.absentCalls}
            timeZone={terminal.timeZone}
            ticked={cancelAbsent}
            onTicked={setTicked}
          />
          {answer.refusal && answer.doubts.length === 0 && (badRows === 0 || skipBadRows) && (
            <Notice tone="bad">
              <p className="lines">{inLabels(answer.refusal)}</p>
            </Notice>
          )}
          <ImportButton
            label={
              (rows.length > badRows
                ? `Import ${count(rows.length - badRows, 'call')}`
                : 'Import') + (cancelAbsent.length > 0 ? ` and cancel ${cancelAbsent.length}` : '')
            }
            ready={preview.current && rows.length > badRows && answer.refusal === null}
            {...{ badRows, run, onImported }}
            skip={skipBadRows}
            onSkip={setSkip}
          />
        </>
      )}
    </>
  );
}
