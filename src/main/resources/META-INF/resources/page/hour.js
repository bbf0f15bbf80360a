// The chosen hour: its status and figures, the strip that chooses it, and its setpoints.
import {byId, el, quiet, show, table} from './dom.js';
import {NONE, STATUSES, badge, chance, count, limitName, limitsOf, number, percent, ratioOf, riskLevel} from './words.js';

const FIRST_REASONS = 4;

export function showHeadline({layout, summary, hour, coming, clock, now}) {
  const when = hour === coming ? 'Coming hour' : new Date(hour.start) <= new Date(now) ? 'Hour under way' : 'Later hour';
  show(byId('headline'), [layout.id, hour, summary.status, summary.reasons, when, clock.zone], () => {
    const {status, reasons} = hour?.setpoints ?? summary;
    return [
      el('div', {class: 'title'},
        el('h1', {}, layout.id),
        badge(status),
        hour && el('p', {},
          el('strong', {}, `${when}, ${clock.time(hour.start)}–${clock.time(hour.setpoints.end)}`),
          ` · revision ${hour.setpoints.revision}, issued ${clock.seconds(hour.setpoints.issuedAt)}`)),
      status !== 'ok' && el('div', {class: `notice ${status}`},
        el('strong', {}, STATUSES[status].meaning),
        list(reasons.slice(0, FIRST_REASONS)),
        reasons.length > FIRST_REASONS && el('details', {},
          el('summary', {'data-key': 'reasons'}, `${reasons.length - FIRST_REASONS} more`), list(reasons.slice(FIRST_REASONS)))),
      hour && tiles(hour.risk, layout.sites.length > 0),
    ];
  });
}

const list = texts => el('ul', {}, texts.map(text => el('li', {}, text)));

function tiles(risk, windy) {
  const [worst] = limitsOf(risk);
  const exported = risk.expectedExportMwh - risk.expectedImportMwh;
  const tile = (title, value, unit, note) =>
    el('div', {class: 'tile'}, el('dt', {}, title), el('dd', {}, el('b', {}, value), ` ${unit}`, el('small', {}, note)));
  return el('dl', {class: 'tiles'},
    worst?.probability
      ? tile('Highest risk', chance(worst.probability), `of ${percent(worst.allowed)} allowed`, limitName(worst))
      : tile('Highest risk', 'None', '', worst ? `${limitName(worst)} binds, and is held` : 'No limit is passed in any sample'),
    tile('Expected cost', number(risk.expectedCost, 0), risk.currency,
      `${number(risk.costCvar95, 0)} in the worst 5% of winds`),
    windy && tile('Available wind', number(risk.windTotalMw.q50, 1), 'MW',
      `90% between ${number(risk.windTotalMw.q05, 1)} and ${number(risk.windTotalMw.q95, 1)}`),
    tile(exported > 0 ? 'Expected export' : 'Expected import', number(Math.abs(exported), 1), 'MWh',
      `${number(risk.expectedCurtailmentMwh, 1)} curtailed, ${number(risk.expectedLossMwh, 1)} lost`),
    tile('Gas', number(risk.expectedGasMwh, 1), 'MWh', `${number(risk.expectedCarbonKg, 0)} kg CO₂ with imports`));
}

export function showHours({hours, hour, clock}, choose) {
  const slots = hours.map(({start, setpoints, risk}) =>
    ({start, status: setpoints.status, ratio: Math.max(0, ...risk.limits.map(ratioOf))}));
  const tabStop = hour?.start ?? slots[0]?.start;
  const move = (event, index) => {
    const to = {ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: slots.length - 1}[event.key];
    if (!slots[to]) return;
    event.preventDefault();
    byId('hours').children[to].focus();
    choose(slots[to].start);
  };
  show(byId('hours'), [slots, hour?.start, clock.zone], () => slots.map(({start, status, ratio}, index) => {
    const label = `${clock.full(start)}: ${STATUSES[status].word}, risk at ${percent(ratio, 0)} of its allowance`;
    return el('button', {
      type: 'button', class: `slot ${status}`, title: label, 'aria-label': label, 'data-key': start,
      'aria-pressed': start === hour?.start, tabindex: start === tabStop ? 0 : -1,
      onclick: () => choose(start), onkeydown: event => move(event, index),
    },
    el('span', {class: 'gauge'},
      el('span', {class: riskLevel(ratio), style: `height:${100 * Math.min(1, ratio)}%`}),
      status !== 'ok' && el('i', {}, STATUSES[status].sign)),
    clock.time(start).replace(':00', ''));
  }));
}

const UNITS = [
  {unit: 'chp', field: 'chpGasMw', title: 'CHP', measure: 'MW gas'},
  {unit: 'heatPump', field: 'heatPumpPowerMw', title: 'Heat pump', measure: 'MW electric'},
  {unit: 'boiler', field: 'boilerGasMw', title: 'Boiler', measure: 'MW gas'},
  {unit: 'heatStore', field: 'heatStoreMw', title: 'Heat store', measure: 'MW in'},
  {unit: 'battery', field: 'batteryMw', title: 'Battery', measure: 'MW in'},
  {unit: 'powerToGas', field: 'powerToGasMw', title: 'Power to gas', measure: 'MW electric'},
];

export function showSetpoints({layout, hour}) {
  show(byId('setpoints'), [layout.hubs, layout.sites, hour], () => {
    if (!hour) return quiet('No setpoints yet.');
    const {hubs, wind, gasSources} = hour.setpoints;
    return [
      hubs.length ? hubTable(layout, hubs) : quiet('This system has no hubs.'),
      wind.length > 0 && farmTable(layout, hour),
      gasSources.length > 0 && quiet('Gas supply: ', gasSources.map(({id, supplyMw}) => `${id} ${number(supplyMw)} MW`).join(', ')),
    ];
  });
}

const faint = text => el('span', {class: 'quiet'}, text);

function hubTable(layout, points) {
  const fitted = new Map(layout.hubs.map(hub => [hub.id, hub.units]));
  const cell = (point, {unit, field}) => {
    if (!fitted.get(point.id)?.includes(unit)) return faint(NONE);
    return Math.abs(point[field]) < 0.0005 ? faint('off') : number(point[field], 3);
  };
  const columns = UNITS
    .filter(({unit}) => layout.hubs.some(hub => hub.units.includes(unit)))
    .map(kind => ({title: kind.title, unit: kind.measure, numeric: true, cell: point => cell(point, kind)}));
  return table('Hub setpoints', [{title: count(points.length, 'hub'), cell: point => point.id}, ...columns], points);
}

function farmTable(layout, {setpoints, risk}) {
  const outlook = new Map(risk.windSites.map(site => [site.id, site]));
  const fixed = new Set(layout.sites.filter(site => !site.curtailable).map(site => site.id));
  const range = ({q05, q95}) => `${number(q05, 1)}–${number(q95, 1)}`;
  const cap = ({id, capMw}) => (capMw == null ? faint(fixed.has(id) ? 'takes none' : 'none') : number(capMw, 3));
  return table('Wind caps', [
    {title: count(setpoints.wind.length, 'wind farm'), cell: farm => farm.id},
    {title: 'Cap', unit: 'MW', numeric: true, cell: cap},
    {title: 'Available', unit: 'MW, 90% range', numeric: true, cell: farm => range(outlook.get(farm.id).availableMw)},
    {title: 'Curtailed', unit: 'MWh expected', numeric: true, cell: farm => number(outlook.get(farm.id).expectedCurtailmentMwh)},
  ], setpoints.wind);
}
