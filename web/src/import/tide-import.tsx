import { useState, type ReactElement } from 'react';
import { request } from '../api/request';
import { timeCell } from '../data/cells';
import { ImportTideDocument, PreviewTideDocument } from '../generated/graphql';
import { TidePlot } from '../plots/tide-plot';
import { NumberField } from '../ui/fields';
import { Bullets, Notice } from '../ui/notice';
import { count } from '../ui/number-words';
import { ImportButton } from './import-button';
import { ImportDialog, type FileProps, type ImportProps, type Outcome } from './import-dialog';
import { NO_ANSWERS, ReadingControls, readOptions } from './reading-controls';
import { usePreview } from './use-preview';
import { describeFault, OPTIONS } from './words';

/** Enough of a long table to see that it is a tide, and at the right height. */
const PLOTTED_READINGS = 1000;

export function TideImport(props: ImportProps): ReactElement {
  return (
    <ImportDialog
      title="Import a tide table"
      label="Drop your tide table here"
      hint="Or click to choose it: readings, or high and low waters, as your hydrographic office gives them."
      Preview={TideFile}
      {...props}
    />
  );
}

function TideFile({ terminal, base64, onImported }: FileProps): ReactElement {
  const [answers, setAnswers] = useState(NO_ANSWERS);
  const [datumOffset, setDatumOffset] = useState<number>();
  const [skipBadRows, setSkip] = useState(false);
  const settings = {
    terminalId: terminal.id,
    options: { ...readOptions(answers), datumOffset },
    skipBadRows,
    useLastImport: answers.useLastImport,
  };
  const preview = usePreview(settings, (rested) =>
    request(PreviewTideDocument, { input: { ...rested, base64 } }),
  );
  const { answer } = preview;
  const badRows = new Set(answer?.faults.map(({ row }) => row)).size;

  const run = async (): Promise<Outcome> => {
    const { importTideTable } = await request(ImportTideDocument, {
      input: { ...settings, base64 },
    });
    return {
      summary: `${count(importTideTable.count, 'reading')} stored.`,
      warnings: importTideTable.warnings,
    };
  };
  const word = (option: string, value: string | null): string | undefined =>
    OPTIONS[option]?.values?.[value ?? '']?.toLowerCase();
  return (
    <>
      <ReadingControls preview={preview} answers={answers} onAnswers={setAnswers}>
        <NumberField
          label="Datum offset (m)"
          min={undefined}
          hint="How far the table’s datum lies above the terminal’s."
          onChange={({ target }) => setDatumOffset(target.value ? Number(target.value) : undefined)}
        />
      </ReadingControls>
      {answer && answer.readings.length > 0 && (
        <>
          <p>
            Read as {word('kind', answer.kind)} in {word('unit', answer.unit)}, from{' '}
            {timeCell(answer.from, terminal.timeZone)} to {timeCell(answer.to, terminal.timeZone)}.
          </p>
          <TidePlot
            readings={answer.readings.slice(0, PLOTTED_READINGS)}
            timeZone={terminal.timeZone}
            height={200}
          />
        </>
      )}
      {answer && badRows > 0 && (
        <Notice tone="warn">
          <Bullets
            items={answer.faults.map((fault) => `Row ${fault.row}: ${describeFault(fault)}`)}
            most={3}
          />
        </Notice>
      )}
      {answer && (
        <ImportButton
          label={answer.count > 0 ? `Import ${count(answer.count, 'reading')}` : 'Import'}
          ready={preview.current && answer.count > 0 && (badRows === 0 || skipBadRows)}
          {...{ badRows, run, onImported }}
          skip={skipBadRows}
          onSkip={setSkip}
        />
      )}
    </>
  );
}
