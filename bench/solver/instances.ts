import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, parse as parsePath, resolve } from 'node:path';
import { parse as parseCsv } from 'csv-parse/sync';
import type { GeneratorOptions } from '../../dist/formats/generator/generator-options';
import type { RateModel } from '../../dist/solver/options';
import { CRANE_USES } from '../../dist/solver/problem';
import type { Reference, Source, Variation } from './run';

export interface Instance {
  set: string;
  name: string;
  source: Source;
  references: Partial<Record<RateModel, Reference>>;
}

function generated(name: string, generate: GeneratorOptions): Instance {
  return { set: 'generated', name, source: { generate }, references: {} };
}

function seeds(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index + 1);
}

export function generatedInstances(): Instance[] {
  const paper = (['G1', 'G2', 'G3'] as const).flatMap((size) =>
    seeds(5).map((seed) => generated(`${size.toLowerCase()}-${seed}`, { size, seed })),
  );
  const growth = [1, 2, 5, 10].flatMap((weeks) =>
    seeds(3).map((seed) => {
      const load = { calls: 40 * weeks, berths: 8, cranes: 28 };
      return generated(`weeks${weeks}-${seed}`, { ...load, weeks, seed });
    }),
  );
  const detail = (['drawn', 'generated'] as const).flatMap((profiles) =>
    ([60, 15] as const).flatMap((slotMinutes) =>
      seeds(3).map((seed) => {
        const options = { size: 'G3', profiles, slotMinutes, seed } as const;
        return generated(`${profiles}${slotMinutes}-${seed}`, options);
      }),
    ),
  );
  return [
    ...paper,
    generated('port-1', { calls: 40, berths: 8, cranes: 28, port: true, seed: 1 }),
    generated('port-2', { calls: 40, berths: 6, cranes: 22, port: true, seed: 2 }),
    generated('large-1', { calls: 120, berths: 15, cranes: 52 }),
    generated('month-1', { calls: 300, berths: 12, cranes: 44, weeks: 4 }),
    ...growth,
    ...detail,
  ];
}

/** The cheapest known plan of the example with flexible cranes. */
const FLEXIBLE_EXAMPLE_COST = 31_125;

export function exampleInstance(root: string): Instance {
  return {
    set: 'examples',
    name: 'yangshan-flexible',
    source: {
      file: join(root, 'examples', 'yangshan-week.json'),
      variation: { kind: 'craneUse', craneUse: 'flexible' },
    },
    references: { deterministic: { best: FLEXIBLE_EXAMPLE_COST } },
  };
}

/** The weeks that are also planned on draws. */
const RISK_WEEKS = /^(flex-[12]|quay-1|g[23]-[123])$/;

/** An instance, and then those that are made of it. Its reference figures hold for none of them. */
export function withVariations(instance: Instance): Instance[] {
  const { name, source } = instance;
  const made = (suffix: string, variation?: Variation): Instance => ({
    ...instance,
    name: `${name}-${suffix}`,
    source: { ...source, variation },
    references: {},
  });
  const underRisk = RISK_WEEKS.test(name)
    ? [made('risk'), made('late', { kind: 'punctuality' })]
    : [];
  if (/^g\d-\d+$/.test(name)) {
    return [
      instance,
      ...underRisk,
      ...CRANE_USES.map((craneUse) => made(craneUse, { kind: 'craneUse', craneUse })),
    ];
  }
  if (/^real-\d+$/.test(name)) return [instance, made('replan', { kind: 'lateShip' })];
  if (name !== 'real-month') return [instance, ...underRisk];
  return [
    instance,
    ...[1, 2, 4].map((weeks) => made(`weeks${weeks}`, { kind: 'firstWeeks', weeks })),
  ];
}

/** The columns are instance, model (default deterministic), best and lower_bound. */
function readReferences(folder: string, file: string): Instance['references'] {
  const path = join(folder, 'reference.csv');
  if (!existsSync(path)) return {};
  const rows = parseCsv<Record<string, string | undefined>>(readFileSync(path), {
    columns: true,
    bom: true,
    skip_empty_lines: true,
  });
  const number = (text?: string): number | undefined => (text ? Number(text) : undefined);
  return Object.fromEntries(
    rows
      .filter((row) => row.instance === file || row.instance === parsePath(file).name)
      .map((row) => [
        row.model ?? 'deterministic',
        { best: number(row.best), lowerBound: number(row.lower_bound) },
      ]),
  );
}

export function folderInstances(folder: string): Instance[] {
  return readdirSync(folder)
    .filter((file) => /\.(json|txt|dat)$/.test(file))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((file) => {
      const { name } = parsePath(file);
      const source = { file: resolve(folder, file) };
      return {
        set: basename(resolve(folder)),
        name,
        source,
        references: readReferences(folder, file),
      };
    });
}
