import type { RateModel } from '../../dist/solver/options';
import type { Instance } from './instances';
import type { Method, Task } from './run';

interface Suite {
  name: string;
  /** An instance belongs to the first suite that its name matches. */
  instances: RegExp;
  /** The time limit for each model that is run. */
  limits: (instance: string) => Partial<Record<RateModel, number>>;
  methods: Method[];
  stopAtGap?: number;
}

const SIDE_BY_SIDE: Method[] = ['auto', 'paper', 'mip', 'fcfs', 'highs', 'cp-sat'];
export const GROWTH_GAP = 0.02;

export function weeksOf(instance: string): number {
  return parseInt(instance.replace('weeks', ''));
}

export const SUITES: Suite[] = [
  {
    name: 'paper',
    instances: /^g\d-\d+$/,
    limits: () => ({ deterministic: 10, stochastic: 10, robust: 10 }),
    methods: SIDE_BY_SIDE,
  },
  {
    name: 'port',
    instances: /^(port|large|month)-\d+$/,
    limits: () => ({ deterministic: 10, stochastic: 60 }),
    methods: ['auto'],
  },
  {
    name: 'cordeau',
    instances: /^i\d+$/,
    limits: () => ({ deterministic: 10 }),
    methods: ['auto'],
  },
  {
    name: 'lalla-ruiz',
    instances: /^f\d\dx/,
    limits: () => ({ deterministic: 5 }),
    methods: ['auto'],
  },
  {
    name: 'kramer',
    instances: /^f\d{3}x/,
    limits: () => ({ deterministic: 30 }),
    methods: ['auto'],
  },
  {
    name: 'growth',
    instances: /^weeks\d+-\d+$/,
    limits: (instance) => ({ deterministic: 3 * weeksOf(instance) }),
    methods: ['auto'],
    stopAtGap: GROWTH_GAP,
  },
  {
    name: 'detail',
    instances: /^(drawn|generated)\d+-\d+$/,
    limits: () => ({ deterministic: 10 }),
    methods: ['auto'],
  },
  { name: 'other', instances: /./, limits: () => ({ deterministic: 10 }), methods: SIDE_BY_SIDE },
];

/** Suites and instances narrow the choice; the rest take the place of a suite's own. */
export interface Selection {
  suite?: string[];
  instance?: RegExp;
  model?: RateModel[];
  method?: Method[];
  timeLimit?: number;
}

export function tasksFor(instances: Instance[], selection: Selection): Task[] {
  return instances.flatMap(({ set, name, source, references }) => {
    const suite = SUITES.find((candidate) => candidate.instances.test(name))!;
    if (selection.suite?.includes(suite.name) === false) return [];
    if (selection.instance?.test(name) === false) return [];
    const limits = suite.limits(name);
    return (selection.model ?? (Object.keys(limits) as RateModel[])).flatMap((model) =>
      (selection.method ?? suite.methods).map((method) => ({
        source,
        run: {
          suite: suite.name,
          set,
          instance: name,
          model,
          method,
          limitSeconds: selection.timeLimit ?? limits[model] ?? limits.deterministic!,
          stopAtGap: suite.stopAtGap,
          reference: references[model],
        },
      })),
    );
  });
}
