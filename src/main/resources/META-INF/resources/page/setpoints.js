// What the chosen step tells the hubs, the farms and the tap changers.
import {byId, el, quiet, show, table} from './dom.js';
import {KINDS} from './parts.js';
import {NONE, count, heatDemands, number, stepWord} from './words.js';

const UNITS = [
  {unit: 'chp', field: 'chpGasMw', measure: 'MW gas'},
  {unit: 'heatPump', field: 'heatPumpPowerMw', measure: 'MW electric'},
  {unit: 'boiler', field: 'boilerGasMw', measure: 'MW gas'},
  {unit: 'heatStore', field: 'heatStoreMw', measure: 'MW in'},
  {unit: 'battery', field: 'batteryMw', measure: 'MW in'},
  {unit: 'powerToGas', field: 'powerToGasMw', measure: 'MW electric'},
].map(kind => ({...kind, title: KINDS[kind.unit]}));
const REACTIVE_UNITS = [{field: 'chpMvar', title: 'CHP'}, {field: 'batteryMvar', title: 'Battery'}];
const CONTROLS = {'site-reactive-power': 'Farms\' reactive power', 'hub-reactive-power': 'Hubs\' reactive power', 'tap-changers': 'Tap changers'};
const MOST_GAS_SOURCES = 12;

export function showSetpoints({version, layout, hour}) {
  show(byId('setpoints'), [layout.id, version, hour?.start], () => {
    if (!hour) return quiet('No setpoints yet.');
    // What an earlier version published lacks some lists.
    const {hubs, wind, solar = [], grids = [], transformers = [], heatLinks = [], gasSources} = hour.setpoints;
    const {controlSavings = []} = hour.risk;
    const taps = [...grids.map(grid => ({...grid, id: `Grid at ${grid.bus}`})), ...transformers];
    const plain = hubs.filter(fitsOneRow);
    return [
      hubs.length === 0 && quiet('This system has no hubs.'),
      plain.length > 0 && hubTable(layout, plain),
      hubs.filter(hub => !fitsOneRow(hub)).map(unitTable),
      heatLinks.length > 0 && linkTable(heatLinks),
      followerTable(hubs, hour.risk),
      wind.length + solar.length > 0 && farmTable(layout, [...wind, ...solar], hour.risk),
      taps.length > 0 && tapTable(taps),
      controlSavings.length > 0 && savingsTable(layout, controlSavings),
      gasSources.length > 0 && quiet('Gas supply: ',
        gasSources.slice(0, MOST_GAS_SOURCES).map(({id, supplyMw}) => `${id} ${number(supplyMw)} MW`).join(', '),
        gasSources.length > MOST_GAS_SOURCES && ` and ${gasSources.length - MOST_GAS_SOURCES} more`),
    ];
  });
}

const faint = text => el('span', {class: 'quiet'}, text);

/** Whether each of its units has a column among the hubs'. */
const fitsOneRow = ({units = []}) => units.every(({id, kind}) => id === kind && UNITS.some(({unit}) => unit === kind));

function unitTable({id, units}) {
  const output = field => unit => (unit[field] === 0 ? faint(NONE) : number(unit[field], 3));
  return table(`Unit setpoints of ${id}`, [
    {title: `${id}: ${count(units.length, 'unit')}`, cell: unit => [unit.id, el('small', {}, KINDS[unit.kind] ?? unit.kind)]},
    {title: 'Input', unit: 'MW', numeric: true, cell: unit => (unit.running ? number(unit.inputMw, 3) : faint('off'))},
    {title: 'Electricity', unit: 'MW out', numeric: true, cell: output('electricityMw')},
    {title: 'Heat', unit: 'MW out', numeric: true, cell: output('heatMw')},
    units.some(unit => 'mvar' in unit) && {title: 'Reactive', unit: 'Mvar fed in', numeric: true, cell: unit => number(unit.mvar, 3)},
  ].filter(Boolean), units);
}

