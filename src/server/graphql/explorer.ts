import { createHash } from 'node:crypto';
import type { RequestHandler } from 'express';

export const EXAMPLE_QUERY = `# Run this with the button above. The explorer uses the key that the dashboard
# signed in with; for another, add {"Authorization": "Bearer KEY"} under Headers.
query LatestSchedules {
  terminals(first: 3) {
    nodes {
      id
      name
      schedules(first: 1) {
        nodes {
          status
          cost
          lowerBound
          assignments {
            call { reference }
            berth { name }
            berthing
            departure
            cranes
          }
        }
      }
    }
  }
}
`;

/** Runs in the page: takes the key from a sign-in link, or from where the dashboard keeps it. */
const FIND_HEADERS = `(() => {
  const linked = new URLSearchParams(location.hash.slice(1)).get('key');
  if (linked) {
    localStorage.setItem('quayplan.key', linked);
    history.replaceState(null, '', location.pathname + location.search);
  }
  const key = localStorage.getItem('quayplan.key');
  return key ? { Authorization: 'Bearer ' + key } : {};
})()`;

let page: Promise<{ html: Buffer; policy: string }> | undefined;

/** GraphiQL, for a browser that opens /graphql. The 9 MB page is built when first asked for. */
export const explorer: RequestHandler = async (request, response, next) => {
  if (request.accepts(['json', 'html']) !== 'html') return next();
  const { html, policy } = await (page ??= buildPage());
  response.set('content-security-policy', policy).vary('accept').type('html').send(html);
};

async function buildPage(): Promise<{ html: Buffer; policy: string }> {
  const { renderGraphiQL } = await import('@graphql-yoga/render-graphiql');
  const placeholder = { quayplan: 'headers' };
  const html = renderGraphiQL({
    title: 'Quayplan',
    defaultQuery: EXAMPLE_QUERY,
    additionalHeaders: placeholder,
  }).replace(JSON.stringify(placeholder), FIND_HEADERS);

  const script = html.slice(
    html.indexOf('<script>') + '<script>'.length,
    html.lastIndexOf('</script>'),
  );
  const policy = [
    `default-src 'none'`,
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}' blob:`,
    `style-src 'unsafe-inline'`,
    `img-src data:`,
    `font-src data:`,
    `connect-src 'self'`,
    `frame-ancestors 'none'`,
  ].join('; ');
  return { html: Buffer.from(html), policy };
}
