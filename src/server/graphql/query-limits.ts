// Limits on a query's size, depth and cost.
// Written by hand because cost libraries judge a query before it runs, and so miss unpaged lists.
import {
  defaultFieldResolver,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  getNamedType,
  getNullableType,
  getOperationAST,
  GraphQLError,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isListType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  parse,
  type SelectionSetNode,
  valueFromASTUntyped,
  visit,
} from 'graphql';
import { InputError } from '../../solver/input-error';
import type { Limits } from '../settings';
import { Slices } from './slices';

/** Room for a problem written out in the query; larger ones go in variables. */
const MAX_TOKENS = 100_000;
/** Validation compares fields in pairs, which takes quadratic time, so they are counted first. */
const MAX_SELECTIONS = 1000;
const MAX_EXPANDED_SELECTIONS = 10_000;

export interface OperationRequest {
  query: string;
  operationName?: string | null;
  variables?: Record<string, unknown> | null;
}

/** Parses a query, and refuses one that has too many tokens or fields to validate quickly. */
export function parseWithinLimits(query: string): DocumentNode {
  let document: DocumentNode;
  try {
    document = parse(query, { maxTokens: MAX_TOKENS });
  } catch (error) {
    if (error instanceof RangeError) throw overLimit('The query is nested past any depth limit.');
    const { message, source, positions } = error as GraphQLError;
    if (message.includes(`${MAX_TOKENS} tokens`)) {
      throw overLimit(
        `The query is over the limit of ${MAX_TOKENS} tokens: send data in variables.`,
      );
    }
    throw new GraphQLError(message, {
      source,
      positions,
      extensions: { code: 'GRAPHQL_PARSE_FAILED' },
    });
  }
  let selections = 0;
  visit(document, { SelectionSet: (set) => void (selections += set.selections.length) });
  if (selections > MAX_SELECTIONS) {
    throw overLimit(`The query names ${selections} fields, and the limit is ${MAX_SELECTIONS}.`);
  }
  return document;
}

/**
 * Refuses an operation that is too deep or too costly. A field costs 1, or its `complexity`, and a
 * page multiplies its entries' cost by `first`. This runs before validation, so it skips what is
 * invalid.
 */
export function assertDepthAndCost(
  schema: GraphQLSchema,
  document: DocumentNode,
  request: OperationRequest,
  { maxQueryDepth, maxQueryCost }: Limits,
): void {
  const operation = getOperationAST(document, request.operationName);
  if (!operation) {
    const message =
      'The query must hold one operation, or several and an operationName among them.';
    throw new GraphQLError(message, { extensions: { code: 'BAD_REQUEST' } });
  }
  const variables = { ...defaultsOf(operation), ...request.variables };
  const fragments = fragmentsOf(document);
  let expanded = 0;

  function costOf(
    set: SelectionSetNode,
    type: GraphQLNamedType | null | undefined,
    depth: number,
    pageSize: number,
  ): number {
    let cost = 0;
    for (const node of fieldsIn(set, fragments, () => countSelection())) {
      const name = node.name.value;
      if (depth > maxQueryDepth) {
        throw overLimit(
          `The query is deeper than the limit of ${maxQueryDepth} levels (QUAYPLAN_MAX_QUERY_DEPTH).`,
        );
      }
      const field = isObjectType(type) ? type.getFields()[name] : undefined;
      cost += Number(field?.extensions.complexity ?? 1);
      // Introspection is deep by nature, and graphql-js limits it by a rule of its own.
      if (!node.selectionSet || name.startsWith('__')) continue;
      const inner = costOf(
        node.selectionSet,
        getNamedType(field?.type),
        depth + 1,
        pageSizeOf(node, field, variables),
      );
      cost += inner * (name === 'nodes' || name === 'edges' ? pageSize : 1);
    }
    return cost;
  }

  function countSelection(): void {
    if (++expanded <= MAX_EXPANDED_SELECTIONS) return;
    throw overLimit(
      `The query's fragments expand past the limit of ${MAX_EXPANDED_SELECTIONS} fields.`,
    );
  }

  const cost = costOf(operation.selectionSet, schema.getRootType(operation.operation), 1, 1);
  if (cost > maxQueryCost) {
    throw overLimit(
      `The query's cost is ${cost}, and the limit is ${maxQueryCost} (QUAYPLAN_MAX_QUERY_COST): ask for smaller pages.`,
    );
  }
}

