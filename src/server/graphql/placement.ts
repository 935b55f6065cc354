// Where an operation starts: on the event loop, or on a thread.
import {
  type DocumentNode,
  getOperationAST,
  type GraphQLError,
  type GraphQLSchema,
  OperationTypeNode,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { isRestart } from '../../planning/threads/database-handle';
import type { WorkKind } from '../../planning/threads/database-thread';

const namesThreadField = new WeakMap<DocumentNode, boolean>();

export function placementOf(
  schema: GraphQLSchema,
  document: DocumentNode,
  operationName?: string | null,
): { kind: WorkKind; needsThread: boolean } {
  let needsThread = namesThreadField.get(document);
  if (needsThread === undefined) {
    const types = new TypeInfo(schema);
    const Field = (): void =>
      void (needsThread ||= types.getFieldDef()?.extensions.onThread === true);
    needsThread = false;
    visit(document, visitWithTypeInfo(types, { Field }));
    namesThreadField.set(document, needsThread);
  }
  const { operation } = getOperationAST(document, operationName) ?? {};
  return { kind: operation === OperationTypeNode.MUTATION ? 'write' : 'read', needsThread };
}

/** The reason to start an operation again, which graphql-js has put among its errors. */
export function restartAmong(errors: readonly GraphQLError[] = []): Error | undefined {
  return errors.map(({ originalError }) => originalError).find(isRestart);
}
