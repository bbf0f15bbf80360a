// Places radial feeders on a grid as a single-line diagram, with no crossings.

/**
 * Gives each bus a depth (branches from its grid connection) and a lane. A feeder's longest path keeps to one lane, and
 * each side path takes the nearest lane that is still free along its length.
 */
export function placeBuses({buses, grids, lines}) {
  const nodes = new Map(buses.map(({id}) => [id, {id, neighbours: [], children: [], height: 0}]));
  for (const {from, to, closed} of lines) {
    if (closed) {
      nodes.get(from).neighbours.push(nodes.get(to));
      nodes.get(to).neighbours.push(nodes.get(from));
    }
  }
  const roots = grids.map(({bus}) => Object.assign(nodes.get(bus), {depth: 0}));
  const order = [...roots];
  for (const node of order) {
    for (const next of node.neighbours) {
      if (next.depth === undefined) {
        node.children.push(Object.assign(next, {depth: node.depth + 1}));
        order.push(next);
      }
    }
  }
  for (const node of order.reverse()) {
    node.children.sort((a, b) => b.height - a.height);
    node.height = node.children.length ? node.children[0].height + 1 : 0;
  }
  const firstFreeLane = new Array(order[0].depth + 1).fill(0);
  roots.forEach(root => placePath(root, firstFreeLane));
  return {nodes, depths: firstFreeLane.length, lanes: Math.max(...firstFreeLane)};
}

function placePath(first, firstFreeLane) {
  const path = [];
  for (let node = first; node; node = node.children[0]) path.push(node);
  // The path also takes the corner beside its parent.
  const [from, to] = [Math.max(0, first.depth - 1), first.depth + path.length];
  const lane = Math.max(...firstFreeLane.slice(from, to));
  firstFreeLane.fill(lane + 1, from, to);
  // From the far end back, so that a later side path never has to cross an earlier one.
  for (const node of path.reverse()) {
    node.lane = lane;
    node.children.slice(1).reverse().forEach(child => placePath(child, firstFreeLane));
  }
}
