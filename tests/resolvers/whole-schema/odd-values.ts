import {
  getNamedType,
  getNullableType,
  isInputObjectType,
  isListType,
  isNonNullType,
} from 'graphql';
import { at } from '../harbour';

/** Values that GraphQL lets through, and that PostgreSQL, Prisma or a `Date` may not. */
const ODD: Record<string, unknown[]> = {
  ID: ['a\0b', 'a\ud800b', ''],
  String: ['a\0b', 'a\ud800b', '', 'é'.repeat(20_000)],
  Int: [2 ** 31 - 1, -(2 ** 31), 0],
  Float: [1e308, -1e308, 5e-324, 0],
  DateTime: ['1000-01-01T00:00:00Z', '9999-12-31T23:59:59.999Z'],
  JSON: [7, ['a\0b']],
};

const cursor = (place: object) => Buffer.from(JSON.stringify(place)).toString('base64url');
const placeOf = (value: unknown) =>
  Object.fromEntries(
    ['id', 'name', 'number', 'eta', 'from', 'createdAt'].map((key) => [key, value]),
  );
const ODD_CURSORS = ['a\0b', 'a\ud800b', 1e300, 2 ** 40, 1.5, '0000-01-01T00:00:00.000Z'].flatMap(
  (value) => [cursor(placeOf(value)), cursor({ ...placeOf(value), id: 'a' })],
);

/** Some value of a type, with only its required fields. `named` has values that mean something. */
function plain({ name, type }, named: object): unknown {
  if (name in named) return named[name];
  const inner: any = getNullableType(type);
  if (isListType(inner)) return [plain({ name, type: inner.ofType }, named)];
  if (isInputObjectType(inner)) return required(Object.values(inner.getFields()), named);
  const scalars = { Int: 1, Float: 1, Boolean: true, DateTime: at(name === 'to' ? 24 : 4) };
  return inner.getValues?.()[0].name ?? scalars[inner.name] ?? 'x';
}

export function required(inputs: readonly any[], named: object) {
  const needed = inputs.filter(
    ({ type, defaultValue }) => isNonNullType(type) && defaultValue === undefined,
  );
  return Object.fromEntries(needed.map((input) => [input.name, plain(input, named)]));
}

export interface OddCase {
  place: string;
  args: object;
  /** The single cases that this one stands for, if it is taken. */
  parts?: OddCase[];
}

const within = (name: string, put, { place, args, parts }: OddCase): OddCase => ({
  place: `${name}.${place}`,
  args: put(args),
  parts: parts?.map((part) => within(name, put, part)),
});

/** The arguments with one odd value in each place in turn, at any depth. */
export function* withOddValues(
  inputs: readonly any[],
  given: object,
  named: object,
): Generator<OddCase> {
  const withNull = ({ name }) => ({ place: name, args: { ...given, [name]: null } });
  const optional = inputs.filter(({ type }) => !isNonNullType(type));
  yield* optional.filter(({ name }) => name in given).map(withNull);
  // A null is mostly taken, and a request that succeeds is the dearest. So these go together.
  const absent = optional.filter(({ name }) => !(name in given));
  if (absent.length > 0) {
    const nulls = Object.fromEntries(absent.map(({ name }) => [name, null]));
    yield { place: 'nulls', args: { ...given, ...nulls }, parts: absent.map(withNull) };
  }

  for (const input of inputs) {
    const { name, type } = input;
    const isList = isListType(getNullableType(type));
    const inner: any = getNamedType(type);
    const put = (value: unknown) => ({ ...given, [name]: isList ? [value] : value });

    if (isList) yield { place: name, args: { ...given, [name]: [] } };
    if (isInputObjectType(inner)) {
      const base = [given[name]].flat()[0] ?? [plain(input, named)].flat()[0];
      for (const odd of withOddValues(Object.values(inner.getFields()), base, named)) {
        yield within(name, put, odd);
      }
    }
    const cursors = name === 'after' && inner.name === 'String' ? ODD_CURSORS : [];
    for (const value of [...(ODD[inner.name] ?? []), ...cursors]) {
      yield { place: name, args: put(value) };
    }
  }
}
