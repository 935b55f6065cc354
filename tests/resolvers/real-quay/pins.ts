import { at, ATTENTION, call } from '../port';
import { smallQuay } from '../quay';
import { api, ban, close, limitReach, replan, stays, warningsOf } from './steps';

const { load, one } = api;

describe('a pin that a new rule breaks', () => {
  /** WEST and EAST, each pinned to its place and to hour 2. */
  function pinnedQuay() {
    const pinned = (name: string, position: number, fields = {}) =>
      call(name, 2, 6, { pin: { berth: 'Quay', position, berthing: at(2) }, ...fields });
    return smallQuay({}, [pinned('WEST', 0, { arrivalDraft: 12 }), pinned('EAST', 400)]);
  }
  const reachOf = (port, names: string[], marks: object) =>
    Promise.all(names.map((name) => limitReach(port[name], [{ berth: 'Quay', ...marks }])));
  const shallows = [{ fromMetre: 290, toMetre: 310, depth: 9 }];

  test.each<[string, (port) => Promise<unknown>, RegExp]>([
    ['a shallow', ({ Quay }) => api.updateBerth(Quay, { shallows }), /WEST.*depth/],
    ['a ban', ({ id }) => ban(id, { from: at(1), to: at(3) }), /WEST.*ban/],
    [
      'a closed stretch',
      ({ Quay }) => close(Quay, { from: at(3), to: at(4), toMetre: 10 }),
      /WEST.*closure/,
    ],
    ['a wider gap', ({ Quay }) => api.updateBerth(Quay, { continuous: { gap: 150 } }), /clashes/],
    [
      'a limit on movements',
      ({ id }) => api.updateTerminal(id, { movementLimits: [{ moves: 1 }] }),
      /movement/,
    ],
    [
      'a reach that ends short of it',
      (port) => reachOf(port, ['QC1', 'QC2', 'QC3', 'QC4'], { fromMetre: 300 }),
      /WEST.*reach/,
    ],
    [
      'reaches for which cranes would have to pass each other',
      async (port) => {
        await reachOf(port, ['QC1', 'QC2'], { fromMetre: 300 });
        await reachOf(port, ['QC3', 'QC4'], { toMetre: 400 });
      },
      /reach/,
    ],
  ])('needs attention after %s, and is released on request', async (_, change, reason) => {
    const port = await load(pinnedQuay());
    await change(port);
    const broken = (await one(ATTENTION, { id: port.id, now: at(1) })).filter(
      ({ kind }) => kind === 'BROKEN_PIN',
    );
    expect(broken.map(({ message }) => message).join()).toMatch(reason);

    const id = await replan(port.id, 1, { releaseBrokenPins: true });
    expect(Object.keys(await stays(id)).sort()).toEqual(['EAST', 'WEST']);
    expect((await warningsOf(id)).match(/It is planned without it/g)).toHaveLength(broken.length);
  });
});