type Fragments = Partial<Record<string, FragmentDefinitionNode>>;

/** The fields of a selection, with its fragments spread. */
function fieldsIn(
  set: SelectionSetNode,
  fragments: Fragments,
  onSelection?: () => void,
): FieldNode[] {
  const fields: FieldNode[] = [];
  const spread = new Set<string>();
  const waiting = [set];
  for (const { selections } of waiting) {
    for (const node of selections) {
      onSelection?.();
      if (node.kind === Kind.FIELD) fields.push(node);
      else if (node.kind === Kind.INLINE_FRAGMENT) waiting.push(node.selectionSet);
      else if (!spread.has(node.name.value)) {
        spread.add(node.name.value);
        const fragment = fragments[node.name.value];
        if (fragment) waiting.push(fragment.selectionSet);
      }
    }
  }
  return fields;
}

function fragmentsOf({ definitions }: DocumentNode): Fragments {
  const fragments = Object.create(null) as Fragments;
  for (const node of definitions) {
    if (node.kind === Kind.FRAGMENT_DEFINITION) fragments[node.name.value] = node;
  }
  return fragments;
}

function defaultsOf({
  variableDefinitions = [],
}: OperationDefinitionNode): Record<string, unknown> {
  return Object.fromEntries(
    variableDefinitions.map(({ variable, defaultValue }) => [
      variable.name.value,
      defaultValue && valueFromASTUntyped(defaultValue),
    ]),
  );
}

function pageSizeOf(
  node: FieldNode,
  field: GraphQLField<unknown, unknown> | undefined,
  variables: Record<string, unknown>,
): number {
  const given = node.arguments?.find(({ name }) => name.value === 'first');
  const first =
    (given && valueFromASTUntyped(given.value, variables)) ??
    field?.args.find(({ name }) => name === 'first')?.defaultValue;
  return typeof first === 'number' && first >= 0 ? first : 1;
}

/**
 * Makes the schema charge for each list as it is resolved, and stop a query that has cost too much.
 * The length of a list without pages is unknown before the query runs, and nested ones multiply.
 * Long lists are built in slices, so that other requests go between.
 */
export function chargeForLists(schema: GraphQLSchema, maxQueryCost: number): GraphQLSchema {
  // The cost so far of each execution. The key is its object of variables, which graphql-js makes
  // anew for each operation and each streamed event.
  const spent = new WeakMap<object, { cost: number; slices: Slices }>();
  const widths = new WeakMap<readonly FieldNode[], number>();

  function charge(
    list: unknown,
    { fieldNodes, fragments, variableValues }: GraphQLResolveInfo,
  ): unknown {
    const width = widths.get(fieldNodes) ?? countFields(fieldNodes, fragments);
    widths.set(fieldNodes, width);
    const execution = spent.get(variableValues) ?? { cost: 0, slices: new Slices() };
    spent.set(variableValues, execution);
    if (Array.isArray(list)) execution.cost += list.length * width;
    if (execution.cost <= maxQueryCost)
      return Array.isArray(list) ? execution.slices.spread(list, width) : list;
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

/**
 * How many fields are selected below these, at any depth. A list of scalars has none, and is free.
 */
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

/** The refusal of a request that is well formed, but past a limit that the message names. */
export function overLimit(message: string): InputError {
  return new InputError([{ path: '', message }], 'LIMIT_EXCEEDED');
}
