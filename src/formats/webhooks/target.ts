import ipaddr from 'ipaddr.js';

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

/** False for loopback, private, link-local and reserved addresses, also when wrapped in IPv6. */
export function isPublicAddress(address: string): boolean {
  if (!ipaddr.isValid(address)) return false;
  const parsed = ipaddr.process(address);
  return parsed.range() === 'unicast' && (parsed.kind() === 'ipv4' || parsed.match(GLOBAL_IPV6));
}

/** A URL's host as a resolver takes it: an IPv6 address loses its brackets. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

/**
 * Why a URL cannot be a webhook's target, if it cannot. `addresses` are those that its host
 * resolves to; one that is not public refuses them all.
 */
export function targetFault(
  text: string,
  allowPrivate: boolean,
  addresses: string[] = [],
): string | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol)) return 'is not an http or https URL';
  if (url.username || url.password) return 'must not hold a user name or password';
  if (allowPrivate) return undefined;
  // The URL parser has already turned spellings such as 0x7f.1 into plain addresses.
  const host = hostOf(url);
  const all = ipaddr.isValid(host) ? [host, ...addresses] : addresses;
  const barred = /(^|\.)localhost\.?$/.test(host) ? host : all.find((one) => !isPublicAddress(one));
  return (
    barred && `leads to ${barred}, which is private; QUAYPLAN_ALLOW_PRIVATE_WEBHOOKS allows that`
  );
}
