import type { z } from 'zod';
import type { Call, Vessel } from '../../solver/problem';
import { callFieldsRule, imoRule, preferredRule, vesselRule } from '../problem/call';
import { tryInput } from '../problem/parse-input';
import { cellFault, type RowFault } from '../table/notes';
import type { RowValues } from './call-values';
import { type CallField, STAND_INS, VALUE_FIELDS } from './fields';
import type { Mapping } from './mapping';
import type { ListedPlace } from './marks';
import type { Progress } from './progress';

/** A call as far as its source states it. */
export type PartialCall = Partial<Omit<Call, 'vessel'>> & { vessel: Partial<Vessel> };

export interface CallRow {
  row: number;
  call: PartialCall;
  /** Empty unless the row is odd. */
  faults: RowFault[];
  isCancelled: boolean;
  progress: Progress;
  /** Absent if the row says nothing of it. */
  place?: ListedPlace;
  /** Absent if the row has none. A problem file does not hold it. */
  voyageNumber?: string;
  /** Set when the list gave no reference, and one was made for the call. */
  madeReference?: MadeReference;
}

export interface MadeReference {
  /** What it holds beside the vessel. A voyage stays as it is, where an ETA may slip. */
  from: 'voyage' | 'eta';
  /** With the time of arrival, for when the usual one is another call's. */
  full: string;
}

type OwnField = keyof typeof callFieldsRule.shape;

/** The fields that a column gives just as a call has them. */
const COPIED_FIELDS = VALUE_FIELDS.filter(
  (field): field is typeof field & OwnField =>
    field in callFieldsRule.shape && field !== 'vessel' && field !== 'berths',
);

/** Holds each value to the problem file's own rule; one that fails is left out, with a fault. */
export function toCallRow(
  read: RowValues,
  row: number,
  at: number,
  mapping: Mapping,
  marks: ListedPlace,
): Pick<CallRow, 'row' | 'call' | 'faults' | 'place'> {
  const values = { ...read.values };
  const faults = [...read.faults];
  const fault = (field: CallField, message: string): void => {
    const column = mapping[field] ?? mapping.discharge ?? mapping.load;
    if (!column || faults.some((one) => one.column === column.name)) return;
    faults.push(cellFault(row, column.name, column.cells[at], message));
  };
  const checked = <Rule extends z.ZodType>(
    field: CallField,
    rule: Rule,
    value: unknown = values[field],
  ): z.output<Rule> | undefined => {
    if (value === undefined) return undefined;
    const result = tryInput(rule, value, field);
    // The fault shows the cell as it was written, in place of the value made of it.
    result.faults.forEach(({ message }) => fault(field, message.replace(/: .*$/, '')));
    return result.data;
  };

  for (const [field, standIns] of STAND_INS) {
    const time = standIns.map((other) => values[other]).find(Boolean);
    const isEarly = field === 'etd' && Date.parse(String(time)) < Date.parse(String(values.eta));
    if (!isEarly) values[field] ??= time;
  }
  const parts = [values.discharge, values.load, values.restow].filter((part) => part !== undefined);
  if (parts.length > 0)
    values.workload = parts.reduce<number>((sum, part) => sum + Number(part), 0);
  const vessel = defined({
    name: checked('vessel', vesselRule.shape.name),
    imo: checked('imo', imoRule),
    length: checked('length', vesselRule.shape.length),
  });
  const plain = COPIED_FIELDS.map((field) => [field, checked(field, callFieldsRule.shape[field])]);
  const names = values.berths
    ?.toString()
    .split(/ ?[;,|] ?/)
    .filter(Boolean);
  const berths = checked('berths', callFieldsRule.shape.berths, names);
  const call = defined({
    reference: undefined,
    vessel,
    ...Object.fromEntries(plain),
    berths,
  }) as PartialCall;

  if (call.eta && call.etd && Date.parse(call.etd) < Date.parse(call.eta)) {
    const sharesDay = mapping.etd === mapping.eta && mapping.etdTime;
    fault(sharesDay ? 'etdTime' : 'etd', `is before the arrival (${call.eta})`);
  }
  if ((call.maxCranes ?? Infinity) < (call.minCranes ?? 0))
    fault('maxCranes', 'is below the minimum');
  const preferredBerth = values.preferredBerth?.toString();
  if (!(marks.marks ?? marks.preferredMarks ?? preferredBerth)) return { row, call, faults };
  const place = defined({
    ...marks,
    berth: values.quay?.toString(),
    preferredBerth,
    costPerMetre: checked('costPerMetre', preferredRule.shape.costPerMetre),
    otherBerthCost: checked('otherBerthCost', preferredRule.shape.otherBerthCost),
  });
  return { row, call, faults, place };
}

function defined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined),
  ) as Fields;
}
