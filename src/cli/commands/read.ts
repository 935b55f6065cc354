import type { Command } from 'commander';
import type { CallRow, PartialCall } from '../../formats/calls/call-row';
import type { Marks } from '../../formats/calls/marks';
import type { TideReading } from '../../solver/problem';
import { readInputFile } from '../files';
import { examples } from '../options';
import { type TableColumn, tableLines } from '../table';
import { type TableFlags, TableFlagSet } from '../table-flags';
import { printJson, printLines, printWarnings } from '../terminal-text';

const FILE = '- is standard input';
const TABLE = `a CSV, XLSX, JSON, XML, HTML or text file; ${FILE}`;
const REFUSES =
  'Exits 2 on a file that cannot be read safely, and names the option that settles it.';

function column(
  heading: string,
  value: (call: PartialCall) => string | number | undefined,
): TableColumn<CallRow> {
  return { heading, cell: ({ call }) => String(value(call) ?? '') };
}

const CALL_COLUMNS = [
  column('Call', (call) => call.reference),
  column('Vessel', (call) => call.vessel.name),
  column('IMO', (call) => call.vessel.imo),
  column('ETA', (call) => call.eta),
  column('ETD', (call) => call.etd),
  column('Length (m)', (call) => call.vessel.length),
  column('Draft (m)', (call) => call.arrivalDraft),
  column('Workload', (call) => call.workload),
];

const STATUS: TableColumn<CallRow> = {
  heading: 'Status',
  cell: ({ isCancelled, progress }) =>
    isCancelled ? 'cancelled' : (progress.status ?? 'expected').toLowerCase(),
};

function placeText(berth: string | undefined, marks: Marks | undefined): string {
  const range = marks && [marks.from, marks.to ?? []].flat().join(' to ');
  const along = marks && (marks.unit === 'metre' ? `${range} m` : `bollard ${range}`);
  return [berth, along].filter(Boolean).join(', ');
}

const PLACE_COLUMNS: TableColumn<CallRow>[] = [
  {
    heading: 'Place',
    cell: ({ place }) => (place?.marks ? placeText(place.berth, place.marks) : ''),
  },
  {
    heading: 'Preferred',
    cell: ({ place }) => placeText(place?.preferredBerth, place?.preferredMarks),
  },
];

const TIDE_COLUMNS: TableColumn<TideReading>[] = [
  { heading: 'Time', cell: ({ time }) => time },
  { heading: 'Height (m)', cell: ({ height }) => height.toFixed(3), align: 'right' },
];

function columnLines(columns: { field: string; column: string }[] = []): string[] {
  const uses = columns.map(({ field, column: name }) => `${field} from "${name}"`);
  return uses.length > 0 ? ['', `Read ${uses.join(', ')}.`] : [];
}

async function printCalls(
  list: { rows: CallRow[]; warnings: string[]; columns?: { field: string; column: string }[] },
  json: unknown,
): Promise<void> {
  const { rowWarnings } = await import('../../formats/calls/complete-calls.js');
  const calls = list.rows.map(({ call, place }) => {
    if (!place?.preferredBerth) return call;
    // Bollards become metres only at a terminal, so they are under `places` alone.
    const { preferredBerth: berth, preferredMarks: marks, costPerMetre, otherBerthCost } = place;
    const position = marks?.unit === 'metre' ? marks.from : undefined;
    return { ...call, preferred: { berth, position, costPerMetre, otherBerthCost } };
  });
  const places = list.rows.flatMap(({ call, place }) =>
    place ? { reference: call.reference, ...place } : [],
  );
  const cancelled = list.rows.flatMap(
    ({ call, isCancelled }) => (isCancelled && call.reference) || [],
  );
  const { progressAt } = await import('../../formats/calls/progress.js');
  const states = list.rows.map((row) => ({
    ...row,
    progress: progressAt(row.progress, Date.now()),
  }));
  const actuals = states.flatMap(({ call, progress: { status, berth, berthing, departure } }) =>
    status === 'BERTHED' || status === 'DEPARTED'
      ? { reference: call.reference, status, berth, berthing, departure }
      : [],
  );
  const warnings = [...list.warnings, ...rowWarnings(list.rows)];
  if (json)
    return printJson({
      calls,
      ...(cancelled.length > 0 && { cancelled }),
      ...(actuals.length > 0 && { actuals }),
      ...(places.length > 0 && { places }),
      warnings,
    });
  printLines([
    ...tableLines(
      [
        ...CALL_COLUMNS,
        ...PLACE_COLUMNS.filter(({ cell }) => states.some(cell)),
        ...(actuals.length + cancelled.length > 0 ? [STATUS] : []),
      ],
      states,
    ),
    ...columnLines(list.columns),
  ]);
  printWarnings(warnings);
}

