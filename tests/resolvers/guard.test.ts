import { buildSchema, graphql, parse, subscribe } from 'graphql';
import { builtInCaller } from '../../src/planning/access/caller';
import { createContext } from '../../src/resolvers/context';
import { guardSchema } from '../../src/resolvers/guard';

const source = buildSchema(`
  type Query { forgotten: Int  open: Figures }
  type Subscription { forgotten: Int }
  type Figures { unmarked: Int }
`);
source.getQueryType()!.getFields().open.extensions = { access: { role: 'VIEWER', carriers: true } };
const opened = jest.fn();
source.getSubscriptionType()!.getFields().forgotten.subscribe = opened;
const schema = guardSchema(source);

const rootValue = { forgotten: 1, open: { unmarked: 2 } };
const as = (limits = {}) => ({
  schema,
  rootValue,
  contextValue: createContext({} as any, { ...builtInCaller('test', 'Test'), ...limits }),
});

test('an operation without a rule is refused, even to an admin', async () => {
  const { data, errors } = await graphql({ ...as(), source: '{ forgotten }' });
  expect(data).toEqual({ forgotten: null });
  expect(errors![0].message).toContain('has no access rule');
});

test('a subscription is refused before its stream is opened', async () => {
  const result = await subscribe({ ...as(), document: parse('subscription { forgotten }') });
  expect(result).toMatchObject({ errors: [{ originalError: { code: 'FORBIDDEN' } }] });
  expect(opened).not.toHaveBeenCalled();
});

test('a nested field without a rule is closed to carriers alone', async () => {
  const read = async (limits) =>
    (await graphql({ ...as(limits), source: '{ open { unmarked } }' })).data;
  expect(await read({ role: 'VIEWER' })).toEqual({ open: { unmarked: 2 } });
  expect(await read({ role: 'FLEET', carrier: 'Azure' })).toEqual({ open: { unmarked: null } });
});
