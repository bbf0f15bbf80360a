// The network card: the diagram, its key, and the limits at risk as a table.
import {diagram, farmMark, gridMark, hubMark} from './diagram.js';
import {byId, el, quiet, show, svg, table} from './dom.js';
import {RISK_LEVELS, byRisk, chance, limitName, meter, number, percent, ratioOf} from './words.js';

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
  byId('network-card').classList.toggle('large', large);
  byId('zoom').hidden = !large;
  const limits = byRisk(hour?.risk.limits ?? []);
  const width = byId('network').offsetWidth;
  show(byId('network'), [layout, limits, width, zoom], () => diagram(layout, limits, width, zoom));
  show(byId('network-key'), 'the same for all', key);
  show(byId('limits'), [limits, hour?.risk.bindingLimits, layout.currency], () => hour && limitTables(limits, hour.risk));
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

function limitTables(limits, {bindingLimits, currency}) {
  const prices = bindingLimits.slice(0, 3).map(limit => `${limitName(limit)}, ${number(limit.costPerUnit)} ${currency} per ${limit.unit}`);
  return [
    limits.length === 0
      ? quiet('No limit is at risk in this hour.')
      : table('Limits at risk', [
        {title: 'Limit', cell: limitName},
        {title: 'Risk', numeric: true, cell: limit => chance(limit.probability)},
        {title: 'Allowed', numeric: true, cell: limit => percent(limit.allowed)},
        {title: 'Share of allowance', numeric: true, cell: limit => [meter(ratioOf(limit)), el('span', {class: 'share'}, percent(ratioOf(limit), 0))]},
      ], limits.slice(0, MOST_LIMITS)),
    prices.length > 0 && quiet('What binding limits cost this hour: ', prices.join('; ')),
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
