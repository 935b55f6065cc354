import type { RequestHandler } from 'express';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Database } from '../../db/client';

/**
 * Each scrape looks back this far before the last one, so as to miss no run: `finishedAt` is set
 * before its transaction commits, and perhaps by another machine's clock.
 */
const OVERLAP_MS = 60_000;

/**
 * Prometheus metrics. Those of runs are read from the database at each scrape, so that they cover
 * every worker and a worker needs no port. None has a label that names a terminal or a key.
 */
export class Metrics {
  private readonly registry = new Registry();
  private readonly queueDepth = this.gauge('queue_depth', 'Runs waiting for a worker.');
  private readonly running = this.gauge('runs_running', 'Runs being solved.');
  private readonly subscribers = this.gauge('subscribers', 'Open subscriptions in this process.');
  private readonly databaseUp = this.gauge(
    'database_up',
    'Whether this scrape reached the database.',
  );
  private readonly finished = new Counter({
    ...this.named('runs_finished_total', 'Runs that have ended, by final state.'),
    labelNames: ['state'],
  });
  private readonly solveSeconds = new Histogram({
    ...this.named('solve_seconds', 'Solving time of stored schedules.'),
    buckets: [0.1, 0.5, 1, 2, 5, 12, 30, 70, 300, 1800],
  });
  private readonly gap = new Histogram({
    ...this.named(
      'solve_gap',
      'Gap of stored schedules that minimise planned cost, as a share of their cost.',
    ),
    buckets: [0, 0.001, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 0.5],
  });
  private readonly requestSeconds = new Histogram({
    ...this.named('http_request_seconds', 'Time to answer HTTP requests, streams apart.'),
    labelNames: ['status'],
  });
  private readonly startedAt = Date.now();
  private lastScrape = this.startedAt;
  private counted = new Set<string>();
  private reading?: Promise<void>;

  constructor(
    private readonly db: Database,
    private readonly countSubscribers: () => number,
  ) {
    collectDefaultMetrics({ register: this.registry });
  }

  readonly scrape: RequestHandler = async (_, response) => {
    await (this.reading ??= this.readRuns()
      .then(
        () => this.databaseUp.set(1),
        () => this.databaseUp.set(0),
      )
      .finally(() => (this.reading = undefined)));
    this.subscribers.set(this.countSubscribers());
    response.type(this.registry.contentType).send(await this.registry.metrics());
  };

  observeRequest(status: number, seconds: number): void {
    this.requestSeconds.observe({ status }, seconds);
  }

  private async readRuns(): Promise<void> {
    const { solveRun } = this.db;
    const now = Date.now();
    this.queueDepth.set(await solveRun.count({ where: { state: 'QUEUED' } }));
    this.running.set(await solveRun.count({ where: { state: 'RUNNING' } }));
    const recent = await solveRun.findMany({
      where: {
        finishedAt: { gte: new Date(Math.max(this.startedAt, this.lastScrape - OVERLAP_MS)) },
      },
      select: {
        id: true,
        state: true,
        schedule: { select: { solveSeconds: true, gap: true, objective: true, handEdit: true } },
      },
    });
    for (const { state, schedule } of recent.filter(({ id }) => !this.counted.has(id))) {
      this.finished.inc({ state });
      if (!schedule || schedule.handEdit) continue;
      this.solveSeconds.observe(schedule.solveSeconds);
      if (schedule.objective === 'PLANNED') this.gap.observe(schedule.gap);
    }
    this.counted = new Set(recent.map(({ id }) => id));
    this.lastScrape = now;
  }

  private gauge(name: string, help: string): Gauge {
    return new Gauge(this.named(name, help));
  }

  private named(name: string, help: string): { name: string; help: string; registers: Registry[] } {
    return { name: `quayplan_${name}`, help, registers: [this.registry] };
  }
}
