// A line-up as a workbook, or either of its tables as CSV.
import { formatLocal } from '../../solver/rules/grid';
import { writeCsv } from '../export/csv';
import type { ExportFormat } from '../export/plan-sheet';
import { fileStem, stampText, nameInFile } from '../export/standing';
import { type Column, stampColumns, tableOf } from '../export/table';
import { writeXlsx } from '../export/xlsx';
import type { Gang, LineUp, LineUpCall, LineUpShift, LineUpStay, ShiftWork } from './line-up';

export type LineUpFormat = 'XLSX' | 'CSV' | 'SHIFTS_CSV';

const CHANGES = {
  NEW: 'New',
  MOVED: 'Moved',
  CRANES_CHANGED: 'Cranes changed',
  DROPPED: 'Dropped',
};
const STATUSES = {
  EXPECTED: 'Expected',
  BERTHED: 'Alongside',
  DEPARTED: 'Sailed',
  CANCELLED: 'Cancelled',
};

const NAME_COLUMNS: Column<LineUpCall>[] = [
  { heading: 'Vessel', kind: 'text', value: ({ vessel }) => vessel },
  { heading: 'Voyage', kind: 'text', value: ({ voyage }) => voyage },
];

const PLACE_COLUMNS: Column<LineUpStay>[] = [
  { heading: 'Berth', kind: 'text', value: ({ berth }) => berth },
  { heading: 'From metre', kind: 'number', value: ({ fromMetre }) => fromMetre },
  { heading: 'To metre', kind: 'number', value: ({ toMetre }) => toMetre },
];

const TIME_COLUMNS: Column<LineUpStay>[] = [
  { heading: 'Berthing', kind: 'time', value: ({ berthing }) => berthing },
  { heading: 'Departure', kind: 'time', value: ({ departure }) => departure },
];

const CRANES_COLUMN: Column<LineUpStay> = {
  heading: 'Cranes',
  kind: 'number',
  value: ({ cranes }) => cranes,
};

/** Columns of a part of a row, which are empty where the row lacks it. */
function ofPart<Row, Part>(
  columns: Column<Part>[],
  partOf: (row: Row) => Part | undefined,
): Column<Row>[] {
  return columns.map((column) => ({
    ...column,
    value(row) {
      const part = partOf(row);
      return part === undefined ? undefined : column.value(part);
    },
  }));
}

function callColumns({ workloadHeading }: LineUp): Column<LineUpCall>[] {
  const ofStay = (columns: Column<LineUpStay>[]): Column<LineUpCall>[] =>
    ofPart(columns, ({ stay }) => stay);
  const former = [...PLACE_COLUMNS, ...TIME_COLUMNS, CRANES_COLUMN].map((column) => ({
    ...column,
    heading: `Former ${column.heading.toLowerCase()}`,
  }));
  return [
    ...NAME_COLUMNS,
    { heading: 'Change', kind: 'text', value: ({ change }) => change && CHANGES[change] },
    ...ofStay(PLACE_COLUMNS),
    { heading: 'Arrival', kind: 'time', value: ({ arrival }) => arrival },
    ...ofStay(TIME_COLUMNS),
    { heading: workloadHeading, kind: 'number', value: ({ workload }) => workload },
    ...ofStay([CRANES_COLUMN]),
    { heading: 'Status', kind: 'text', value: ({ status }) => STATUSES[status] },
    { heading: 'Remark', kind: 'text', value: ({ remark }) => remark },
    { heading: 'Carrier', kind: 'text', value: ({ carrier }) => carrier },
    { heading: 'Call', kind: 'text', value: ({ reference }) => reference },
    { heading: 'IMO', kind: 'text', value: ({ imo }) => imo },
    { heading: 'Length (m)', kind: 'number', value: ({ length }) => length },
    ...ofPart(former, ({ previous }: LineUpCall) => previous),
  ];
}

/** A row for each gang, or for the whole work on a vessel whose cranes have no names. */
interface ShiftRow {
  shift: LineUpShift;
  work: ShiftWork;
  gang?: Gang;
}

const SHIFT_COLUMNS: Column<ShiftRow>[] = [
  { heading: 'Shift', kind: 'text', value: ({ shift }) => shift.name },
  { heading: 'Shift start', kind: 'time', value: ({ shift }) => shift.from },
  { heading: 'Shift end', kind: 'time', value: ({ shift }) => shift.to },
  ...ofPart(NAME_COLUMNS, ({ work }: ShiftRow) => work.call),
  ...ofPart(PLACE_COLUMNS, ({ work }: ShiftRow) => work.call.stay),
  {
    heading: 'Cranes',
    kind: 'number',
    value: ({ work, gang }) => gang?.cranes.length ?? work.mostCranes,
  },
  { heading: 'Crane names', kind: 'text', value: ({ gang }) => gang?.cranes.join(', ') },
  { heading: 'Work start', kind: 'time', value: ({ work, gang }) => (gang ?? work).from },
  { heading: 'Work end', kind: 'time', value: ({ work, gang }) => (gang ?? work).to },
  { heading: 'Remark', kind: 'text', value: ({ work }) => work.call.remark },
];

function shiftRows({ shifts }: LineUp): ShiftRow[] {
  return shifts.flatMap((shift) =>
    shift.work.flatMap((work): ShiftRow[] =>
      work.gangs.length > 0 ? work.gangs.map((gang) => ({ shift, work, gang })) : [{ shift, work }],
    ),
  );
}

export async function lineUpFile(
  lineUp: LineUp,
  format: LineUpFormat,
): Promise<{ fileName: string; extension: ExportFormat; bytes: Buffer }> {
  const { terminalName, carrier, firstDay, timeZone, asOf } = lineUp;
  const extension = format === 'XLSX' ? 'xlsx' : 'csv';
  const name = [
    fileStem(terminalName, lineUp),
    format === 'SHIFTS_CSV' ? 'cranes-by-shift' : 'line-up',
    ...nameInFile(carrier ?? ''),
    firstDay,
  ];
  const stamp = stampColumns(lineUp, asOf);
  const bytes =
    format === 'XLSX'
      ? await workbook(lineUp)
      : writeCsv(
          format === 'CSV'
            ? tableOf([...callColumns(lineUp), ...stamp], lineUp.calls, timeZone)
            : tableOf([...SHIFT_COLUMNS, ...stamp], shiftRows(lineUp), timeZone),
        );
  return { fileName: `${name.join('-')}.${extension}`, extension, bytes };
}

function workbook(lineUp: LineUp): Promise<Buffer> {
  const { terminalName, carrier, timeZone } = lineUp;
  const [from, to, asOf] = [lineUp.from, lineUp.to, lineUp.asOf].map((time) =>
    formatLocal(Date.parse(time), timeZone),
  );
  const caption = `${stampText(lineUp)} · sheet made ${asOf}`;
  const titled = (name: string, notes: string[]): { name: string; above: string[] } => ({
    name,
    above: [
      `${name} of ${terminalName}${carrier ? `, for ${carrier}` : ''}, ${from} to ${to}`,
      caption,
      notes.join(' '),
    ],
  });
  return writeXlsx(
    [
      {
        ...titled('Line-up', lineUp.notes),
        ...tableOf(callColumns(lineUp), lineUp.calls, timeZone),
      },
      {
        ...titled('Cranes by shift', lineUp.shiftNotes),
        ...tableOf(SHIFT_COLUMNS, shiftRows(lineUp), timeZone),
      },
    ],
    caption,
  );
}
