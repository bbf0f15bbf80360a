// The charts of the steps ahead.
import {showChart} from './chart.js';
import {byId, el, show} from './dom.js';
import {demandName, electricDemands, heatDemands} from './words.js';

const COLOURS = {blue: '#1f6fb2', orange: '#d9730d', green: '#1b8a6b', purple: '#8659b5', dark: '#1c2733', grey: '#7d8a97', teal: '#0e7c86', brown: '#8a5a2b'};
const DASHES = ['solid', 'dashed', 'dotted'];
const PAST_HOURS = 12;
const MOST_STORES = 6;

/** Where each kind of farm is found. Only the wind has a stated total. */
const WIND = {choice: 'farm', inLayout: 'sites', inRisk: 'windSites', list: 'wind', total: 'windTotalMw'};
const SUN = {choice: 'solar-farm', inLayout: 'solarSites', inRisk: 'solarSites', list: 'solar'};

const total = values => (values.some(value => value == null) ? null : values.reduce((sum, value) => sum + value, 0));
const named = (things, id) => things?.find(thing => thing.id === id);

export function showHorizon(view) {
  const {layout, hours, hour, clock} = view;
  const common = {starts: hours.map(each => each.start), clock, chosen: hour?.start, decimals: 2};
  const of = pick => hours.map(each => pick(each.risk));
  showChart(byId('wind-chart'), {...common, unit: 'MW', ...farms(view, WIND)});
  showChart(byId('sun-chart'), {...common, unit: 'MW', ...farms(view, SUN)});
  showChart(byId('demand-chart'), {...common, ...demand('demand', of(electricDemands))});
  showChart(byId('heat-demand-chart'), {...common, ...demand('heat-demand', of(heatDemands))});
  showChart(byId('heat-chart'), {...common, unit: 'MW', series: heat(of)});
  showChart(byId('store-chart'), {...common, unit: 'MWh', series: stores(of)});
  showChart(byId('price-chart'), {...common, unit: `${layout.currency}/MWh`, series: [
    {name: 'Import', kind: 'line', step: true, colour: COLOURS.blue, values: of(risk => risk.prices.import)},
    {name: 'Export', kind: 'line', step: true, dash: 'dashed', colour: COLOURS.green, values: of(risk => risk.prices.export)},
    {name: 'Gas', kind: 'line', step: true, dash: 'dotted', colour: COLOURS.orange, values: of(risk => risk.prices.gas)},
    ...(hours[0]?.risk.fuels ?? []).map(({id}, i) => (
      {name: id, kind: 'line', step: true, dash: DASHES[i % DASHES.length], colour: COLOURS.brown, values: of(risk => named(risk.fuels, id)?.pricePerMwh ?? null)})),
  ]});
  showChart(byId('cost-chart'), {...common, unit: layout.currency, decimals: 0, series: [
    {name: 'Expected', kind: 'bar', colour: COLOURS.blue, values: of(risk => risk.expectedCost)},
    {name: 'Mean of the worst 5% of outcomes', kind: 'dots', colour: COLOURS.dark, values: of(risk => risk.costCvar95)},
  ]});
}

/** Fills a drop-down list with [value, text] pairs, and returns the value that is chosen. */
function choose(id, options) {
  const choice = byId(id);
  show(choice, options, () => options.map(([value, text]) => el('option', {value}, text)));
  choice.hidden = options.length < 2;
  return choice.value;
}

const ranges = values => [
  {name: '98% range', kind: 'band', colour: '#dcebf7', values: values(q => [q.q01, q.q99])},
  {name: '90% range', kind: 'band', colour: '#aacdea', values: values(q => [q.q05, q.q95])},
  {name: 'Median', kind: 'line', colour: COLOURS.blue, values: values(q => q.q50)},
];

