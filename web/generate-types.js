// Checks the dashboard's operations against schema.graphql, and writes their types.
const fs = require('node:fs');
const path = require('node:path');
const { codegen } = require('@graphql-codegen/core');
const typedDocumentNode = require('@graphql-codegen/typed-document-node');
const operations = require('@graphql-codegen/typescript-operations');
const { parse, Source } = require('graphql');

const sources = path.join(__dirname, 'src');
const target = path.join(sources, 'generated', 'graphql.ts');
const read = (file) => parse(new Source(fs.readFileSync(file, 'utf8'), file));

async function main() {
  const documents = fs
    .readdirSync(sources, { recursive: true })
    .filter((name) => name.endsWith('.graphql'))
    .sort()
    .map((name) => ({ location: name, document: read(path.join(sources, name)) }));
  const output = await codegen({
    filename: target,
    schema: read(path.join(__dirname, '..', 'schema.graphql')),
    documents,
    plugins: [{ operations: {} }, { typedDocumentNode: {} }],
    pluginMap: { operations, typedDocumentNode },
    config: {
      // Documents as strings keep the graphql package out of the bundle.
      documentMode: 'string',
      useTypeImports: true,
      scalars: { DateTime: 'string' },
    },
  });
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(target, output);
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