function registerCalls(read: Command): void {
  const table = new TableFlagSet('calls');
  const command = read
    .command('calls')
    .summary('show the calls of a list')
    .description(`Show the calls of a list, odd and incomplete ones too. ${REFUSES}`)
    .argument('<file>', TABLE)
    .option(
      '--json',
      "print { calls, cancelled, actuals, places, warnings }, in the problem file's fields",
    )
    .addHelpText(
      'after',
      examples(
        'quayplan read calls examples/calls.csv --time-zone Asia/Shanghai',
        'quayplan read calls examples/calls.csv --time-zone Asia/Shanghai --where Carrier=ECL --json',
      ),
    )
    .action(async (path: string, flags: TableFlags) =>
      printCalls(await table.readCalls(path, flags), flags.json),
    );
  table.addTo(command);
}

function registerTide(read: Command): void {
  const table = new TableFlagSet('tide');
  const command = read
    .command('tide')
    .summary('show the readings of a tide table, in metres')
    .description(
      `Show the readings of a tide table. High and low waters become a curve. ${REFUSES}`,
    )
    .argument('<file>', TABLE)
    .option('--json', 'print { tide: [{ time, height }], warnings }')
    .addHelpText('after', examples('quayplan read tide examples/tide.csv --json'))
    .action(async (path: string, flags: TableFlags) => {
      const { faultText } = await import('../../formats/table/notes.js');
      const { tide, columns, faults, ...file } = await table.readTide(path, flags);
      const warnings = [
        ...file.warnings,
        ...faults.map((fault) => `${faultText(fault)}; it gave no reading.`),
      ];
      if (flags.json) return printJson({ tide, warnings });
      printLines([...tableLines(TIDE_COLUMNS, tide), ...columnLines(columns)]);
      printWarnings(warnings);
    });
  table.addTo(command);
}

function registerOvs(read: Command): void {
  read
    .command('ovs')
    .summary("show one terminal's calls in DCSA Operational Vessel Schedules")
    .argument('<file>', `a JSON list of service schedules; ${FILE}`)
    .requiredOption('--port <UN/LOCODE>', "the terminal's port, like CNSHA")
    .option('--facility <code>', "the terminal's SMDG code")
    .option('--json', 'print { calls, cancelled, actuals, warnings }')
    .addHelpText('after', examples('quayplan read ovs examples/vessel-schedules.json --port CNSHA'))
    .action(async (path: string, flags: { port: string; facility?: string; json?: boolean }) => {
      const { readOvs } = await import('../../formats/dcsa/read-ovs.js');
      const { readJsonFile } = await import('../../formats/text/parse-json.js');
      const place = { unLocode: flags.port.toUpperCase(), facilityCode: flags.facility };
      await printCalls(readOvs(readJsonFile(readInputFile(path)), place), flags.json);
    });
}

export function register(program: Command): void {
  const read = program
    .command('read')
    .summary('show how a call list or a tide table is read')
    .addHelpText(
      'after',
      examples(
        'quayplan read calls examples/calls.csv --time-zone Asia/Shanghai',
        'quayplan read tide examples/tide.csv',
      ),
    );
  registerCalls(read);
  registerTide(read);
  registerOvs(read);
}
