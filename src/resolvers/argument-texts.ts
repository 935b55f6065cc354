import {
  getNamedType,
  type GraphQLArgument,
  type GraphQLInputField,
  isInputObjectType,
} from 'graphql';
import { refuseFaults, textRule, tryInput } from '../formats/problem';
import { Refusal } from '../planning/refusal';

type Inputs = readonly (GraphQLArgument | GraphQLInputField)[];

/** Each `String` and `ID` in a field's arguments, with its path. */
function* textsIn(inputs: Inputs, given: object, root = ''): Generator<[string, string]> {
  for (const { name, type } of inputs) {
    const value = (given as Record<string, unknown>)[name];
    if (value === undefined || value === null) continue;
    const named = getNamedType(type);
    const isList = Array.isArray(value);
    for (const [at, entry] of (isList ? value : [value]).entries()) {
      const path = `${root}${name}${isList ? `[${at}]` : ''}`;
      if (isInputObjectType(named)) {
        yield* textsIn(Object.values(named.getFields()), (entry ?? {}) as object, `${path}.`);
      } else if (typeof entry === 'string' && ['String', 'ID'].includes(named.name)) {
        yield [path, entry];
      }
    }
  }
}

/** Refuses text that PostgreSQL cannot take even in a search. Ids and filters have no input rule that would. */
export function assertStorable(inputs: Inputs, args: object): void {
  const odd = [...textsIn(inputs, args)].filter(([, text]) => !textRule.safeParse(text).success);
  refuseFaults(odd.flatMap(([path, text]) => tryInput(textRule, text, path).faults));
}

/** Gives a refusal that is about an id the path of the argument that held the id. */
export function withInputPath(error: unknown, inputs: Inputs, args: object): unknown {
  if (!(error instanceof Refusal) || error.path !== undefined) return error;
  const path = [...textsIn(inputs, args)].find(([, text]) => text === error.id)?.[0];
  return path ? new Refusal(error.code, error.message, path) : error;
}
