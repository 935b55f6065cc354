import { NO_NODE, PredecessorTree } from '../../../src/solver/search/sweep/predecessor-tree';

test('pruning keeps the way to every live node, and nothing else', () => {
  const tree = new PredecessorTree();
  const root = tree.add(NO_NODE, 10);
  for (let dead = 0; dead < 10_000; dead++) tree.add(root, dead);
  const live = Int32Array.of(tree.add(tree.add(root, 20), 30), NO_NODE, tree.add(root, 40));
  tree.prune([live]);
  expect([...live].map((node) => tree.columnsTo(node))).toEqual([[30, 20, 10], [], [40, 10]]);
  expect(tree.size).toBe(4);
});
