import { getNamedType, isEnumType, isIntrospectionType, validateSchema } from 'graphql';
import { buildApiSchema } from '../../src/resolvers/api-schema';

const schema = buildApiSchema();

/** Every type, field, argument and enum value, each with where it is. */
const parts: { place: string; part: any }[] = Object.values<any>(schema.getTypeMap())
  .filter((type) => !isIntrospectionType(type))
  .flatMap((type) => {
    const members = isEnumType(type)
      ? type.getValues()
      : Object.values<any>(type.getFields?.() ?? {});
    return [
      { place: type.name, part: type },
      ...members.flatMap((member) => [
        { place: `${type.name}.${member.name}`, part: member },
        ...(member.args ?? []).map((part) => ({
          place: `${type.name}.${member.name}(${part.name})`,
          part,
        })),
      ]),
    ];
  });

const places = (test) => parts.filter(({ part }) => test(part)).map(({ place }) => place);

test('the schema is valid', () => {
  expect(validateSchema(schema)).toEqual([]);
});

test('every type, field, argument and enum value has a description', () => {
  expect(parts.length).toBeGreaterThan(500);
  expect(places(({ description }) => !description?.trim())).toEqual([]);
});

test('every measured number states its unit', () => {
  const UNIT =
    /metres|minutes|hours|seconds|currency|TEU|moves|\b0(\.5)? to (below )?[01]\b|factor|multiplied|share|same unit|units of/i;
  const measured = ({ name, type }) =>
    type && (getNamedType(type)!.name === 'Float' || /(Minutes|Seconds|Hours)$/.test(name));
  expect(places((part) => measured(part) && !UNIT.test(part.description))).toEqual([]);
});

test('a position in metres says so in its name, since `position` means order', () => {
  const isInMetres = ({ type }) => type && getNamedType(type)!.name === 'Float';
  expect(places((part) => isInMetres(part) && /position$/i.test(part.name))).toEqual([]);
});
