import { graphql } from 'graphql';
import { builtInCaller } from '../../src/planning/access/caller';
import { buildApiSchema } from '../../src/resolvers/api-schema';
import { createContext } from '../../src/resolvers/context';
import { toApiError } from '../../src/resolvers/errors';
import { useDatabase } from '../support/database';
import { harbour } from './harbour';

const schema = buildApiSchema();
const asJson = (value) => JSON.parse(JSON.stringify(value));

/** The real schema on a real database, without the server in between. */
export function useApi() {
  const database = useDatabase();

  function as(limits = {}) {
    const caller = { ...builtInCaller('test', 'Test key'), ...limits };
    async function request(source, variableValues?) {
      const contextValue = createContext({ db: database.client } as any, caller);
      const { data, errors } = await graphql({ schema, source, variableValues, contextValue });
      return asJson({ data, errors: errors?.map(toApiError) });
    }
    /** The value of the operation's first field. */
    async function one(source, variables?): Promise<any> {
      const { data, errors } = await request(source, variables);
      if (errors) throw new Error(JSON.stringify(errors));
      return Object.values(data)[0];
    }
    async function refusal(source, variables?) {
      const { errors } = await request(source, variables);
      return errors && { message: errors[0].message, ...errors[0].extensions };
    }
    return { request, one, refusal };
  }

  const admin = as();

  /** Imports a problem, and gives the ids of what it holds, by name. */
  async function load(problem: object = harbour()) {
    const { id, berths, cranes, calls } = await admin.one(
      `mutation ($problem: JSON!) { importProblem(problem: $problem) {
        id berths { id name } cranes { id name } calls { nodes { id name: reference } } } }`,
      { problem },
    );
    const named = [...berths, ...cranes, ...calls.nodes].map((thing) => [thing.name, thing.id]);
    return { id, ...Object.fromEntries(named) };
  }

  const exported = (id) => admin.one(`query ($id: ID!) { exportProblem(terminalId: $id) }`, { id });

  return { database, as, load, exported, ...admin };
}
