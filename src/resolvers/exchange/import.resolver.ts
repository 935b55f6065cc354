import { Arg, Ctx, Mutation, Resolver } from 'type-graphql';
import { findLacks } from '../../formats/calls/complete-calls';
import { CALL_FIELDS } from '../../formats/calls/fields';
import { TIDE_FIELDS } from '../../formats/tides/tide-columns';
import {
  type CallPreview,
  importCallList,
  previewCallList,
} from '../../planning/exchange/call-lists';
import {
  changesOf,
  type ImportResult,
  type PlannedRow,
  statusAfter,
} from '../../planning/exchange/import-calls';
import {
  importTideTable,
  previewTideTable,
  type TidePreview,
} from '../../planning/exchange/tide-tables';
import {
  importVesselSchedules,
  previewVesselSchedules,
} from '../../planning/exchange/vessel-schedules';
import { Allow } from '../../schema/access';
import {
  CallImportPreview,
  CallImportResult,
  type PreviewRow,
} from '../../schema/exchange/call-import.type';
import {
  CallListInput,
  TideTableInput,
  VesselSchedulesInput,
} from '../../schema/exchange/import.input';
import { TideImport } from '../../schema/exchange/tide-import.type';
import { OnThread } from '../../schema/on-thread';
import { type Context, transact } from '../context';

const FILE = { description: 'The file, and how to read it.' };
const SCHEDULES = { description: 'The schedules, and what to fill in.' };

@Resolver()
export class ImportResolver {
  @Allow('FLEET', { carriers: true })
  @OnThread()
  @Mutation(() => CallImportPreview, {
    description:
      'Shows what `importCallList` would do, or what must be settled first. It changes nothing.',
  })
  async previewCallList(
    @Ctx() { db, caller }: Context,
    @Arg('input', () => CallListInput, FILE) input: CallListInput,
  ): Promise<CallImportPreview> {
    return callPreview(await previewCallList(db, caller, input));
  }

  @Allow('FLEET', { carriers: true })
  @OnThread()
  @Mutation(() => CallImportResult, {
    description:
      'Adds a list’s calls and updates those already stored: all or none, and safe to repeat.',
  })
  importCallList(
    @Ctx() { db, caller }: Context,
    @Arg('input', () => CallListInput, FILE) input: CallListInput,
  ): Promise<ImportResult> {
    return importCallList(db, caller, input);
  }

  @Allow('FLEET', { carriers: true })
  @OnThread()
  @Mutation(() => CallImportPreview, {
    description: 'Shows what `importVesselSchedules` would do. It changes nothing.',
  })
  async previewVesselSchedules(
    @Ctx() { db, caller }: Context,
    @Arg('input', () => VesselSchedulesInput, SCHEDULES) input: VesselSchedulesInput,
  ): Promise<CallImportPreview> {
    return callPreview(await previewVesselSchedules(db, caller, input));
  }

  @Allow('FLEET', { carriers: true })
  @OnThread()
  @Mutation(() => CallImportResult, {
    description:
      'Takes the calls at the terminal’s port and facility from DCSA schedules, and cancels omitted and blanked ones: all or none, and safe to repeat.',
  })
  importVesselSchedules(
    @Ctx() context: Context,
    @Arg('input', () => VesselSchedulesInput, SCHEDULES) input: VesselSchedulesInput,
  ): Promise<ImportResult> {
    return transact(context, importVesselSchedules, input);
  }

  @Allow('PLANNER')
  @OnThread()
  @Mutation(() => TideImport, {
    description:
      'Shows what `importTideTable` would store, or what must be settled first. It changes nothing.',
  })
  async previewTideTable(
    @Ctx() { db, caller }: Context,
    @Arg('input', () => TideTableInput, FILE) input: TideTableInput,
  ): Promise<TideImport> {
    return tideImport(await previewTideTable(db, caller, input));
  }

  @Allow('PLANNER')
  @OnThread()
  @Mutation(() => TideImport, {
    description:
      'Replaces the tide from a table’s first reading to its last: all or nothing, and safe to repeat.',
  })
  async importTideTable(
    @Ctx() { db, caller }: Context,
    @Arg('input', () => TideTableInput, FILE) input: TideTableInput,
  ): Promise<TideImport> {
    return tideImport(await importTideTable(db, caller, input));
  }
}

function callPreview({ rows, refusal, absent, ...preview }: CallPreview): CallImportPreview {
  return {
    ...preview,
    fields: CALL_FIELDS,
    rows: rows.map(previewRow),
    absentCalls: absent.map((call) => ({ ...call, vesselName: call.vessel.name })),
    refusal: refusal?.message,
  };
}

function previewRow(planned: PlannedRow): PreviewRow {
  const { row, faults, call, stored, isCancelled } = planned;
  const { name: vesselName, imo, length } = call.vessel;
  const missing = findLacks([planned]).flatMap(({ field, required }) => (required ? field : []));
  const isBad = faults.length > 0 || missing.length > 0;
  const action = isCancelled ? 'CANCEL' : isBad ? 'BAD' : stored ? 'UPDATE' : 'CREATE';
  return {
    ...call,
    row,
    action,
    faults,
    missing,
    vesselName,
    imo,
    length,
    actualPosition: planned.patch?.actualPosition,
    changes: changesOf(planned),
    status: isCancelled && !stored ? 'CANCELLED' : statusAfter(planned),
  };
}

function tideImport({ tide, ...file }: TidePreview): TideImport {
  const readings = tide.map(({ time, height }) => ({ time: new Date(time), height }));
  return {
    ...file,
    fields: TIDE_FIELDS,
    readings,
    count: tide.length,
    from: tide.at(0)?.time,
    to: tide.at(-1)?.time,
  };
}
