// Draws the electricity network, with each line and bus marked by its risk.
import {groupBy, svg} from './dom.js';
import {placeBuses} from './tree.js';
import {chance, count, limitName, number, percent, ratioOf, riskLevel} from './words.js';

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

const mark = (kind, path) => (x, y, size) =>
  svg('path', {class: `mark ${kind}`, d: path, transform: `translate(${x} ${y}) scale(${size})`});
export const gridMark = mark('grid', 'M0-11L11 0 0 11-11 0zM-5.5-5.5l11 11M5.5-5.5l-11 11');
export const hubMark = mark('hub', 'M-7-7H7V7H-7z');
export const farmMark = mark('farm', 'M0-10L8.5 5H-8.5z');

/** The limits come highest risk first. */
export function diagram(layout, limits, boxWidth, zoom) {
  const plan = geometry(layout, boxWidth, zoom);
  const at = onLine => groupBy(limits.filter(limit => onLine === (limit.kind === 'line')), limit => limit.id);
  const [ofLine, ofBus] = [at(true), at(false)];
  const hubs = groupBy(layout.hubs, hub => hub.bus);
  const farms = groupBy(layout.sites, site => site.bus);
  const grids = new Set(layout.grids.map(grid => grid.bus));
  const ratio = line => (ofLine.has(line.id) ? ratioOf(ofLine.get(line.id)[0]) : -1);
  const closed = layout.lines.filter(line => line.closed).sort((a, b) => ratio(a) - ratio(b));
  const summary = `${count(layout.buses.length, 'bus')}, ${count(layout.hubs.length, 'hub')}, ${count(layout.sites.length, 'wind farm')}`;

  return svg('svg', {width: plan.width, height: plan.height, role: 'img', 'aria-label': summary, style: `--scale:${plan.scale}`},
    plan.roomy && layout.lines.filter(line => !line.closed).map(line => openTie(plan, line)),
    closed.map(line => branch(plan, line, ofLine.get(line.id) ?? [])),
    layout.buses.map(({id}) =>
      bus(plan, id, ofBus.get(id) ?? [], {grid: grids.has(id), hubs: hubs.get(id) ?? [], farms: farms.get(id) ?? []})),
    labels(plan, layout, limits, hubs, farms));
}

/** Depth runs left to right, unless the tree is much wider than deep; then it runs downwards. */
function geometry(layout, boxWidth, zoom) {
  const {nodes, depths, lanes} = placeBuses(layout);
  const downwards = lanes > Math.max(depths, 8);
  const [columns, rows] = (downwards ? [lanes, depths] : [depths, lanes]).map(n => Math.max(1, n - 1));
  const fitted = {x: Math.min(MOST_STEP.x, (boxWidth - 2 * MARGIN.x - 2) / columns), y: Math.min(MOST_STEP.y, MOST_HEIGHT / rows)};
  const step = {x: Math.min(MOST_STEP.x, fitted.x * zoom), y: Math.min(MOST_STEP.y, fitted.y * zoom)};
  const gap = Math.min(step.x, step.y);
  return {
    downwards,
    roomy: gap >= ROOMY,
    scale: Math.max(0.45, Math.min(1, gap / 24)),
    width: 2 * MARGIN.x + columns * step.x,
    height: 2 * MARGIN.y + rows * step.y,
    point(id) {
      const {depth, lane} = nodes.get(id);
      return {x: MARGIN.x + (downwards ? lane : depth) * step.x, y: MARGIN.y + (downwards ? depth : lane) * step.y, depth};
    },
  };
}

/** A branch leaves its parent sideways, turns a corner, and reaches its child along the child's lane. */
function course(plan, line) {
  const [parent, child] = [plan.point(line.from), plan.point(line.to)].sort((a, b) => a.depth - b.depth);
  const corner = plan.downwards ? {x: child.x, y: parent.y} : {x: parent.x, y: child.y};
  return {parent, corner, child, middle: {x: (corner.x + child.x) / 2, y: (corner.y + child.y) / 2}};
}

