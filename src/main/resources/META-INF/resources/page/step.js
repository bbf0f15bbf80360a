// The chosen step: its status and figures, and the strip that chooses it.
import {byId, el, show} from './dom.js';
import {STATUSES, badge, chance, demandName, electricDemands, heatDemands, limitName, limitsOf, number, percent, ratioOf, riskLevel, stepWord} from './words.js';

const FIRST_REASONS = 4;
/** With more steps than this the strip's bars are thin, and only some have a time under them. */
const MOST_WIDE_SLOTS = 36;
const THIN_SLOT_LABEL_PX = 60;

export function showHeadline({layout, summary, hour, coming, clock, now}) {
  const when = `${hour === coming ? 'Coming' : new Date(hour.start) <= new Date(now) ? 'Current' : 'Later'} ${stepWord(layout)}`;
  const {from, until} = summary.awaitsReplan ?? {};
  const waits = Boolean(hour) && new Date(hour.start) < new Date(until) && new Date(hour.setpoints.end) > new Date(from);
  show(byId('headline'), [summary.id, summary.version, hour?.start, summary.status, when, clock.zone, waits], () => [
    hour && el('div', {class: 'title'},
      el('p', {},
        el('strong', {}, `${when}, ${clock.time(hour.start)}–${clock.time(hour.setpoints.end)}`),
        ` · revision ${hour.setpoints.revision}, issued ${clock.seconds(hour.setpoints.issuedAt)}`,
        waits && ' · waiting for its re-plan'),
      badge(hour.setpoints.status)),
    statusNotice(hour?.setpoints ?? summary),
    hour?.risk.notes?.length > 0 && el('div', {class: 'notice note'}, list(hour.risk.notes)),
    hour && tiles(hour.risk),
  ]);
}

export const statusNotice = ({status, reasons}) => status !== 'ok' && el('div', {class: `notice ${status}`},
  el('strong', {}, STATUSES[status].meaning),
  list(reasons.slice(0, FIRST_REASONS)),
  reasons.length > FIRST_REASONS && el('details', {},
    el('summary', {'data-key': 'reasons'}, `${reasons.length - FIRST_REASONS} more`), list(reasons.slice(FIRST_REASONS))));

const list = texts => el('ul', {}, texts.map(text => el('li', {}, text)));

function tiles(risk) {
  const [worst] = limitsOf(risk).filter(limit => limit.kind !== 'any-limit');
  const {solarSites = []} = risk;
  const demands = electricDemands(risk);
  const range = ({q05, q95}) => `90% between ${number(q05, 1)} and ${number(q95, 1)}`;
  const medianSum = quantiles => number(quantiles.reduce((sum, {q50}) => sum + q50, 0), 1);
  const exported = risk.expectedExportMwh - risk.expectedImportMwh;
  const tile = (title, value, unit, note) =>
    el('div', {class: 'tile'}, el('dt', {}, title), el('dd', {}, el('b', {}, value), ` ${unit}`, el('small', {}, note)));
  const demandTile = (title, loads) => loads.length > 0 && tile(title, medianSum(loads.map(demand => demand.quantiles)), 'MW',
    loads.length > 1 ? `The sum of ${loads.length} medians` : `${range(loads[0].quantiles)}, ${demandName(loads[0])}`);
  return el('dl', {class: 'tiles'},
    worst?.probability
      ? tile('Highest risk', chance(worst.probability), `of ${percent(worst.allowed)} allowed`, limitName(worst))
      : tile('Highest risk', 'None', demands.length ? '' : 'if demand is exact',
        worst ? `${limitName(worst)} binds, and is held` : 'No limit is passed in any sample'),
    (risk.anyLimitAllowed != null || risk.limits.length > 1) && tile('Joint risk', chance(risk.anyLimitProbability), '',
      risk.anyLimitAllowed == null ? 'No joint allowance is set' : `That any limit breaks; ${percent(risk.anyLimitAllowed)} is allowed`),
    tile('Expected cost', number(risk.expectedCost, 0), risk.currency,
      `${number(risk.costCvar95, 0)} in the worst 5% of outcomes`),
    risk.orderCost != null && tile('Cost of the orders', number(risk.orderCost, 0), risk.currency, 'In all the steps that are planned with this one'),
    risk.peakCost > 0 && tile('Peak charge', number(risk.peakCost, 0), risk.currency, 'Part of the cost: this step raises the month\'s peak'),
    risk.windSites.length > 0 && tile('Available wind', number(risk.windTotalMw.q50, 1), 'MW', range(risk.windTotalMw)),
    solarSites.length > 0 && tile('Available sun', medianSum(solarSites.map(site => site.availableMw)), 'MW',
      solarSites.length > 1 ? `The sum of ${solarSites.length} medians` : range(solarSites[0].availableMw)),
    demandTile('Demand', demands.filter(demand => demand.unit === 'MW')),
    demandTile('Heat demand', heatDemands(risk)),
    tile(exported > 0 ? 'Expected export' : 'Expected import', number(Math.abs(exported), 1), 'MWh',
      `${number(risk.expectedCurtailmentMwh, 1)} curtailed, ${number(risk.expectedLossMwh, 1)} lost`),
    tile('Gas', number(risk.expectedGasMwh, 1), 'MWh', `${number(risk.expectedCarbonKg, 0)} kg CO₂ with imports`));
}

export function showHours({hours, hour, clock}, choose) {
  const slots = hours.map(({start, setpoints, risk}) =>
    ({start, status: setpoints.status, ratio: ratioOf(limitsOf(risk)[0] ?? {})}));
  const thin = slots.length > MOST_WIDE_SLOTS;
  const labelHours = Math.ceil((new Date(slots.at(-1)?.start) - new Date(slots[0]?.start)) / 3600e3 / Math.min(12, byId('hours').offsetWidth / THIN_SLOT_LABEL_PX));
  const caption = time => (thin && (!time.endsWith(':00') || parseInt(time, 10) % labelHours) ? '' : time.replace(':00', ''));
  byId('hours').classList.toggle('thin', thin);
  const tabStop = hour?.start ?? slots[0]?.start;
  const move = (event, index) => {
    const to = {ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: slots.length - 1}[event.key];
    if (!slots[to]) return;
    event.preventDefault();
    byId('hours').children[to].focus();
    choose(slots[to].start);
  };
  show(byId('hours'), [slots, hour?.start, clock.zone, labelHours], () => slots.map(({start, status, ratio}, index) => {
    const label = `${clock.full(start)}: ${STATUSES[status].word}, risk at ${percent(ratio, 0)} of its allowance`;
    return el('button', {
      type: 'button', class: `slot ${status}`, title: label, 'aria-label': label, 'data-key': start,
      'aria-pressed': start === hour?.start, tabindex: start === tabStop ? 0 : -1,
      onclick: () => choose(start), onkeydown: event => move(event, index),
    },
    el('span', {class: 'gauge'},
      el('span', {class: riskLevel(ratio), style: `height:${100 * Math.min(1, ratio)}%`}),
      status !== 'ok' && el('i', {}, STATUSES[status].sign)),
    el('span', {class: 'time'}, caption(clock.time(start))));
  }));
}
