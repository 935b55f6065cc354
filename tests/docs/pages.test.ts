import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSchema, parse, validate } from 'graphql';
import { ROOT } from '../cli/run-quayplan';
import { blocksOf, PAGES, pagesWith, textOf } from './pages';

const schema = buildSchema(textOf('schema.graphql'));

const anchorsOf = (page: string) =>
  [...textOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(pagesWith('graphql'))('the operations of %s fit the schema', (page) => {
  const faults = blocksOf(page, 'graphql').flatMap((block) => validate(schema, parse(block)));
  expect(faults.map(({ message }) => message)).toEqual([]);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const broken = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README lists every page', () => {
  const listed = PAGES.filter((page) => textOf('README.md').includes(`](${page})`));
  expect(listed).toEqual(PAGES.slice(1));
});
