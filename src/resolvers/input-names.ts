// type-graphql renames output fields only. This does the same for the input fields that have an
// `apiName`: clients write and read that name, and resolvers get the property's own.
import {
  assertInputObjectType,
  getNamedType,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLSchema,
  isInputObjectType,
} from 'graphql';
import { Refusal } from '../planning/refusal';
import { InputError } from '../solver/input-error';

type Input = GraphQLArgument | GraphQLInputField;
type Naming = (input: Input) => string;

export function renameInputFields(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap()).filter(isInputObjectType)) {
    const fields = type.getFields();
    for (const field of Object.values(fields)) {
      const { apiName } = field.extensions;
      if (typeof apiName !== 'string') continue;
      delete fields[field.name];
      fields[apiName] = { ...field, name: apiName, extensions: { property: field.name } };
    }
  }
}

function apiNameOf({ name }: Input): string {
  return name;
}

function propertyOf({ name, extensions }: Input): string {
  return (extensions.property as string | undefined) ?? name;
}

function fieldsWithin(input: Input | undefined): Input[] {
  const type = input && getNamedType(input.type);
  return isInputObjectType(type) ? Object.values(type.getFields()) : [];
}

/** A field's arguments, under the names that its resolver knows. */
export function inPropertyNames<Given>(inputs: readonly Input[], given: Given): Given {
  return renamed(inputs, given, apiNameOf, propertyOf);
}

/** An input that was stored as its resolver got it, under the names that the client wrote. */
export function asWritten(schema: GraphQLSchema, typeName: string, stored: unknown): unknown {
  const type = assertInputObjectType(schema.getType(typeName));
  return renamed(Object.values(type.getFields()), stored, propertyOf, apiNameOf);
}

function renamed<Given>(inputs: readonly Input[], given: Given, from: Naming, to: Naming): Given {
  if (inputs.length === 0 || typeof given !== 'object' || given === null) return given;
  if (Array.isArray(given)) {
    return given.map((entry: unknown) => renamed(inputs, entry, from, to)) as Given;
  }
  const values = given as Record<string, unknown>;
  const entries = inputs
    .filter((input) => from(input) in values)
    .map((input) => [to(input), renamed(fieldsWithin(input), values[from(input)], from, to)]);
  return Object.fromEntries(entries) as Given;
}

/** An error whose paths into a field's arguments use the names that the client wrote. */
export function inApiNames(error: unknown, inputs: readonly Input[]): unknown {
  if (error instanceof Refusal && error.path) {
    return new Refusal(error.code, error.message, apiPath(error.path, inputs), error.id);
  }
  if (!(error instanceof InputError)) return error;
  const faults = error.faults.map((fault) => ({ ...fault, path: apiPath(fault.path, inputs) }));
  const isSame = faults.every(({ path }, at) => path === error.faults[at].path);
  return isSame ? error : new InputError(faults, error.code);
}

function apiPath(path: string, inputs: readonly Input[]): string {
  let within = inputs;
  return path.replace(/(?<=^|\.)\w+/g, (step) => {
    const input = within.find((each) => propertyOf(each) === step);
    within = fieldsWithin(input);
    return input?.name ?? step;
  });
}
