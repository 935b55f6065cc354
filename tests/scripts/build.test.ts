import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { packagePath } from '../../src/db/package-path';
import { useProcesses } from '../support/process';

// A tiny project of its own, with the real script and the real tools.
const root = useProcesses(afterAll).folder();

function write(file: string, text: string) {
  fs.mkdirSync(dirname(join(root, file)), { recursive: true });
  fs.writeFileSync(join(root, file), text);
}
const built = (file: string) => fs.readFileSync(join(root, 'dist', file), 'utf8');
const build = (target: string) =>
  spawnSync(process.execPath, [join(root, 'scripts', 'build.js'), target], { encoding: 'utf8' });
const expectBuild = (target: string) => expect(build(target)).toMatchObject({ status: 0 });

beforeAll(() => {
  const { compilerOptions } = JSON.parse(fs.readFileSync(packagePath('tsconfig.json'), 'utf8'));
  const tsconfig = { compilerOptions: { ...compilerOptions, types: [] }, include: ['src/*.ts'] };
  write('tsconfig.json', JSON.stringify(tsconfig));
  write('scripts/build.js', fs.readFileSync(packagePath('scripts', 'build.js'), 'utf8'));
  write(
    'prisma/schema.prisma',
    `generator client {\nprovider = "prisma-client"\noutput = "../src/db/generated"\n}
     datasource db {\nprovider = "postgresql"\n}`,
  );
  fs.mkdirSync(join(root, 'node_modules'));
  for (const name of ['typescript', 'typescript-native', 'prisma', '@prisma', '@graphql-yoga'])
    fs.symlinkSync(packagePath('node_modules', name), join(root, 'node_modules', name));
});

test('dist follows an edit and a move, and regains what was deleted from it', () => {
  write('src/berths.ts', 'export const berths = 3;');
  write('src/old.ts', 'export const cranes = 8;');
  expectBuild('code');
  expect(built('berths.js')).toContain('berths = 3');

  write('src/berths.ts', 'export const berths = 4;');
  fs.renameSync(join(root, 'src/old.ts'), join(root, 'src/cranes.ts'));
  fs.rmSync(join(root, 'dist/db'), { recursive: true });
  expectBuild('code');
  expect(built('berths.js')).toContain('berths = 4');
  expect(fs.readdirSync(join(root, 'dist')).sort()).toEqual([
    'berths.js',
    'cranes.js',
    'db',
    'node_modules',
  ]);
});

test('a build is not repeated, and undoes what a test run left in dist', () => {
  write('src/berths.ts', 'export const berths = 5;');
  expectBuild('server');
  const writtenAt = () => fs.statSync(join(root, 'dist/berths.js')).mtimeMs;
  const first = writtenAt();
  expectBuild('server');
  expectBuild('code');
  expect(writtenAt()).toBe(first);

  write('src/berths.ts', 'export const berths = 6;');
  expectBuild('code');
  write('src/berths.ts', 'export const berths = 5;');
  expectBuild('server');
  expect(built('berths.js')).toContain('berths = 5');
});

test('a type error stops no test run, but fails the build every time', () => {
  write('src/berths.ts', 'export const berths: string = 7;');
  expectBuild('code');
  const failure = { status: 2, stderr: expect.stringContaining('TS2322') };
  expect(build('server')).toMatchObject(failure);
  expect(build('server').status).not.toBe(0);
});
