// A terminal lives on late, missing and mistyped records, and is re-planned and published every few
// hours, all through the public API. LIFE_DAYS=28 runs the four weeks, and LIFE_SEEDS more lives.
import { checkPlan } from '../../../src/library';
import { scaled } from '../../support/property-scale';
import { at, ATTENTION, hourOf, usePort } from '../port';
import { expectedWorkLeft, type PublishedStay } from './expected-work';
import {
  CARRIERS,
  type Entry,
  type Layout,
  LAYOUTS,
  LONG_VESSEL,
  NIGHTS,
  type Order,
  STEP,
  TERMINAL,
  tideAt,
  TrueQuay,
} from './true-quay';

/** It takes this long to meet the rare cases. */
const WHOLE_DAYS = 4;
const DAYS = Number(process.env.LIFE_DAYS ?? scaled(WHOLE_DAYS));
const SEEDS = Array.from({ length: Number(process.env.LIFE_SEEDS ?? 1) }, (_, seed) => seed + 1);

const api = usePort();
const { one } = api;

const CALL =
  'id reference carrier status workload maxCranes actualBerth actualPositionMetres actualBerthing workRemaining workReportedAt actualDeparture';
const STAY =
  'call { reference } berth { name } positionMetres alongside berthing handlingStart cranes departure';
const UPSERT = `mutation ($id: ID!, $calls: [CallUpsertInput!]!) { upsertCalls(terminalId: $id, calls: $calls) { calls { ${CALL} } } }`;
const ACTUALS = `mutation ($id: ID!, $input: ActualsInput!) { recordActuals(id: $id, input: $input) { ${CALL} } }`;
const CLOSE = `mutation ($input: CloseCallsInput!) { closeCalls(input: $input) { calls { ${CALL} } } }`;

async function createTerminal({ settings, berths, cranes, hasNights }: Layout): Promise<string> {
  const { id } = await one(
    `mutation ($input: TerminalInput!) { createTerminal(input: $input) { id } }`,
    { input: { ...TERMINAL, ...settings } },
  );
  for (const input of berths) {
    await one(
      `mutation ($id: ID!, $input: BerthInput!) { createBerth(terminalId: $id, input: $input) { id } }`,
      { id, input },
    );
  }
  for (const input of cranes) {
    const crane = await one(
      `mutation ($id: ID!, $input: CraneInput!) { createCrane(terminalId: $id, input: $input) { id } }`,
      { id, input },
    );
    if (!hasNights) continue;
    await one(
      `mutation ($id: ID!, $input: DowntimeInput!) { createOutage(craneId: $id, input: $input) { id } }`,
      { id: crane.id, input: NIGHTS },
    );
  }
  if (hasNights) {
    await one(
      `mutation ($id: ID!, $input: MovementBanInput!) { createMovementBan(terminalId: $id, input: $input) { id } }`,
      { id, input: { ...NIGHTS, minLength: LONG_VESSEL } },
    );
  }
  const readings = Array.from({ length: (DAYS + 14) * 24 }, (_, hour) => ({
    time: at(hour),
    height: tideAt(hour),
  }));
  await one(
    `mutation ($id: ID!, $readings: [TideReadingInput!]!) { setTideReadings(terminalId: $id, readings: $readings) }`,
    { id, readings },
  );
  return id;
}

/** The planner and the carriers of one terminal, with what the API has told them. */
class Life {
  /** Each call as its last write returned it, by reference. */
  readonly calls = new Map<string, any>();
  readonly fleets = new Map<string, Awaited<ReturnType<typeof api.key>>>();
  /** How often each kind of case was met, so that a quiet life cannot pass unnoticed. */
  readonly met: Record<string, number> = {};
  plans = new Map<string, PublishedStay[]>();
  orders = new Map<string, Order>();
  now = 0;

  constructor(
    readonly id: string,
    readonly quay: TrueQuay,
  ) {}

  count(kind: string) {
    this.met[kind] = (this.met[kind] ?? 0) + 1;
  }

  remember(calls: any[]) {
    for (const call of calls) this.calls.set(call.reference, call);
  }

  shipOf(reference: string) {
    return this.quay.ships.find((ship) => ship.reference === reference);
  }

  hasFalseBerthing(reference: string) {
    const { actualBerthing } = this.calls.get(reference);
    return actualBerthing !== null && hourOf(actualBerthing) > this.shipOf(reference).berthed;
  }

