// Draws a network of either kind, with each branch and node marked by its risk.
import {groupBy, svg} from './dom.js';
import {growTrees, placeTrees} from './tree.js';
import {chance, limitName, percent, ratioOf, riskLevel} from './words.js';

const MARGIN = {x: 48, y: 44};
const MOST_HEIGHT = 470;
const MOST_STEP = {x: 150, y: 76};
/** Pixels between buses from which every bus has room for its name. */
const ROOMY = 36;
const RISK_LABELS = 8;
const RISK_LABEL_GAP = 80;
/** A farm's mark stands above a hub's or a grid's at the same bus. */
const FARM_LIFT = 17;
const LETTER_WIDTH = 6.6;
/** In a network of more nodes, short side branches are folded away until lanes are this many pixels apart. */
const MOST_UNFOLDED = 600;
const LEAST_LANE_GAP = 6;
const FOLDS = [0, 1, 2, 3, 5, 8, 13, 21];
const MOST_COLUMNS = 5;

const mark = (kind, path) => (x, y, size) =>
  svg('path', {class: `mark ${kind}`, d: path, transform: `translate(${x} ${y}) scale(${size})`});
export const gridMark = mark('grid', 'M0-11L11 0 0 11-11 0zM-5.5-5.5l11 11M5.5-5.5l-11 11');
export const hubMark = mark('hub', 'M-7-7H7V7H-7z');
export const farmMark = mark('farm', 'M0-10L8.5 5H-8.5z');
export const sunMark = mark('sun', 'M-7.5-2a7.5 7.5 0 1 0 15 0a7.5 7.5 0 1 0-15 0z');

/**
 * Returns the picture, and how many nodes are folded away. The network is {buses, grids, lines, hubs, sites, summary},
 * where a bus and a line have a `text` and a line may have a `weight` from 0 to 1. The limits come highest risk first,
 * and are `onLine` or on a bus, which is the one that they are `at` or else their id.
 */
export function diagram(network, allLimits, boxWidth, zoom) {
  const hubs = groupBy(network.hubs, hub => hub.bus);
  const farms = groupBy(network.sites, site => site.bus);
  const grids = new Set(network.grids.map(grid => grid.bus));
  const trees = growTrees(network, new Set([...hubs.keys(), ...farms.keys()]));
  const plan = geometry(trees, boxWidth, zoom);
  const lines = new Map(network.lines.map(line => [line.id, line]));
  const drawn = line => plan.shows(line.from) && plan.shows(line.to);
  // A step may have been planned for an earlier version of the network. What is folded away shows where it hangs.
  const limits = allLimits.filter(limit => (limit.onLine ? lines : trees.nodes).has(limit.at ?? limit.id)).map(limit => {
    const line = limit.onLine && lines.get(limit.id);
    return line && drawn(line) ? {...limit, line} : {...limit, bus: plan.anchor(line ? line.to : limit.at ?? limit.id)};
  });
  const [ofLine, ofBus] = [groupBy(limits, limit => limit.line), groupBy(limits, limit => limit.bus)];
  const ratio = things => (things ? ratioOf(things[0]) : -1);
  const closed = network.lines.filter(line => line.closed && drawn(line)).sort((a, b) => ratio(ofLine.get(a)) - ratio(ofLine.get(b)));
  const rank = ({id}) => (grids.has(id) || hubs.has(id) || farms.has(id) ? Infinity : ratio(ofBus.get(id)));
  const buses = network.buses.filter(({id}) => plan.shows(id)).sort((a, b) => Math.sign(rank(a) - rank(b)) || 0);

  const picture = svg('svg', {width: plan.width, height: plan.height, role: 'img', 'aria-label': network.summary, style: `--scale:${plan.scale}`},
    plan.roomy && network.lines.filter(line => !line.closed && drawn(line)).map(line => openTie(plan, line)),
    closed.map(line => branch(plan, line, ofLine.get(line) ?? [])),
    buses.map(each => bus(plan, each, ofBus.get(each.id) ?? [],
      {grid: grids.has(each.id), hubs: hubs.get(each.id) ?? [], farms: farms.get(each.id) ?? []})),
    labels(plan, {buses, grids, hubs, farms}, limits));
  return {picture, folded: network.buses.length - buses.length, loops: trees.loops.size};
}

