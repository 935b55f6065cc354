import { GraphQLError, GraphQLScalarType, Kind } from 'graphql';
import { GraphQLDateTimeISO, GraphQLJSON } from 'graphql-scalars';

const EXAMPLE = '2026-03-02T14:00:00+01:00';

function parseInstant(value: unknown): Date {
  try {
    const instant = GraphQLDateTimeISO.parseValue(value);
    if (/^[1-9]\d{3}-/.test(instant.toISOString())) return instant;
  } catch {
    // The library's message does not say what it expects.
  }
  throw new GraphQLError(
    `A DateTime is a real date in the years 1000 to 9999, a time with seconds, and a UTC offset, like ${EXAMPLE}.`,
  );
}

/** Resolvers receive a `Date`, and may return a `Date` or an ISO 8601 string. */
export const DateTime = new GraphQLScalarType({
  ...GraphQLDateTimeISO.toConfig(),
  name: 'DateTime',
  description: `An instant with its UTC offset (RFC 3339), such as \`${EXAMPLE}\`. Answers are in UTC.`,
  parseValue: parseInstant,
  parseLiteral: (node) => parseInstant(node.kind === Kind.STRING ? node.value : undefined),
});

export const Json = new GraphQLScalarType({
  ...GraphQLJSON.toConfig(),
  description: 'Any JSON value.',
});
