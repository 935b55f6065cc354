// Sends one GraphQL operation to Quayplan, and prints the answer. It needs only Node.js.
//
//   QUAYPLAN_KEY=... node examples/ask.js 'query ($id: ID!) { terminal(id: $id) { name } }' id=...
//
// NAME=@FILE sends a JSON file as it is, and any other file in base64. An answer of one value is printed
// bare, for use in a script. A subscription is followed to its end, and gives its last answer.
const { readFileSync } = require('node:fs');

const { QUAYPLAN_URL = 'http://127.0.0.1:4000', QUAYPLAN_KEY } = process.env;

function variableOf(argument) {
  const [, name, file, text] = /^(\w+)=(@?)(.*)$/s.exec(argument) ?? [];
  if (!name) throw new Error(`${argument} is neither NAME=VALUE nor NAME=@FILE.`);
  if (!file) return [name, text];
  const content = readFileSync(text);
  return [name, text.endsWith('.json') ? JSON.parse(content) : content.toString('base64')];
}

async function ask(query, variables) {
  const response = await fetch(new URL('/graphql', QUAYPLAN_URL), {
    method: 'POST',
    headers: {
      accept: query.trim().startsWith('subscription') ? 'text/event-stream' : 'application/json',
      authorization: `Bearer ${QUAYPLAN_KEY}`,
      'content-type': 'application/json',
    },
    body: JSON.stringify({ query, variables }),
  });
  const body = await response.text();
  const { data, errors } = JSON.parse(body.match(/(?<=^data: ).+/gm)?.at(-1) ?? body);
  if (errors) throw new Error(errors.map(({ message }) => message).join('\n'));
  return data;
}

/** The values of an answer: those of each entry of a list on a line. */
function textOf(value) {
  if (Array.isArray(value)) return value.map(textOf).join('\n');
  if (typeof value !== 'object' || value === null) return String(value ?? '-');
  const parts = Object.values(value);
  return parts.map(textOf).join(parts.some(Array.isArray) ? '\n' : '  ');
}

async function main([query, ...variables]) {
  if (!query || !QUAYPLAN_KEY) throw new Error('Set QUAYPLAN_KEY, and give an operation.');
  console.log(textOf(await ask(query, Object.fromEntries(variables.map(variableOf)))));
}

main(process.argv.slice(2)).catch((error) => {
  console.error([error.message, error.cause?.message].filter(Boolean).join(': '));
  process.exitCode = 1;
});
