import { getNamedType, isObjectType, isRequiredArgument } from 'graphql';
import { at } from '../harbour';

/** For nested arguments that are required, or whose default is dear. */
const NESTED_ARGUMENTS = { from: JSON.stringify(at(0)), to: JSON.stringify(at(24)), samples: 10 };

export const ruleOf = (type, field) => field.extensions.access ?? type.extensions.access;

/**
 * Selects every field that `wanted` takes, along every path. A type that is met for a second time
 * on a path gives only its plain fields, and a connection's entries are read through `nodes` alone.
 */
export function everything(
  type,
  wanted: (type, field) => boolean = () => true,
  path: unknown[] = [],
): string {
  const named = getNamedType(type);
  if (!isObjectType(named)) return '';
  const isLast = path.includes(named) || named.name.endsWith('Edge');
  const fields = Object.values(named.getFields())
    .filter((field) => wanted(named, field) && !(isLast && isObjectType(getNamedType(field.type))))
    .map((field) => {
      const given = field.args
        .filter((arg) => isRequiredArgument(arg) || arg.name === 'samples')
        .map(({ name }) => `${name}: ${NESTED_ARGUMENTS[name]}`);
      const args = given.length > 0 ? `(${given.join(', ')})` : '';
      return `${field.name}${args} ${everything(field.type, wanted, [...path, named])}`;
    });
  return `{ __typename ${fields.join(' ')} }`;
}

/** An operation on one field, at the root or `within` another, with a variable for each argument. */
export function operationOn(root: string, field, given: object, selection: string, within = '') {
  const args = field.args.filter(({ name }) => name in given);
  const list = (items) => (items.length > 0 ? `(${items.join(', ')})` : '');
  const variables = list(args.map(({ name, type }) => `$${name}: ${type}`));
  const passed = list(args.map(({ name }) => `${name}: $${name}`));
  const body = `{ answer: ${field.name}${passed} ${selection} }`;
  return `${root.toLowerCase()} ${variables} ${within ? `{ ${within} ${body} }` : body}`;
}
