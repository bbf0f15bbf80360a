// Places a network on a grid as a single-line diagram: a tree from each source, with no crossings but its loops.

/** Free columns between trees that stand side by side. */
const GUTTER = 3;

/**
 * Grows a tree from each source, by the fewest branches. A node's height is the longest way from it to an end, and it
 * is kept if something in `marked` or a loop hangs on it.
 */
export function growTrees({buses, grids, lines}, marked) {
  const nodes = new Map(buses.map(({id}) => [id, {id, links: [], children: [], height: 0, kept: marked.has(id)}]));
  const closed = lines.filter(line => line.closed);
  for (const line of closed) {
    nodes.get(line.from).links.push([line, nodes.get(line.to)]);
    nodes.get(line.to).links.push([line, nodes.get(line.from)]);
  }
  const [roots, order, loops] = [[], [], new Set(closed)];
  const grow = sources => {
    const reached = [...new Set(sources)].filter(node => node.depth === undefined).map(node => Object.assign(node, {depth: 0, kept: true}));
    roots.push(...reached);
    for (const node of reached) {
      order.push(node);
      for (const [line, next] of node.links) {
        if (next.depth === undefined) {
          node.children.push(Object.assign(next, {depth: node.depth + 1, parent: node}));
          loops.delete(line);
          reached.push(next);
        }
      }
    }
  };
  grow(grids.map(({bus}) => nodes.get(bus)));
  nodes.forEach(node => grow([node]));
  loops.forEach(({from, to}) => (nodes.get(from).kept = nodes.get(to).kept = true));
  for (const node of order.reverse()) {
    node.children.sort((a, b) => b.height - a.height);
    node.height = node.children.length ? node.children[0].height + 1 : 0;
    node.kept ||= node.children.some(child => child.kept);
  }
  return {nodes, roots, loops};
}

/**
 * Gives each node a place {along, lane}, but for side branches of at most `fold` nodes' length, which are folded into
 * the node that they hang on. The trees are stacked in so many columns.
 */
export function placeTrees({roots}, fold, columns) {
  const trees = roots.map(root => {
    const [places, firstFreeLane] = [new Map(), new Array(root.height + 1).fill(0)];
    placePath(root, firstFreeLane, places, fold);
    return {places, depths: firstFreeLane.length, lanes: Math.max(...firstFreeLane)};
  });
  const stacks = Array.from({length: columns}, () => ({trees: [], depths: 0, lanes: 0}));
  const share = trees.reduce((sum, tree) => sum + tree.lanes, 0) / columns;
  // Trees of like depth share a column, so that little room is left empty.
  let filled = 0;
  for (const tree of columns > 1 ? trees.sort((a, b) => b.depths - a.depths) : trees) {
    const stack = stacks[Math.min(columns - 1, Math.floor((filled + tree.lanes / 2) / share))];
    filled += tree.lanes;
    stack.trees.push({...tree, top: stack.lanes});
    stack.depths = Math.max(stack.depths, tree.depths);
    stack.lanes += tree.lanes + (fold ? 2 : 0);
  }
  const places = new Map();
  let left = 0;
  for (const stack of stacks) {
    for (const tree of stack.trees) tree.places.forEach((lane, node) => places.set(node.id, {along: left + node.depth, lane: tree.top + lane}));
    left += stack.depths + GUTTER;
  }
  return {places, depths: left - GUTTER, lanes: Math.max(...stacks.map(stack => stack.lanes)) - (fold ? 2 : 0)};
}

/** The longest path keeps to one lane, and each side path takes the nearest lane that is still free along its length. */
function placePath(first, firstFreeLane, places, fold) {
  const path = [];
  for (let node = first; node; node = node.children[0]) path.push(node);
  // The path also takes the corner beside its parent.
  const [from, to] = [Math.max(0, first.depth - 1), first.depth + path.length];
  const lane = Math.max(...firstFreeLane.slice(from, to));
  firstFreeLane.fill(lane + 1, from, to);
  // From the far end back, so that a later side path never has to cross an earlier one.
  for (const node of path.reverse()) {
    places.set(node, lane);
    node.children.slice(1).reverse().filter(child => child.kept || child.height >= fold)
      .forEach(child => placePath(child, firstFreeLane, places, fold));
  }
}