function followerTable(hubs, risk) {
  const ranges = new Map(heatDemands(risk).map(({id, quantiles}) => [id, `${number(quantiles.q05)}–${number(quantiles.q95)}`]));
  const rows = hubs.filter(({id, follows}) => follows && (follows.length > 0 || ranges.has(id)));
  const name = id => UNITS.find(({unit}) => unit === id)?.title ?? id;
  return rows.length > 0 && table('Units that follow the heat', [
    {title: 'Heat at', cell: hub => hub.id},
    {title: 'Is followed by', unit: 'in this order', cell: ({follows}) => follows.map(name).join(', ') || faint('no unit')},
    ranges.size > 0 && {title: 'Demand', unit: 'MW, 90% range', numeric: true, cell: hub => ranges.get(hub.id) ?? faint('taken as exact')},
  ].filter(Boolean), rows);
}

const linkTable = links => table('Heat links', [
  {title: count(links.length, 'heat link'), cell: link => [link.id, el('small', {}, `${link.from} to ${link.to}`)]},
  {title: 'Sent', unit: 'MW', numeric: true, cell: link => number(link.sentMw, 3)},
  {title: 'Arriving', unit: 'MW', numeric: true, cell: link => number(link.arrivingMw, 3)},
], links);

function hubTable(layout, points) {
  const fitted = new Map(layout.hubs.map(hub => [hub.id, hub.units]));
  const cell = (point, {unit, field}) => {
    if (!fitted.get(point.id)?.includes(unit)) return faint(NONE);
    return Math.abs(point[field]) < 0.0005 ? faint('off') : number(point[field], 3);
  };
  const columns = UNITS
    .filter(({unit}) => points.some(({id}) => fitted.get(id)?.includes(unit)))
    .map(kind => ({title: kind.title, unit: kind.measure, numeric: true, cell: point => cell(point, kind)}));
  const reactive = REACTIVE_UNITS
    .filter(({field}) => points.some(point => field in point))
    .map(({field, title}) => ({title, unit: 'Mvar fed in', numeric: true, cell: point => number(point[field], 3)}));
  return table('Hub setpoints', [{title: count(points.length, 'hub'), cell: point => point.id}, ...columns, ...reactive], points);
}

function farmTable(layout, farms, {windSites, solarSites = []}) {
  const outlook = new Map([...windSites, ...solarSites].map(site => [site.id, site]));
  const sites = [...layout.sites, ...layout.solarSites];
  const fixed = new Set(sites.filter(site => !site.curtailable).map(site => site.id));
  const range = ({q05, q95}) => `${number(q05, 1)}–${number(q95, 1)}`;
  const cap = ({id, capMw}) => (capMw == null ? faint(fixed.has(id) ? 'takes none' : 'none') : number(capMw, 3));
  return table('Farm setpoints', [
    {title: count(farms.length, 'farm'), cell: farm => farm.id},
    {title: 'Cap', unit: 'MW', numeric: true, cell: cap},
    sites.some(site => site.minPowerFactor < 1) && {title: 'Reactive', unit: 'Mvar per MW', numeric: true, cell: farm => number(farm.mvarPerMw, 3)},
    {title: 'Available', unit: 'MW, 90% range', numeric: true, cell: farm => range(outlook.get(farm.id).availableMw)},
    {title: 'Curtailed', unit: 'MWh expected', numeric: true, cell: farm => number(outlook.get(farm.id).expectedCurtailmentMwh)},
  ].filter(Boolean), farms);
}

const tapTable = taps => table('Tap changers', [
  {title: count(taps.length, 'tap changer'), cell: tap => tap.id},
  {title: 'Position', numeric: true, cell: tap => (tap.position == null ? faint('automatic') : number(tap.position, 0))},
  {title: 'Voltage to hold', unit: 'p.u.', numeric: true, cell: tap => number(tap.voltagePu ?? tap.targetPu, 4)},
], taps);

const savingsTable = (layout, savings) => table('What each control saves', [
  {title: 'Voltage control', cell: ({control}) => CONTROLS[control] ?? control},
  {
    title: 'Saves about', unit: `${layout.currency} this ${stepWord(layout)}`, numeric: true,
    cell: ({cost}) => (cost == null ? 'the limits need it' : number(cost)),
  },
], savings);