  async write({ ship: { reference }, call, actuals, newCarrier }: Entry) {
    const input = { reference, ...call, ...(newCarrier && { carrier: newCarrier }) };
    const stored = this.calls.get(input.reference);
    const writer = newCarrier
      ? api
      : this.fleets.get(stored?.carrier ?? this.shipOf(reference).carrier);
    if (!actuals)
      return this.remember((await writer.one(UPSERT, { id: this.id, calls: [input] })).calls);

    // A record that contradicts those before it is refused, and is then lost, as it would be.
    const { data, errors } = await writer
      .client()
      .request(ACTUALS, { id: stored.id, input: actuals });
    if (errors) expect(errors[0].extensions.code).toBe('BAD_INPUT');
    else this.remember([data.recordActuals]);
  }

  /** The planner lifts a broken pin only at every other look, and closes calls once they have long gone. */
  async attend() {
    const items = await one(ATTENTION, { id: this.id, now: at(this.now) });
    for (const { kind, calls } of items) {
      this.count(kind);
      const { reference } = calls[0] ?? {};
      if (kind === 'BROKEN_PIN' && this.met[kind] % 2 === 0)
        await api.updateCall(this.calls.get(reference).id, { pin: null });
      // Nothing can tell a false berthing from a true one, once its time has come.
      if (kind === 'ASSUMED_DEPARTED' && !this.hasFalseBerthing(calls[1].reference)) {
        expect(this.shipOf(reference).left).toBeLessThan(this.now);
      }
    }
    const references = items
      .flatMap(({ calls }) => calls.map(({ reference }) => reference))
      .filter((reference) => this.shipOf(reference)?.left < this.now - 20);
    if (references.length > 0) {
      this.remember((await one(CLOSE, { input: { terminalId: this.id, references } })).calls);
    }
    return items;
  }

  async replan(terms: object) {
    const replan = { now: at(this.now), releaseBrokenPins: true, ...terms };
    const id = await api.solve(this.id, {
      replan,
      workLimit: 0.1,
      timeLimitSeconds: null,
    });
    return api.read(
      id,
      `id status cost changeCost problem file warnings unscheduled { call { reference } reason }
        assignments { ${STAY} workLeft { amount estimated } }`,
    );
  }

  async publish({ id, assignments }) {
    await api.publish(id);
    const before = this.plans;
    this.plans = new Map();
    this.orders = new Map();
    for (const stay of assignments) {
      const { reference } = stay.call;
      this.plans.set(reference, [...(before.get(reference) ?? []), { ...stay, now: this.now }]);
      if (!stay.alongside) {
        this.orders.set(reference, {
          berth: stay.berth.name,
          position: stay.positionMetres,
          berthing: hourOf(stay.berthing),
          cranes: stay.cranes,
        });
      }
    }
  }
}

function expectFactsKept({ calls, now }: Life, plan, items) {
  const named = (kind: string) =>
    items
      .filter((item) => item.kind === kind)
      .flatMap((item) => item.calls.map(({ reference }) => reference));
  const stays = new Map<string, any>(plan.assignments.map((stay) => [stay.call.reference, stay]));
  for (const [reference, call] of calls) {
    const stay = stays.get(reference);
    const since = call.actualBerthing && hourOf(call.actualBerthing);
    if (call.status === 'DEPARTED' || call.status === 'CANCELLED') {
      expect([reference, stay]).toEqual([reference, undefined]);
    } else if (!stay) {
      expect([...named('ASSUMED_DEPARTED'), ...named('DOUBTFUL_RECORD')]).toContain(reference);
      expect(plan.warnings.join()).toContain(reference);
    } else if (since === null || since > now) {
      expect([reference, stay.alongside, hourOf(stay.berthing) >= now]).toEqual([
        reference,
        false,
        true,
      ]);
    } else {
      expect(stay).toMatchObject({ alongside: true, berth: { name: call.actualBerth } });
      expect(stay.positionMetres).toBe(call.actualPositionMetres ?? stay.positionMetres);
      if (since >= 0) expect(stay.berthing).toBe(call.actualBerthing);
      else expect(named('DOUBTFUL_RECORD')).toContain(reference);
    }
  }
}

function expectEstimatesFollow(life: Life, plan) {
  for (const {
    call: { reference },
    berthing,
    workLeft,
  } of plan.assignments.filter(({ alongside }) => alongside)) {
    const call = { ...life.calls.get(reference), actualBerthing: berthing };
    const amount = expectedWorkLeft(
      call,
      life.plans.get(reference) ?? [],
      life.now,
      life.quay.layout,
    );
    const estimated = call.workReportedAt !== at(life.now);
    expect({ reference, now: life.now, ...workLeft }).toEqual({
      reference,
      now: life.now,
      estimated,
      amount: expect.closeTo(amount, 3),
    });
    if (amount > 0 && estimated) life.count('ESTIMATE');
  }
}

