import {
  getNamedType,
  getNullableType,
  type GraphQLArgument,
  type GraphQLInputField,
  isInputObjectType,
  isListType,
} from 'graphql';
import { refuseFaults, textRule, tryInput } from '../formats/problem';
import { Refusal } from '../planning/refusal';
import { InputError } from '../solver/input-error';

type Inputs = readonly (GraphQLArgument | GraphQLInputField)[];

interface Leaf {
  path: string;
  type: string;
  value: unknown;
}

/** Each scalar in a field's arguments. */
function* leavesIn(inputs: Inputs, given: object, root = ''): Generator<Leaf> {
  for (const { name, type } of inputs) {
    const value = (given as Record<string, unknown>)[name];
    if (value === undefined || value === null) continue;
    const named = getNamedType(type);
    const isList = Array.isArray(value) && isListType(getNullableType(type));
    for (const [at, entry] of (isList ? (value as unknown[]) : [value]).entries()) {
      const path = `${root}${name}${isList ? `[${at}]` : ''}`;
      if (isInputObjectType(named)) {
        yield* leavesIn(Object.values(named.getFields()), entry ?? {}, `${path}.`);
      } else {
        yield { path, type: named.name, value: entry };
      }
    }
  }
}

/** Each `String` and `ID` in a field's arguments, with its path. */
function* textsIn(inputs: Inputs, args: object): Generator<[string, string]> {
  for (const { path, type, value } of leavesIn(inputs, args)) {
    if (typeof value === 'string' && ['String', 'ID'].includes(type)) yield [path, value];
  }
}

/** Refuses text that PostgreSQL cannot take even in a search. Ids and filters have no input rule that would. */
export function assertStorable(inputs: Inputs, args: object): void {
  const odd = [...textsIn(inputs, args)].filter(([, text]) => !textRule.safeParse(text).success);
  refuseFaults(odd.flatMap(([path, text]) => tryInput(textRule, text, path).faults));
}

/** A fault of an uploaded file as a whole. Its path within the file is empty, so it names the argument. */
export class WholeFileError extends InputError {
  constructor(
    { faults, code }: InputError,
    readonly inputPath: string,
  ) {
    super(faults, code);
  }
}

/** Gives an error that is about an id, or a whole file, the path of the argument that held it. */
export function withInputPath(error: unknown, inputs: Inputs, args: object): unknown {
  if (error instanceof InputError && error.faults[0]?.path === '') {
    const isFile = ({ path, type }: Leaf): boolean => type === 'JSON' || path.endsWith('base64');
    const file = [...leavesIn(inputs, args)].find(isFile);
    return file ? new WholeFileError(error, file.path) : error;
  }
  if (!(error instanceof Refusal) || error.path !== undefined) return error;
  const path = [...textsIn(inputs, args)].find(([, text]) => text === error.id)?.[0];
  return path ? new Refusal(error.code, error.message, path) : error;
}
