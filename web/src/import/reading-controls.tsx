import type { ReactElement, ReactNode } from 'react';
import type { DoubtFragment } from '../generated/graphql';
import { CheckField, SelectField, TextField, type Option } from '../ui/fields';
import { Bullets, ErrorNotice, Notice } from '../ui/notice';
import { Loading } from '../ui/states';
import { zoneOptions } from '../ui/zone-options';
import { doubtKey, type Preview, type Reading } from './use-preview';
import { CONTROLS, inLabels, labelOf, OPTIONS, SETTINGS } from './words';

/** What the user has said about a file, as typed. */
interface Answers {
  options: Record<string, string>;
  /** By field. An empty column leaves the field out. */
  columns: Record<string, string>;
  includeHiddenRows?: boolean;
  useLastImport: boolean;
}

export const NO_ANSWERS: Answers = { options: {}, columns: {}, useLastImport: true };

/** The answers as the API's read options. */
export function readOptions({ options, columns, includeHiddenRows }: Answers): {
  year?: number;
  includeHiddenRows?: boolean;
  columns: { field: string; column: string }[];
} {
  const { year, ...stated } = Object.fromEntries(
    Object.entries(options).filter(([, value]) => value),
  );
  return {
    ...stated,
    includeHiddenRows,
    year: /^\d{4}$/.test(year) ? Number(year) : undefined,
    columns: Object.entries(columns).map(([field, column]) => ({ field, column })),
  };
}

interface Props {
  preview: Preview<Reading>;
  answers: Answers;
  onAnswers: (answers: Answers) => void;
  /** Further settings, shown with the columns. */
  children: ReactNode;
}

/** The doubts to settle, the warnings, and which column is read as what. */
export function ReadingControls(props: Props): ReactElement {
  const { preview, answers, onAnswers, children } = props;
  const { answer, doubts, error } = preview;
  if (!answer) return error ? <ErrorNotice error={error} /> : <Loading what="Reading the file" />;

  const open = new Set(answer.doubts.map(doubtKey));
  const columns: Option[] = [
    ['', 'Not in the file'],
    ...answer.headers.map((name): Option => [name, name]),
  ];
  return (
    <>
      {doubts.map((doubt) => (
        <Notice key={doubtKey(doubt)} tone={open.has(doubtKey(doubt)) ? 'warn' : 'good'}>
          <div className="doubt">
            <p>{doubt.message}</p>
            <DoubtField {...props} doubt={doubt} />
          </div>
        </Notice>
      ))}
      <ErrorNotice error={error} />
      {answer.warnings.length > 0 && (
        <Notice tone="info">
          <Bullets items={answer.warnings.map(inLabels)} most={3} />
        </Notice>
      )}
      {(answer.remembered.length > 0 || !answers.useLastImport) && (
        <CheckField
          label="Use the answers of the last import"
          checked={answers.useLastImport}
          onChange={({ target }) => onAnswers({ ...answers, useLastImport: target.checked })}
        />
      )}
      <details>
        <summary>{CONTROLS.columns}</summary>
        <div className="stack">
          <div className="fields">
            {answer.fields.map(({ field, label }) => (
              <SelectField
                key={field}
                label={`${label} column`}
                options={columns}
                value={
                  answers.columns[field] ??
                  answer.columns.find((use) => use.field === field)?.column ??
                  ''
                }
                onChange={({ target }) =>
                  onAnswers({ ...answers, columns: { ...answers.columns, [field]: target.value } })
                }
              />
            ))}
          </div>
          <div className="fields roomy">
            {Object.entries(SETTINGS)
              .filter(([name]) => !doubts.some(({ option }) => option === name))
              .map(([name, label]) => (
                <SelectField
                  key={name}
                  label={label}
                  options={[['', 'As it was read'], ...Object.entries(OPTIONS[name]?.values ?? {})]}
                  value={answers.options[name] ?? ''}
                  onChange={({ target }) =>
                    onAnswers({ ...answers, options: { ...answers.options, [name]: target.value } })
                  }
                />
              ))}
            {!doubts.some(({ option }) => option === 'sheet') && (
              <TextField
                label={CONTROLS.sheet}
                onChange={({ target }) =>
                  onAnswers({ ...answers, options: { ...answers.options, sheet: target.value } })
                }
              />
            )}
            {children}
          </div>
          <CheckField
            label={CONTROLS.includeHiddenRows}
            checked={answers.includeHiddenRows ?? answer.remembered.includes('includeHiddenRows')}
            onChange={({ target }) => onAnswers({ ...answers, includeHiddenRows: target.checked })}
          />
        </div>
      </details>
    </>
  );
}

function DoubtField({
  doubt,
  preview,
  answers,
  onAnswers,
}: Props & { doubt: DoubtFragment }): ReactNode {
  const { option, field, choices } = doubt;
  const [group, name] = field ? (['columns', field] as const) : (['options', option] as const);
  const words = field
    ? { label: `Column for ${labelOf(field, preview.answer?.fields ?? [])}` }
    : OPTIONS[option];
  if (!words) return null;
  const control = {
    label: words.label,
    onChange: ({ target }: { target: { value: string } }) =>
      onAnswers({ ...answers, [group]: { ...answers[group], [name]: target.value } }),
  };
  const options =
    option === 'timeZone'
      ? zoneOptions(choices)
      : choices.map((choice): Option => [choice, words.values?.[choice] ?? choice]);
  if (option === 'year' || options.length === 0) return <TextField {...control} />;
  return (
    <SelectField
      {...control}
      options={[['', 'Choose…'], ...options]}
      value={answers[group][name] ?? ''}
    />
  );
}
