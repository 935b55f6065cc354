import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import http from 'node:http';
import https from 'node:https';
import { hostOf, targetFault } from '../../formats/webhooks/target';

const TIMEOUT_SECONDS = 15;

export interface Posting {
  url: string;
  headers: Record<string, string>;
  body: string;
  allowPrivate: boolean;
}

type Resolve = (host: string) => Promise<LookupAddress[]>;

/**
 * Posts a message, and returns the answer's HTTP status. The host is resolved once, and the socket
 * may use only the addresses that were checked, which defeats DNS rebinding. No redirect is
 * followed.
 */
export async function postWebhook(
  { url, headers, body, allowPrivate }: Posting,
  resolve: Resolve = (host) => lookup(host, { all: true }),
): Promise<number> {
  const target = new URL(url);
  const found = await resolve(hostOf(target));
  const fault = targetFault(
    url,
    allowPrivate,
    found.map(({ address }) => address),
  );
  if (fault) throw new Error(`The URL ${fault}.`);

  return new Promise((succeed, fail) => {
    const request = (target.protocol === 'https:' ? https : http).request(target, {
      method: 'POST',
      headers: { ...headers, 'content-type': 'application/json', 'user-agent': 'Quayplan' },
      // A pooled socket may lead to an address of an earlier look-up.
      agent: false,
      lookup: (_host, { all }, answer) =>
        process.nextTick(() =>
          all ? answer(null, found) : answer(null, found[0].address, found[0].family),
        ),
    });
    const timer = setTimeout(() => {
      request.destroy(new Error(`No answer came within ${TIMEOUT_SECONDS} s.`));
    }, TIMEOUT_SECONDS * 1000);
    request.on('error', fail).on('close', () => {
      clearTimeout(timer);
      fail(new Error('The connection closed without an answer.'));
    });
    request.on('response', (response) => {
      succeed(response.statusCode ?? 0);
      response.destroy();
    });
    request.end(body);
  });
}