async function expectCarriersApart({ id, calls, fleets, now }: Life, plan) {
  for (const [carrier, fleet] of fleets) {
    const seen = await fleet.client().data(
      `query ($id: ID!, $now: DateTime) {
        vesselsAlongside(terminalId: $id, now: $now) { call { reference } }
        terminal(id: $id) {
          calls(first: 200) { nodes { reference warnings vessel { name } } }
          publishedPlan { assignments { call { reference } } }
          schedules(first: 4) { nodes {
            problem unscheduled { call { reference } reason } assignments { call { reference carrier } waits { heldBy } }
            freshness(now: $now) { changes { name message } violations { calls message } }
          } }
        } }`,
      { id, now: at(now) },
    );
    const feeds = [
      '/v3/service-schedules?startDate=2026-03-01&endDate=2026-04-30',
      `/events?eventTimestampMin=${at(0)}`,
    ];
    const texts = await Promise.all(
      feeds.map(async (path) =>
        (await fetch(api.service.url + path, { headers: fleet.client().headers })).text(),
      ),
    );
    const isOwn = (reference: string) => calls.get(reference).carrier === carrier;
    const mentioned = [JSON.stringify(seen), ...texts].join().match(/CALL-\d+(-AGAIN)?/g) ?? [];
    // A twin's vessel is named after the first call, which may have gone to another carrier.
    expect(
      mentioned.filter((name) => !isOwn(name) && calls.get(`${name}-AGAIN`)?.carrier !== carrier),
    ).toEqual([]);
    const references = ({ assignments }) => assignments.map(({ call }) => call.reference);
    expect(references(seen.terminal.publishedPlan)).toEqual(references(plan).filter(isOwn));
  }
}

const placesOf = ({ assignments }) =>
  assignments.map(({ call, berth, positionMetres, berthing, cranes, departure }) => [
    call.reference,
    berth.name,
    positionMetres,
    berthing,
    cranes,
    departure,
  ]);

/** The next time at which a plan expects something to happen, or the hour ends. */
const nextEvent = ({ assignments }, now: number) =>
  Math.min(Math.ceil(now), ...assignments.map(({ departure }) => hourOf(departure)));

/** A life on a real quay is too slow for CI, and runs only when LIFE_DAYS is set. */
const LIVES = LAYOUTS.filter(({ hasNights }) => !hasNights || process.env.LIFE_DAYS).flatMap(
  (layout) => SEEDS.map((seed) => ({ seed, layout, days: DAYS })),
);

test.each(LIVES)(
  'life $seed of $layout.name has a right plan every few hours for $days days',
  async ({ seed, layout, days }) => {
    const quay = new TrueQuay(seed, days, layout);
    const life = new Life(await createTerminal(layout), quay);
    for (const carrier of CARRIERS) {
      life.fleets.set(carrier, await api.key({ role: 'FLEET', carrier, terminalIds: [life.id] }));
    }

    for (let turn = 0; life.now < days * 24; turn++, life.now += quay.between(8, 24) * STEP) {
      for (const entry of quay.advance(life.now, life.orders)) await life.write(entry);
      const items = await life.attend();
      const terms = [{}, { hourMovedCost: 20, berthChangeCost: 100 }, { freezeHours: 6 }][turn % 3];
      const plan = await life.replan(terms);

      expect(checkPlan(plan.problem, plan.file).violations).toEqual([]);
      expect(plan.unscheduled.filter(({ reason }) => !reason.includes('typing error'))).toEqual([]);
      expectFactsKept(life, plan, items);
      expectEstimatesFollow(life, plan);
      await life.publish(plan);
      if (turn % 3 === 0) await expectCarriersApart(life, plan);

      // With no news, only a plan that was not proved best may change, and only for a cheaper one.
      const again = await life.replan({ ...terms, now: at(nextEvent(plan, life.now)) });
      if (plan.status === 'OPTIMAL' || again.cost > plan.cost - plan.changeCost - 1e-6) {
        expect([life.now, placesOf(again)]).toEqual([life.now, placesOf(plan)]);
        life.count('UNCHANGED');
      }

      const next = plan.assignments.find(({ berthing }) => hourOf(berthing) > life.now + 12);
      if (turn % 5 === 0 && next) {
        const pin = {
          berth: next.berth.name,
          positionMetres: next.positionMetres,
          berthing: next.berthing,
        };
        await api.updateCall(life.calls.get(next.call.reference).id, { pin });
      }
    }

    const usual = ['ESTIMATE', 'UNCHANGED', 'OLD_REPORT', 'DOUBTFUL_RECORD'];
    const rare = ['OVERDUE_ARRIVAL', 'OVERDUE_DEPARTURE', 'ASSUMED_DEPARTED'];
    expect(Object.keys(life.met)).toEqual(
      expect.arrayContaining(days < WHOLE_DAYS ? usual : [...usual, ...rare]),
    );
    if (process.env.LIFE_DAYS) console.log(seed, quay.ships.length, life.met);
  },
  DAYS * 120_000,
);