/** Depth runs left to right, unless the tree is much wider than deep; then it runs downwards. */
function fit(placed, boxWidth, zoom) {
  const downwards = placed.lanes > Math.max(placed.depths, 8);
  const [columns, rows] = (downwards ? [placed.lanes, placed.depths] : [placed.depths, placed.lanes]).map(n => Math.max(1, n - 1));
  const fitted = {x: Math.min(MOST_STEP.x, (boxWidth - 2 * MARGIN.x - 2) / columns), y: Math.min(MOST_STEP.y, MOST_HEIGHT / rows)};
  const step = {x: Math.min(MOST_STEP.x, fitted.x * zoom), y: Math.min(MOST_STEP.y, fitted.y * zoom)};
  return {...placed, downwards, columns, rows, step, gap: Math.min(step.x, step.y), laneGap: downwards ? step.x : step.y};
}

/** The least folding that leaves the lanes apart, in the number of columns that gives the most room. */
function arrange(trees, boxWidth, zoom) {
  const large = trees.nodes.size > MOST_UNFOLDED;
  const columnCounts = Array.from({length: large ? Math.min(MOST_COLUMNS, trees.roots.length) : 1}, (_, i) => i + 1);
  let best;
  for (const fold of large ? FOLDS : [0]) {
    best = columnCounts.map(columns => fit(placeTrees(trees, fold, columns), boxWidth, zoom)).reduce((a, b) => (b.gap > a.gap ? b : a));
    if (best.laneGap >= LEAST_LANE_GAP) break;
  }
  return best;
}

function geometry(trees, boxWidth, zoom) {
  const {places, downwards, columns, rows, step, gap} = arrange(trees, boxWidth, zoom);
  return {
    downwards,
    loops: trees.loops,
    roomy: gap >= ROOMY,
    scale: Math.max(trees.nodes.size > MOST_UNFOLDED ? 0.3 : 0.45, Math.min(1, gap / 24)),
    width: 2 * MARGIN.x + columns * step.x,
    height: 2 * MARGIN.y + rows * step.y,
    shows: id => places.has(id),
    anchor(id) {
      let node = trees.nodes.get(id);
      while (!places.has(node.id)) node = node.parent;
      return node.id;
    },
    point(id) {
      const {along, lane} = places.get(id);
      return {x: MARGIN.x + (downwards ? lane : along) * step.x, y: MARGIN.y + (downwards ? along : lane) * step.y, along};
    },
  };
}

/** A branch leaves its parent sideways, turns a corner, and reaches its child along the child's lane. A loop is an arc. */
function course(plan, line) {
  const [a, b] = [plan.point(line.from), plan.point(line.to)].sort((one, other) => one.along - other.along);
  if (!line.closed || plan.loops.has(line)) {
    const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
    const bow = Math.min(48, 12 + length / 4) / length;
    const [x, y, dx, dy] = [(a.x + b.x) / 2, (a.y + b.y) / 2, (a.y - b.y) * bow, (b.x - a.x) * bow];
    return {path: `M${a.x} ${a.y}Q${x + dx} ${y + dy} ${b.x} ${b.y}`, middle: {x: x + dx / 2, y: y + dy / 2}};
  }
  const corner = plan.downwards ? {x: b.x, y: a.y} : {x: a.x, y: b.y};
  return {path: `M${a.x} ${a.y}L${corner.x} ${corner.y}L${b.x} ${b.y}`, middle: {x: (corner.x + b.x) / 2, y: (corner.y + b.y) / 2}};
}

const riskText = limit => limit.text ??
  `${limitName(limit)}: ${limit.probability ? `${chance(limit.probability)} of ${percent(limit.allowed)} allowed` : 'binds'}`;
const levelOf = ([worst]) => (!worst ? 'none' : worst.level ?? (worst.probability ? riskLevel(ratioOf(worst)) : 'held'));
const tooltip = (...lines) => svg('title', {}, lines.flat().join('\n'));

