// The network card: the diagram, its key, and the limits at risk as a table.
import {diagram, farmMark, gridMark, hubMark} from './diagram.js';
import {byId, el, quiet, show, svg, table} from './dom.js';
import {NONE, RISK_LEVELS, chance, isElectric, limitName, limitsOf, meter, number, ratioOf, shareOfAllowance} from './words.js';

const LARGE_FROM_BUSES = 16;
const MOST_ZOOM = 16;
const MOST_LIMITS = 100;

let zoom = 1;
let shown = null;

export function showNetwork(view) {
  const {layout, hour} = view;
  if (shown?.layout.id !== layout.id) zoom = 1;
  shown = view;
  const large = layout.buses.length >= LARGE_FROM_BUSES;
  byId('plan').classList.toggle('large', large);
  byId('zoom').hidden = !large;
  const limits = hour ? limitsOf(hour.risk) : [];
  const width = byId('network').offsetWidth;
  show(byId('network'), [layout, limits, width, zoom], () => diagram(layout, limits.filter(isElectric), width, zoom));
  show(byId('network-key'), 'the same for all', key);
  show(byId('limits'), [limits, !hour, layout.currency], () => hour && limitTable(limits, layout.currency));
}

function key() {
  const entry = (shape, text) =>
    el('li', {}, svg('svg', {viewBox: '-13 -10 26 20', width: 26, height: 20, 'aria-hidden': true}, shape), text);
  return el('ul', {class: 'key'},
    entry(gridMark(0, 0, 0.8), 'Grid'),
    entry(hubMark(0, 0, 0.8), 'Hub'),
    entry(farmMark(0, 2, 0.8), 'Wind farm'),
    Object.entries(RISK_LEVELS).map(([level, text]) => entry(svg('path', {class: `branch ${level}`, d: 'M-12 0H12'}), text)));
}

function limitTable(limits, currency) {
  if (limits.length === 0) return quiet('No limit is at risk or binds in this hour.');
  const share = limit => [meter(ratioOf(limit)), el('span', {class: 'share'}, shareOfAllowance(ratioOf(limit)))];
  const cost = ({price}) => (price ? `${number(price.costPerUnit, 1)} per ${price.unit}` : NONE);
  return [
    table('Limits', [
      {title: 'Limit', cell: limitName},
      {title: 'Risk', numeric: true, cell: limit => (limit.probability ? chance(limit.probability) : 'none')},
      {title: 'Share of allowance', numeric: true, cell: share},
      {title: 'It costs', unit: `${currency} an hour`, numeric: true, cell: cost},
    ], limits.slice(0, MOST_LIMITS)),
    limits.length > MOST_LIMITS && quiet(`And ${limits.length - MOST_LIMITS} more with less risk.`),
  ];
}

/** Keeps the middle of the view where it is. */
function zoomBy(factor) {
  const box = byId('network');
  const middle = [(box.scrollLeft + box.clientWidth / 2) / box.scrollWidth, (box.scrollTop + box.clientHeight / 2) / box.scrollHeight];
  zoom = Math.min(MOST_ZOOM, Math.max(1, zoom * factor));
  showNetwork(shown);
  box.scrollTo(middle[0] * box.scrollWidth - box.clientWidth / 2, middle[1] * box.scrollHeight - box.clientHeight / 2);
}

byId('zoom-in').addEventListener('click', () => zoomBy(2));
byId('zoom-out').addEventListener('click', () => zoomBy(0.5));
