// `prisma migrate diff` on the WebAssembly build of Prisma's schema engine, which needs no download.
const { readFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { PrismaPg } = require('@prisma/adapter-pg');
const {
  bindMigrationAwareSqlAdapterFactory,
  ColumnTypeEnum,
} = require('@prisma/driver-adapter-utils');
const { Pool, types } = require('pg');

const [CHAR, TEXT, NAME_ARRAY, TEXT_ARRAY] = [18, 25, 1003, 1009];

async function loadEngine() {
  const glue = await import('@prisma/schema-engine-wasm/schema_engine_bg');
  const folder = dirname(require.resolve('@prisma/schema-engine-wasm'));
  const { instance } = await WebAssembly.instantiate(
    readFileSync(join(folder, 'schema_engine_bg.wasm')),
    { './schema_engine_bg.js': glue },
  );
  globalThis.PRISMA_WASM_PANIC_REGISTRY = { set_message: console.error };
  glue.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
  return glue.SchemaEngine;
}

/** Teaches Prisma's adapter the two types of PostgreSQL's catalogue that it does not know. */
async function catalogueAdapter(pool) {
  types.setTypeParser(NAME_ARRAY, types.getTypeParser(TEXT_ARRAY));
  const factory = new PrismaPg(pool, { schema: 'public' });
  const adapter = await factory.connect();
  adapter.queryRaw = async (query) => {
    const result = await adapter.performIO(query);
    const known = result.fields.map((field) => ({
      ...field,
      dataTypeID: { [CHAR]: TEXT, [NAME_ARRAY]: TEXT_ARRAY }[field.dataTypeID] ?? field.dataTypeID,
    }));
    const replay = { performIO: async () => ({ fields: known, rows: result.rows }) };
    const answer = await Object.getPrototypeOf(adapter).queryRaw.call(replay, query);
    result.fields.forEach(({ dataTypeID }, column) => {
      if (dataTypeID === CHAR) answer.columnTypes[column] = ColumnTypeEnum.Character;
    });
    return answer;
  };
  factory.connect = async () => adapter;
  return bindMigrationAwareSqlAdapterFactory(factory);
}

/** The SQL that takes the database at `url` to the Prisma schema; empty when they agree. */
async function schemaDiff(url, schemaFile) {
  const content = readFileSync(schemaFile, 'utf8');
  const files = [{ path: schemaFile, content }];
  const pool = new Pool({ connectionString: url });
  try {
    const adapter = await catalogueAdapter(pool);
    const SchemaEngine = await loadEngine();
    const engine = await SchemaEngine.new(
      { datamodels: [[schemaFile, content]] },
      () => {},
      adapter,
    );
    const { exitCode, stdout } = await engine.diff({
      from: { tag: 'schemaDatasource', files, configDir: dirname(schemaFile) },
      to: { tag: 'schemaDatamodel', files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? '' : stdout;
  } finally {
    await pool.end();
  }
}

module.exports = { schemaDiff };