function farms({layout, hours, inputs}, kind) {
  const all = layout[kind.inLayout];
  const chosen = choose(kind.choice, [...(kind.total && all.length > 1 ? [['', 'All farms']] : []), ...all.map(({id}) => [id, id])]);
  const sites = all.filter(site => !chosen || site.id === chosen);
  if (sites.length === 0) return {series: []};

  const pastStarts = (inputs[kind.list][0]?.hours ?? []).map(each => each.start)
    .filter(start => !hours.some(each => each.start === start)).slice((-PAST_HOURS * 60) / layout.stepMinutes);
  const past = pastStarts.map(start => sites.map(({id}) => named(inputs[kind.list], id)?.hours.find(each => each.start === start)));
  const [noPast, noFuture] = [past, hours].map(list => list.map(() => null));
  const outlooks = hours.map(({risk}) => (chosen ? named(risk[kind.inRisk], chosen)?.availableMw : risk[kind.total]));
  const ahead = pick => [...noPast, ...outlooks.map(outlook => (outlook ? pick(outlook) : null))];
  const behind = field => [...past.map(farms => total(farms.map(farm => farm?.[field]))), ...noFuture];
  const ceiling = caps => (caps.every(cap => cap == null) ? null : total(caps.map((cap, i) => cap ?? sites[i].ratedMw)));
  const caps = [
    ...past.map(farms => ceiling(farms.map(farm => farm?.capMw))),
    ...hours.map(({setpoints}) => ceiling(sites.map(({id}) => named(setpoints[kind.list], id)?.capMw))),
  ];
  const series = [
    ...ranges(ahead),
    {name: sites.length > 1 ? 'Caps, with uncapped farms at their rating' : 'Cap', kind: 'line', step: true, dash: 'dashed', colour: COLOURS.orange, values: caps},
    {name: 'Last forecast', kind: 'line', dash: 'dotted', colour: COLOURS.grey, values: behind('forecastMw')},
    {name: 'Observed', kind: 'dots', colour: COLOURS.dark, values: behind('observedMw')},
  ];
  return {
    starts: [...pastStarts, ...hours.map(each => each.start)],
    series: series.filter(each => each.values.some(value => value != null)),
  };
}

function demand(choice, steps) {
  const names = [...new Set(steps.flat().map(demandName))];
  const chosen = choose(choice, names.map(name => [name, name]));
  const outlooks = steps.map(demands => demands.find(each => demandName(each) === chosen));
  const forecast = {name: 'Forecast', kind: 'line', dash: 'dotted', colour: COLOURS.dark, values: outlooks.map(each => each?.forecast ?? null)};
  return {
    unit: outlooks.find(Boolean)?.unit,
    series: names.length ? [...ranges(pick => outlooks.map(each => (each ? pick(each.quantiles) : null))), forecast] : [],
  };
}

function heat(of) {
  const sources = [
    {name: 'CHP', field: 'chp', colour: COLOURS.orange},
    {name: 'Heat pumps', field: 'heatPump', colour: COLOURS.blue, hatch: 45},
    {name: 'Boilers', field: 'boiler', colour: COLOURS.purple, hatch: -45},
    {name: 'Electric boilers', field: 'electricBoiler', colour: COLOURS.teal, hatch: 180},
    {name: 'Waste or solar heat', field: 'heatSource', colour: COLOURS.grey},
    {name: 'From stores (below 0: into them)', field: 'store', colour: COLOURS.green, hatch: 90},
  ].map(source => ({...source, kind: 'bar', values: of(risk => risk.heatMw[source.field] ?? 0)}));
  const demand = {name: 'Demand', kind: 'line', step: true, colour: COLOURS.dark, values: of(risk => risk.heatMw.demand)};
  return [...sources, demand].filter(each => each.values.some(value => value !== 0));
}

const STORES = [{kind: 'heatStore', word: 'heat store', all: 'All heat stores'}, {kind: 'battery', word: 'battery', all: 'All batteries'}];

/** What an earlier version published has only a level for each kind. */
const levelsIn = risk => risk.stores.flatMap(hub =>
  (hub.units ?? STORES.map(({kind}) => ({id: kind, kind, storedMwh: hub[`${kind}Mwh`]})).filter(store => store.storedMwh != null))
    .map(store => ({...store, hub: hub.id})));

/** One line for each store, or for each kind where there are too many to tell apart. */
function stores(of) {
  const steps = of(levelsIn);
  const kinds = STORES.map(({kind, word, all}) => ({
    all,
    each: (steps[0] ?? []).filter(store => store.kind === kind).map(({hub, id}) => ({
      name: `${hub} ${id === kind ? word : id}`,
      values: steps.map(levels => levels.find(store => store.hub === hub && store.id === id)?.storedMwh ?? null),
    })),
  })).filter(kind => kind.each.length > 0);
  const summed = ({all, each}) => ({name: all, values: each[0].values.map((_, i) => total(each.map(store => store.values[i])))});
  const singles = kinds.flatMap(kind => kind.each);
  return (singles.length <= MOST_STORES ? singles : kinds.map(summed))
    .map((line, i) => ({...line, kind: 'line', colour: Object.values(COLOURS)[i], dash: DASHES[i % DASHES.length]}));
}
