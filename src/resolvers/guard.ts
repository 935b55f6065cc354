import {
  defaultFieldResolver,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLObjectType,
  type GraphQLSchema,
  isIntrospectionType,
  isObjectType,
} from 'graphql';
import { requireRole, seesTerminal } from '../planning/access/caller';
import { notFound, Refusal } from '../planning/refusal';
import type { AccessRule } from '../schema/access';
import { assertStorable, withInputPath } from './argument-texts';
import type { Context } from './context';
import { inApiNames, inPropertyNames } from './input-names';

interface TerminalArgs {
  terminalId?: string | null;
  input?: { terminalId?: string | null } | null;
}

type Field = GraphQLField<unknown, Context, TerminalArgs>;
type Resolve = GraphQLFieldResolver<unknown, Context, TerminalArgs>;

/** For a field that is reached through an operation, and says nothing of its own. */
const NESTED_RULE: AccessRule = { role: 'VIEWER', carriers: false };

/**
 * Puts each field's `@Allow` rule in front of it. type-graphql's own `@Authorized` is not enough:
 * it lets through what has no rule, and checks a subscription only when an event arrives.
 */
export function guardSchema(schema: GraphQLSchema): GraphQLSchema {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values<Field>(type.getFields())) {
      const name = `${type.name}.${field.name}`;
      const rule = ruleOf(type, field) ?? (roots.includes(type) ? undefined : NESTED_RULE);
      const protect = (resolve: Resolve): Resolve =>
        guarded(name, rule, field.args.length > 0 ? checked(field, resolve) : resolve);
      field.resolve = protect(field.resolve ?? defaultFieldResolver);
      if (field.subscribe) field.subscribe = protect(field.subscribe);
    }
  }
  return schema;
}

function ruleOf(type: GraphQLObjectType, field: Field): AccessRule | undefined {
  return (field.extensions.access ?? type.extensions.access) as AccessRule | undefined;
}

function guarded(name: string, rule: AccessRule | undefined, resolve: Resolve): Resolve {
  return (source, args, context, info) => {
    const { caller } = context;
    if (!rule) throw new Refusal('FORBIDDEN', `${name} has no access rule, so no key may use it.`);
    requireRole(caller, rule.role, name);
    if (caller.carrier !== null && !rule.carriers) {
      throw new Refusal('FORBIDDEN', `${name} is closed to a key that is limited to one carrier.`);
    }
    return resolve(source, args, context, info);
  };
}

/** What holds for the arguments of every field. */
function checked(field: Field, resolve: Resolve): Resolve {
  return async (source, args, context, info) => {
    assertStorable(field.args, args);
    try {
      const terminalId = args.terminalId ?? args.input?.terminalId;
      if (typeof terminalId === 'string' && !seesTerminal(context.caller, terminalId)) {
        throw notFound('terminal', terminalId);
      }
      return await resolve(source, inPropertyNames(field.args, args), context, info);
    } catch (error) {
      throw withInputPath(inApiNames(error, field.args), field.args, args);
    }
  };
}
