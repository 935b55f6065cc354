import type { RateModel } from '../../dist/solver/options';
import type { Instance } from './instances';
import type { Method, Run, Task } from './run';

type Plan = Pick<Run, 'model' | 'confidence' | 'objective'>;

interface Suite {
  name: string;
  /** An instance belongs to the first suite that its name matches. */
  instances: RegExp;
  /** The time limits for each model that is run. */
  limits: (instance: string) => Partial<Record<RateModel, number | number[]>>;
  methods: Method[];
  /** Further methods for some of its instances. */
  peers?: { instances: RegExp; methods: Method[] };
  stopAtGap?: number;
  /** The plans that are made of each instance and then simulated, in place of one for each model. */
  simulatedPlans?: (instance: string) => Plan[];
}

const SIDE_BY_SIDE: Method[] = ['auto', 'paper', 'mip', 'fcfs', 'highs', 'cp-sat'];
export const GROWTH_GAP = 0.02;

export function weeksOf(instance: string): number {
  return Number(/weeks(\d+)/.exec(instance)?.[1]);
}

/** The service's default for a re-plan of 32 calls. */
export const REPLAN_SECONDS = 1.07;

const RIVALS: Plan[] = [
  { model: 'deterministic' },
  ...[0.6, 0.7, 0.8].map((confidence) => ({ model: 'stochastic' as const, confidence })),
  { model: 'robust', confidence: 0.8 },
];
const ON_DRAWS: Plan[] = [
  { model: 'deterministic', objective: 'expected' },
  { model: 'deterministic', objective: 'tail' },
];

/** The rivals take no notice of punctuality, so they are not solved again for a `-late` instance. */
function riskSuite(name: string, instances: RegExp): Suite {
  return {
    name,
    instances,
    limits: () => ({ deterministic: 10 }),
    methods: ['auto'],
    simulatedPlans: (instance) =>
      instance.endsWith('-late') ? ON_DRAWS : [...RIVALS, ...ON_DRAWS],
  };
}

export const SUITES: Suite[] = [
  riskSuite('risk', /^g\d-\d+-(risk|late)$/),
  riskSuite('risk-quay', /-(risk|late)$/),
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
  {
    name: 'example',
    instances: /^yangshan-flexible$/,
    limits: () => ({ deterministic: [10, 60] }),
    methods: ['auto'],
  },
  {
    name: 'flexible',
    instances: /^g\d-\d+-(profiles|flexible)$/,
    limits: () => ({ deterministic: 10, stochastic: 10, robust: 10 }),
    methods: ['auto'],
  },
  {
    name: 'quay',
    instances: /^(flex|quay|real|harbour)-\d+$/,
    limits: () => ({ deterministic: 10 }),
    methods: ['auto'],
    peers: { instances: /^quay-/, methods: ['cp-sat'] },
  },
  {
    name: 'quay-month',
    instances: /^real-month$/,
    limits: () => ({ deterministic: 60 }),
    methods: ['auto'],
  },
  {
    name: 'quay-growth',
    instances: /^real-month-weeks\d+$/,
    limits: (instance) => ({ deterministic: 3 * weeksOf(instance) }),
    methods: ['auto'],
  },
  {
    name: 'quay-replan',
    instances: /^real-\d+-replan$/,
    limits: () => ({ deterministic: [REPLAN_SECONDS, 10] }),
    methods: ['auto'],
  },
  {
    name: 'quay-public',
    instances: /^((mb|pk)\d+-\d+|bcn_.*)$/,
    limits: () => ({ deterministic: 10 }),
    methods: ['auto', 'cp-sat'],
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
    const peers = suite.peers?.instances.test(name) ? suite.peers.methods : [];
    const methods = selection.method ?? [...suite.methods, ...peers];
    const models = selection.model ?? (Object.keys(limits) as RateModel[]);
    const plans = suite.simulatedPlans?.(name) ?? models.map((model): Plan => ({ model }));
    return plans.flatMap(({ model, confidence, objective }) =>
      [selection.timeLimit ?? limits[model] ?? limits.deterministic!]
        .flat()
        .flatMap((limitSeconds) =>
          methods.map((method) => ({
            source,
            run: {
              suite: suite.name,
              set,
              instance: name,
              model,
              confidence,
              objective,
              isSimulated: suite.simulatedPlans && true,
              method,
              limitSeconds,
              stopAtGap: suite.stopAtGap,
              reference: references[model],
            },
          })),
        ),
    );
  });
}
