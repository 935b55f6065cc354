// A plain field is stated once in the problem's input rules and once as a column. These helpers copy
// such fields between the two by name, so that no list of them has to be kept in step by hand.
import { z } from 'zod';
import { instantRule, withoutNulls } from '../../formats/problem';

/** A `T` whose optional fields may also be null, as the database and the API write "not given". */
type Nullable<T> = { [Key in keyof T]: undefined extends T[Key] ? T[Key] | null : T[Key] };

/** A `T` that names every one of its fields, so the compiler reports a column that is missing. */
export type EveryField<T> = Nullable<T> & Record<keyof T, unknown>;

/** A row with the text of an instant in place of each `Date`. */
type WithInstants<Row> = { [Key in keyof Row]: DateAsText<Row[Key]> };
type DateAsText<Value> = Value extends Date ? string : Value;

/** Leaves out what is null or undefined, as a problem file does. */
export function present<T>(value: Nullable<T>): T {
  return withoutNulls(value) as T;
}

/** A problem file leaves out a list that is empty. */
export function nonEmpty<T>(list: T[] | undefined): T[] | undefined {
  return list?.length ? list : undefined;
}

/** The fields of a record that a rule names. Ids, versions and nulls are left behind. */
export function fieldsOf<Rule extends z.ZodObject>(
  rule: Rule,
  record: Nullable<z.output<Rule>>,
): z.output<Rule> {
  const given: Record<string, unknown> = record;
  const named = Object.keys(rule.shape).map((name) => [name, given[name]]);
  return withoutNulls(Object.fromEntries(named)) as z.output<Rule>;
}

/** For an update, which keeps what is left out: null for each of a rule's fields that is absent. */
export function withNulls<T extends object>(rule: z.ZodObject, value: T): T {
  const nulls = Object.keys(rule.shape).map((name): [string, null] => [name, null]);
  return { ...Object.fromEntries(nulls), ...present(value as Nullable<T>) };
}

export function withInstants<Row extends object>(row: Row): WithInstants<Row> {
  const entries = Object.entries(row).map(([name, value]: [string, unknown]) => [
    name,
    value instanceof Date ? value.toJSON() : value,
  ]);
  return Object.fromEntries(entries) as WithInstants<Row>;
}

/** A copy in which each instant that the rule has, at any depth, is written in another way. */
export function respellInstants<T>(
  rule: z.core.$ZodType,
  value: T,
  spell: (instant: string) => string,
): T {
  if (value === undefined) return value;
  if (rule === instantRule) return spell(value as string) as T;
  if (rule instanceof z.ZodOptional) return respellInstants(rule.unwrap(), value, spell);
  if (rule instanceof z.ZodArray) {
    return (value as unknown[]).map((entry) => respellInstants(rule.element, entry, spell)) as T;
  }
  if (!(rule instanceof z.ZodObject)) return value;
  const fields = Object.entries(value as object).map(([name, field]: [string, unknown]) => [
    name,
    respellInstants(rule.shape[name] as z.core.$ZodType, field, spell),
  ]);
  return Object.fromEntries(fields) as T;
}

export function inUtc(instant: string): string {
  return new Date(instant).toJSON();
}

export function without<T extends object, Key extends keyof T>(
  value: T,
  ...keys: Key[]
): Omit<T, Key> {
  const rest = { ...value };
  for (const key of keys) delete rest[key];
  return rest;
}

/** What is stored, with a change laid over it: an absent field is kept, and null clears it. */
export function patched(stored: object | undefined, patch: object): Record<string, unknown> {
  const given = Object.entries(patch).filter(([, value]) => value !== undefined);
  return withoutNulls({ ...stored, ...Object.fromEntries(given) }) as Record<string, unknown>;
}
