// Writes schema.graphql from the built resolvers.
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { lexicographicSortSchema, printSchema } = require('graphql');
const { buildApiSchema } = require('../dist/resolvers/api-schema');

const schema = printSchema(lexicographicSortSchema(buildApiSchema()));
writeFileSync(join(__dirname, '..', 'schema.graphql'), `${schema}\n`);
