import { useState, type ReactElement } from 'react';
import { request } from '../api/request';
import { ImportCallsDocument, PreviewCallsDocument } from '../generated/graphql';
import { NumberField, SelectField, TextField, type Option } from '../ui/fields';
import { StatusWords } from './call-preview';
import { CallReview, NO_CHOICES } from './call-review';
import { ImportDialog, type FileProps, type ImportProps } from './import-dialog';
import { NO_ANSWERS, ReadingControls, readOptions } from './reading-controls';
import { usePreview } from './use-preview';
import { BOLLARD_OPTIONS } from './words';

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
  const [choices, setChoices] = useState(NO_CHOICES);
  const [filter, setFilter] = useState({ column: '', value: '' });
  const [meanings, setMeanings] = useState<[word: string, meaning: string][]>([]);
  const [bollards, setBollards] = useState<Record<string, number | undefined>>({});

  const filters =
    filter.column && filter.value ? [{ column: filter.column, values: [filter.value] }] : undefined;
  const statuses = meanings
    .filter(([, meaning]) => meaning)
    .map(([word, meaning]) => ({ word, meaning }));
  const settings = {
    terminalId: terminal.id,
    options: { ...readOptions(answers), filters, statuses, ...bollards },
    ...choices,
    useLastImport: answers.useLastImport,
  };
  const preview = usePreview(settings, (rested) =>
    request(PreviewCallsDocument, { input: { ...rested, base64 } }),
  );
  const { answer } = preview;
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
          <CallReview
            answer={answer}
            current={preview.current}
            timeZone={terminal.timeZone}
            choices={choices}
            onChoices={setChoices}
            send={(cancelAbsent) =>
              request(ImportCallsDocument, { input: { ...settings, base64, cancelAbsent } })
            }
            onImported={onImported}
          />
        </>
      )}
    </>
  );
}
