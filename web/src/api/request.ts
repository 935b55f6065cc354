import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
import { apiKey } from './api-key';

export type Operation<Data, Variables> = DocumentTypeDecoration<Data, Variables> & {
  toString: () => string;
};

/** Beside the page, so that the dashboard also works under a proxy's path. */
export const ENDPOINT = new URL('graphql', location.href);

/** One refused value. The path is the API's, such as `input.vessel.imo`. */
export interface Fault {
  path: string;
  message: string;
}

export class ApiError extends Error {
  constructor(
    message: string,
    /** The API's `extensions.code`, or `UNREACHABLE`. */
    readonly code?: string,
    readonly faults: Fault[] = [],
  ) {
    super(message);
  }
}

interface Answer<Data> {
  data?: Data | null;
  errors?: readonly { message: string; extensions?: Record<string, unknown> }[];
}

export function errorOf({ errors }: Answer<unknown>): ApiError | undefined {
  if (!errors?.length) return undefined;
  const messages = new Set(errors.map(({ message }) => message));
  const { code, faults } = (errors[0].extensions ?? {}) as { code?: string; faults?: Fault[] };
  return new ApiError([...messages].join('\n'), code, faults);
}

export async function request<Data, Variables>(
  operation: Operation<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> {
  const key = apiKey.get() ?? '';
  // fetch would throw on such a header, and the user would read that the service is down.
  if (/[^ -~]/.test(key)) throw new ApiError('That is not a key.', 'UNAUTHENTICATED');
  const response = await fetch(ENDPOINT, {
    method: 'POST',
    headers: { 'content-type': 'application/json', authorization: `Bearer ${key}` },
    body: JSON.stringify({ query: operation.toString(), variables }),
  }).catch(() => {
    throw new ApiError('The service cannot be reached. Check that it is running.', 'UNREACHABLE');
  });
  const answer = (await response.json().catch(() => ({}))) as Answer<Data>;
  const error = errorOf(answer);
  // Too many requests is the one limit that passes by itself, like an outage.
  if (error) throw response.status === 429 ? new ApiError(error.message, 'UNAVAILABLE') : error;
  if (answer.data) return answer.data;
  throw new ApiError(`The service answered with HTTP status ${response.status}.`, 'UNREACHABLE');
}
