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

/** The marks of `OnThread` and `Simulates` on the fields that a document names. */
const marksOf = new WeakMap<DocumentNode, { onThread?: boolean; simulates?: boolean }>();

export function placementOf(
  schema: GraphQLSchema,
  document: DocumentNode,
  operationName?: string | null,
): { kind: WorkKind; needsThread: boolean } {
  let marks = marksOf.get(document);
  if (!marks) {
    const types = new TypeInfo(schema);
    const found = {};
    const Field = (): void => void Object.assign(found, types.getFieldDef()?.extensions);
    visit(document, visitWithTypeInfo(types, { Field }));
    marksOf.set(document, (marks = found));
  }
  const { operation } = getOperationAST(document, operationName) ?? {};
  const reading = marks.simulates ? 'simulation' : 'read';
  const kind = operation === OperationTypeNode.MUTATION ? 'write' : reading;
  return { kind, needsThread: marks.onThread === true };
}

/** The reason to start an operation again, which graphql-js has put among its errors. */
export function restartAmong(errors: readonly GraphQLError[] = []): Error | undefined {
  return errors.map(({ originalError }) => originalError).find(isRestart);
}
