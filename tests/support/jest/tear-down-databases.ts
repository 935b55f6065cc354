export default async function tearDownDatabases() {
  await (globalThis as any).stopTestDatabases();
}