const riskText = limit =>
  `${limitName(limit)}: ${limit.probability ? `${chance(limit.probability)} of ${percent(limit.allowed)} allowed` : 'binds'}`;
const levelOf = ([worst]) => (!worst ? 'none' : worst.probability ? riskLevel(ratioOf(worst)) : 'held');
const tooltip = (...lines) => svg('title', {}, lines.flat().join('\n'));

function branch(plan, line, limits) {
  const {parent, corner, child} = course(plan, line);
  const rating = line.limit == null ? 'no rating' : `${number(line.limit, 1)} ${line.limitUnit}`;
  return svg('path', {class: `branch ${levelOf(limits)}`, d: `M${parent.x} ${parent.y}L${corner.x} ${corner.y}L${child.x} ${child.y}`},
    tooltip(`${line.id}, ${line.from} to ${line.to}, ${rating}`, limits.map(riskText)));
}

function openTie(plan, line) {
  const [a, b] = [plan.point(line.from), plan.point(line.to)];
  return svg('path', {class: 'branch open', d: `M${a.x} ${a.y}Q${(a.x + b.x) / 2} ${(a.y + b.y) / 2 + 24} ${b.x} ${b.y}`},
    tooltip(`${line.id}, open`));
}

function bus(plan, id, limits, {grid, hubs, farms}) {
  const {x, y} = plan.point(id);
  const size = Math.max(0.65, plan.scale);
  const occupied = grid || hubs.length > 0;
  const level = levelOf(limits);
  return svg('g', {class: 'bus'},
    tooltip(`Bus ${id}`, hubs.map(hub => `Hub ${hub.id}`), farms.map(farm => `Wind farm ${farm.id}`), limits.map(riskText)),
    level !== 'none' && svg('circle', {class: `ring ${level}`, cx: x, cy: y, r: occupied || farms.length ? 15 * size : 9 * plan.scale}),
    svg('circle', {class: 'dot', cx: x, cy: y, r: 4 * plan.scale}),
    grid && gridMark(x, y, size),
    hubs.length > 0 && hubMark(x, y, grid ? 0.6 * size : size),
    farms.length > 0 && farmMark(x, occupied ? y - FARM_LIFT * size : y, size));
}

/** The most important first; a label that finds no free place is left to the tooltip. */
function labels(plan, layout, limits, hubs, farms) {
  const size = Math.max(0.65, plan.scale);
  const occupied = new Set([...hubs.keys(), ...layout.grids.map(grid => grid.bus)]);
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
  const lines = new Map(layout.lines.map(line => [line.id, line]));
  const buses = new Set(layout.buses.map(each => each.id));
  const names = things => things.map(thing => thing.id).join(', ');
  const near = 10 + 9 * size;
  // An hour may have been planned for an earlier version of the network.
  const located = limits.filter(limit => (limit.kind === 'line' ? lines : buses).has(limit.id))
    .map(limit => ({...limit, ...(limit.kind === 'line' ? course(plan, lines.get(limit.id)).middle : plan.point(limit.id))}));
  const risky = [];
  for (const limit of located) {
    const alone = risky.every(other => Math.hypot(other.x - limit.x, other.y - limit.y) > RISK_LABEL_GAP);
    if (alone && risky.length < RISK_LABELS) risky.push(limit);
  }
  const riskLabel = limit => `${limit.id}${limit.probability ? `: ${chance(limit.probability)}` : ' binds'}`;
  return [
    risky.map(limit => place(riskLabel(limit), limit, 'risk', limit.kind === 'line' ? [-13, 14] : [-near - 6, near + 6])),
    [...farms].map(([id, here]) => place(names(here), farmPoint(id), 'farm', [2 - near, near, near + 30 * size])),
    [...hubs].map(([id, here]) => place(plan.roomy ? `${names(here)} · ${id}` : names(here), plan.point(id), 'hub', [near, near + 13, -near])),
    plan.roomy && [...buses].filter(id => !hubs.has(id) && !risky.some(limit => limit.kind !== 'line' && limit.id === id))
      .map(id => place(id, plan.point(id), 'name', [-near, near])),
  ];
}
