import { at, ATTENTION, call } from '../port';
import { preferring, smallQuay } from '../quay';
import { api, ban, berthAt, close, limitReach, published, replan, stays } from './steps';

const { one, read, updateCall } = api;

describe('freshness', () => {
  /** The fields that have changed, and the rules that are broken. */
  async function freshness({ scheduleId }) {
    const { changes, violations } = (
      await read(
        scheduleId,
        `freshness(now: "${at(5)}") { changes { fields } violations { rule } }`,
      )
    ).freshness;
    const distinct = (names: string[]) => [...new Set(names)].join(' ');
    return [
      distinct(changes.flatMap(({ fields }) => fields)),
      distinct(violations.map(({ rule }) => rule)),
    ];
  }
  const weeksAgo = { from: at(2 - 168 * 30), to: at(3 - 168 * 30), repeats: 'WEEKLY' };

  test.each<[string, (port) => Promise<unknown>, string, string]>([
    ['a ban beyond the horizon', ({ id }) => ban(id, { from: at(100), to: at(110) }), '', ''],
    [
      'a ban that has stopped repeating',
      ({ id }) => ban(id, { ...weeksAgo, until: at(0) }),
      '',
      '',
    ],
    [
      'a ban that repeats over a berthing',
      ({ id }) => ban(id, weeksAgo),
      'movementBans',
      'MOVEMENT',
    ],
    [
      'a limit',
      ({ id }) => api.updateTerminal(id, { movementLimits: [{ moves: 2 }] }),
      'movementLimits',
      'MOVEMENT',
    ],
    [
      'profiles again',
      ({ id }) => api.updateTerminal(id, { craneUse: 'PROFILES' }),
      'craneUse',
      '',
    ],
    [
      'a closure between the vessels',
      ({ Quay }) => close(Quay, { ...weeksAgo, fromMetre: 300, toMetre: 400 }),
      'closures',
      '',
    ],
    [
      'a closure under one',
      ({ Quay }) => close(Quay, { ...weeksAgo, fromMetre: 690 }),
      'closures',
      'BERTH',
    ],
    [
      'a wider gap',
      ({ Quay }) => api.updateBerth(Quay, { continuous: { gap: 150 } }),
      'continuous',
      'BERTH',
    ],
    ['a shorter reach', ({ QC4 }) => limitReach(QC4, [{ berth: 'Jetty' }]), 'reach', 'REACH'],
    [
      'another preferred place',
      ({ NEXT }) => updateCall(NEXT, { preferred: null }),
      'preferred',
      '',
    ],
    ['a berthing as planned', ({ EAST }) => berthAt(EAST, 2, 400), '', ''],
    ['a berthing a few metres off', ({ EAST }) => berthAt(EAST, 2, 396), 'actualPosition', ''],
    [
      'a berthing elsewhere on the quay',
      ({ EAST }) => berthAt(EAST, 2, 350),
      'status actualBerth actualBerthing actualPosition',
      'ALONGSIDE',
    ],
  ])('after %s', async (_, change, fields, rules) => {
    const port = await published();
    await change(port);
    const [changed, broken] = await freshness(port);
    expect([changed.split(' ').sort(), broken]).toEqual([fields.split(' ').sort(), rules]);
  });

  test('a few metres are too many where the next vessel is to lie at the gap', async () => {
    const port = await published(
      smallQuay({}, [call('WEST', 2, 6, preferring(0)), call('NEXT', 5, 9, preferring(320))]),
    );
    await berthAt(port.WEST, 2, 4);
    const [{ kind, message }] = await one(ATTENTION, { id: port.id, now: at(3) });
    expect(kind).toBe('PLAN_INVALID');
    expect(message).toContain('WEST lies at Quay from 4 to 304 m, too close to NEXT');
    expect((await stays(await replan(port.id, 3))).NEXT).toBe('330 m 5-9');
  });

  test('another time zone counts only where it moves a repeat', async () => {
    const summer = { from: at(-24 * 200 + 20), to: at(-24 * 200 + 21), repeats: 'daily' };
    const port = await published(smallQuay({ movementBans: [summer] }));
    await api.updateTerminal(port.id, { timeZone: 'Asia/Tokyo' });
    expect(await freshness(port)).toEqual(['', '']);
    await api.updateTerminal(port.id, { timeZone: 'Europe/Madrid' });
    expect(await freshness(port)).toEqual(['movementBans', '']);
  });
});
