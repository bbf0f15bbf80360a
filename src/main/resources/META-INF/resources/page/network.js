// The network card: the diagram, its key, and the limits at risk as a table.
import {electricity, gas} from './carriers.js';
import {diagram, farmMark, gridMark, hubMark, sunMark} from './diagram.js';
import {byId, el, quiet, show, svg, table} from './dom.js';
import {NONE, RISK_LEVELS, chance, count, limitName, limitsOf, meter, number, ratioOf, shareOfAllowance} from './words.js';

const LARGE_FROM_BUSES = 16;
const MOST_ZOOM = 16;
const MOST_LIMITS = 100;

let zoom = 1;
let shown = null;

export function showNetwork(view) {
  const {version, layout, hour} = view;
  const choice = byId('carrier');
  choice.hidden = layout.gasNodes.length === 0;
  const isGas = !choice.hidden && choice.value === 'gas';
  if (shown?.layout.id !== layout.id || shown.isGas !== isGas) zoom = 1;
  shown = {...view, isGas};
  const large = Math.max(layout.buses.length, layout.gasNodes.length) >= LARGE_FROM_BUSES;
  byId('plan').classList.toggle('large', large);
  byId('zoom').hidden = !large;
  const limits = hour ? limitsOf(hour.risk) : [];
  const width = byId('network').offsetWidth;
  show(byId('network'), [layout.id, version, hour?.start, isGas, width, zoom], () => {
    const carrier = isGas ? gas(layout, limits, hour?.risk) : electricity(layout, limits);
    const {picture, folded, loops} = diagram(carrier.network, carrier.limits, width, zoom);
    show(byId('network-key'), [isGas, carrier.network.sites, folded, loops], () => key(isGas, carrier.network.sites, folded, loops));
    return picture;
  });
  show(byId('limits'), [limits, !hour, layout.currency], () => hour && limitTable(limits, layout));
}

function key(isGas, sites, folded, loops) {
  const entry = (shape, text) =>
    el('li', {}, svg('svg', {viewBox: '-13 -10 26 20', width: 26, height: 20, 'aria-hidden': true}, shape), text);
  const stroke = (kind, d = 'M-12 0H12') => svg('path', {class: `branch ${kind}`, d});
  const ring = level => svg('circle', {class: `ring ${level}`, r: 6});
  return [
    el('ul', {class: 'key'},
      entry(gridMark(0, 0, 0.8), isGas ? 'Source' : 'Grid'),
      entry(hubMark(0, 0, 0.8), 'Hub'),
      sites.some(site => !site.solar) && entry(farmMark(0, 2, 0.8), 'Wind farm'),
      sites.some(site => site.solar) && entry(sunMark(0, 2, 0.8), 'Solar farm'),
      loops > 0 && entry(stroke('none loop', 'M-12 5Q0-12 12 5'), 'Closes a loop'),
      isGas ? [entry(stroke('none'), 'Wider with more flow'), entry(ring('held'), 'Binds'),
        ['low', 'full'].map(level => entry(ring(level), RISK_LEVELS[level])), entry(ring('over'), 'Over allowance, or outside its band')]
        : Object.entries(RISK_LEVELS).map(([level, text]) => entry(stroke(level), text))),
    folded > 0 && quiet(`${count(folded, isGas ? 'node' : 'bus')} on short side branches are folded away, and their risk shows where they hang. Zoom in to see them.`),
  ];
}

function limitTable(limits, {currency}) {
  if (limits.length === 0) return quiet('No limit is at risk or binds in this step.');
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