function branch(plan, line, limits) {
  return svg('path', {
    class: `branch ${levelOf(limits)}${plan.loops.has(line) ? ' loop' : ''}`, d: course(plan, line).path,
    style: line.weight == null ? null : `--weight:${4 * Math.sqrt(line.weight)}px`,
  }, tooltip(line.text, limits.map(riskText)));
}

const openTie = (plan, line) => svg('path', {class: 'branch open', d: course(plan, line).path}, tooltip(line.text, 'It carries nothing'));

function bus(plan, {id, text}, limits, {grid, hubs, farms}) {
  const {x, y} = plan.point(id);
  const size = Math.max(0.65, plan.scale);
  const occupied = grid || hubs.length > 0;
  const level = levelOf(limits);
  return svg('g', {class: 'bus'},
    tooltip(text, hubs.map(hub => `Hub ${hub.id}`), farms.map(farm => `${farm.solar ? 'Solar' : 'Wind'} farm ${farm.id}`), limits.slice(0, RISK_LABELS).map(riskText)),
    level !== 'none' && svg('circle', {class: `ring ${level}`, cx: x, cy: y, r: occupied || farms.length ? 15 * size : 9 * plan.scale}),
    svg('circle', {class: 'dot', cx: x, cy: y, r: 4 * plan.scale}),
    grid && gridMark(x, y, size),
    hubs.length > 0 && hubMark(x, y, grid ? 0.6 * size : size),
    farms.length > 0 && (farms.every(farm => farm.solar) ? sunMark : farmMark)(x, occupied ? y - FARM_LIFT * size : y, size));
}

/** The most important first; a label that finds no free place is left to the tooltip. */
function labels(plan, {buses, grids, hubs, farms}, limits) {
  const size = Math.max(0.65, plan.scale);
  const occupied = new Set([...hubs.keys(), ...grids]);
  const farmPoint = id => ({...plan.point(id), y: plan.point(id).y - (occupied.has(id) ? FARM_LIFT * size : 0)});
  const marked = [...[...occupied].map(plan.point), ...[...farms.keys()].map(farmPoint)];
  const taken = marked.map(({x, y}) => ({left: x - 8 * size, right: x + 8 * size, top: y - 8 * size, bottom: y + 8 * size}));
  const place = (text, {x, y}, kind, offsets) => {
    const short = text.length > 26 ? `${text.slice(0, 25)}…` : text;
    const half = (short.length * LETTER_WIDTH) / 2 + 2;
    const centre = Math.min(plan.width - half, Math.max(half, x));
    const box = offsets
      .map(offset => ({left: centre - half, right: centre + half, top: y + offset - 6, bottom: y + offset + 6}))
      .find(a => a.top >= 0 && a.bottom <= plan.height &&
        !taken.some(b => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom));
    if (!box) return null;
    taken.push(box);
    return svg('text', {class: kind, x: centre, y: box.bottom - 2}, short);
  };
  const names = things => things.map(thing => thing.id).join(', ');
  const near = 10 + 9 * size;
  const located = limits.map(limit => ({...limit, ...(limit.line ? course(plan, limit.line).middle : plan.point(limit.bus))}));
  const risky = [];
  for (const limit of located) {
    const alone = risky.every(other => Math.hypot(other.x - limit.x, other.y - limit.y) > RISK_LABEL_GAP);
    if (alone && risky.length < RISK_LABELS) risky.push(limit);
  }
  const riskLabel = limit => `${limit.id}${limit.label ?? (limit.probability ? `: ${chance(limit.probability)}` : ' binds')}`;
  return [
    risky.map(limit => place(riskLabel(limit), limit, 'risk', limit.line ? [-13, 14] : [-near - 6, near + 6])),
    [...farms].map(([id, here]) => place(names(here), farmPoint(id), 'farm', [2 - near, near, near + 30 * size])),
    [...hubs].map(([id, here]) => place(plan.roomy ? `${names(here)} · ${id}` : names(here), plan.point(id), 'hub', [near, near + 13, -near])),
    plan.roomy && buses.map(each => each.id).filter(id => !hubs.has(id) && !risky.some(limit => limit.bus === id))
      .map(id => place(id, plan.point(id), 'name', [-near, near])),
  ];
}
