import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../cli/run-quayplan';

export const PAGES = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];

/** Its commands need a service, and so have a test of their own. */
export const TUTORIAL = 'docs/tutorial.md';

export const textOf = (page: string) => readFileSync(join(ROOT, page), 'utf8');

/** The page's fenced blocks of one language, in order. */
export function blocksOf(page: string, language: string) {
  const blocks = textOf(page).matchAll(/^( *)```(\w*)\n(.*?)^\1```$/gms);
  return [...blocks].filter((block) => block[2] === language).map((block) => block[3]);
}

export const pagesWith = (language: string) =>
  PAGES.filter((page) => blocksOf(page, language).length > 0);
