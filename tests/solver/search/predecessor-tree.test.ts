import { NO_NODE, Trail } from '../../../src/solver/search/sweep/predecessor-tree';

test('pruning keeps the way to every live node, and nothing else', () => {
  const trail = new Trail();
  const root = trail.add(NO_NODE, 10);
  for (let dead = 0; dead < 10_000; dead++) trail.add(root, dead);
  const live = Int32Array.of(trail.add(trail.add(root, 20), 30), NO_NODE, trail.add(root, 40));
  trail.prune([live]);
  expect([...live].map((node) => trail.columnsTo(node))).toEqual([[30, 20, 10], [], [40, 10]]);
  expect(trail.size).toBe(4);
});
