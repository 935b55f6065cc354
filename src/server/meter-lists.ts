import {
  defaultFieldResolver,
  type FieldNode,
  getNullableType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isListType,
  isObjectType,
} from 'graphql';
import { overLimit } from './over-limit';
import { fieldsIn } from './query-limits';

/**
 * The length of a list that is not paged is unknown before the query runs, and nested ones multiply.
 * So each list is charged as it is found, and the query is stopped once it has cost too much.
 */
export function meterLists(schema: GraphQLSchema, maxQueryCost: number): GraphQLSchema {
  // Keyed by the variables, which graphql-js makes anew for each operation and each streamed event.
  const spent = new WeakMap<object, number>();
  const widths = new WeakMap<readonly FieldNode[], number>();

  function charge(
    list: unknown,
    { fieldNodes, fragments, variableValues }: GraphQLResolveInfo,
  ): unknown {
    const width = widths.get(fieldNodes) ?? countFields(fieldNodes, fragments);
    widths.set(fieldNodes, width);
    const cost = (spent.get(variableValues) ?? 0) + (Array.isArray(list) ? list.length * width : 0);
    spent.set(variableValues, cost);
    if (cost <= maxQueryCost) return list;
    throw overLimit(
      `The answer's cost is over the limit of ${maxQueryCost} (QUAYPLAN_MAX_QUERY_COST): ask for less at once.`,
    );
  }

  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith('__')) continue;
    for (const field of Object.values(type.getFields())) {
      if (!isListType(getNullableType(field.type))) continue;
      const resolve = field.resolve ?? defaultFieldResolver;
      field.resolve = (source, args, context, info) => {
        const list: unknown = resolve(source, args, context, info);
        return isPromise(list) ? list.then((found) => charge(found, info)) : charge(list, info);
      };
    }
  }
  return schema;
}

/** All the fields below these; none for a list of scalars, which is cheap. */
function countFields(
  nodes: readonly FieldNode[],
  fragments: GraphQLResolveInfo['fragments'],
): number {
  const below = nodes.flatMap(({ selectionSet }) =>
    selectionSet ? fieldsIn(selectionSet, fragments) : [],
  );
  return below.length === 0 ? 0 : below.length + countFields(below, fragments);
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null)?.then === 'function';
}
