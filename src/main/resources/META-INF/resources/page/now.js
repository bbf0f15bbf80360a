// The step under way: what each unit and site is told and what it does, the exchange, the stores and the orders.
import {byId, el, quiet, show, table} from './dom.js';
import {openOrder} from './order.js';
import {KINDS, isOrder, keyOf, labelOf, restrictionWords} from './parts.js';
import {statusNotice} from './step.js';
import {NONE, age, badge, number} from './words.js';

const FILTER_FROM = 20;
const MOST_ROWS = 200;
/** A reading comes when its step has ended, so one is late only after a second step has. */
const FRESH_STEPS = 2;
const NOTABLE_SHARE = 0.02;
const TROUBLES = {'not-following': 'Not following', tripped: 'Tripped', outage: 'Tripped', 'store-level': 'Level in doubt'};

/** A button may have been drawn some polls ago, and the dialog needs the present steps. */
let latest = null;

export function showNow(view) {
  latest = view;
  const {layout, present, hours, clock} = view;
  const {step, restrictions, restrictionsOmitted, writable} = present;
  const told = hours.find(each => each.start === step.start)?.setpoints ?? {status: step.status, reasons: []};
  show(byId('now-status'), [told.status, told.reasons], () => statusNotice(told));

  const parts = [...step.units, ...step.sites];
  const filter = byId('plant-filter');
  filter.hidden = parts.length < FILTER_FROM && !filter.value;
  const rows = parts.filter(({part}) => labelOf(part).toLowerCase().includes(filter.value.toLowerCase())).map(each => row(each, view));
  // In a long list, what needs attention must not be out of sight.
  if (parts.length >= FILTER_FROM) rows.sort((a, b) => b.troubles.length - a.troubles.length);
  show(byId('plant'), [layout.id, rows.slice(0, MOST_ROWS), rows.length, writable], () => (parts.length === 0 ? quiet('This system has no units and no sites.') : [
    plantTable(rows.slice(0, MOST_ROWS), writable),
    rows.length > MOST_ROWS && quiet(`And ${rows.length - MOST_ROWS} more, which the search finds.`),
  ]));

  const grids = step.grids.map(grid => ({...grid, when: when(grid.reading, view)}));
  show(byId('exchange'), grids, () => grids.map(exchange));
  const stores = step.units.filter(unit => unit.store).map(({part, store}) => ({part, ...store, when: when(store.level, view)}));
  byId('stores-card').hidden = stores.length === 0;
  show(byId('stores'), [stores, step.end, clock.zone], () => el('div', {class: 'scroll'}, stores.map(store => level(store, clock.time(step.end)))));

  byId('new-order').hidden = !writable;
  const inForce = restrictions.map(each => ({...each, begun: new Date(each.from) <= new Date(view.now)}));
  show(byId('orders'), [inForce, restrictionsOmitted, writable, clock.zone], () => (inForce.length === 0 ? quiet('None. The plan decides everything.') : [
    el('ul', {class: 'scroll'}, inForce.map(each => order(each, writable, clock))),
    restrictionsOmitted > 0 && quiet(`And ${restrictionsOmitted} later ones.`),
  ]));
}

/** When a reading was taken, and its age if it is late. */
function when(reading, {layout, now, clock}) {
  if (!reading) return null;
  const seconds = (new Date(now) - new Date(reading.end)) / 1000;
  return {
    text: reading.start === reading.end ? `at ${clock.time(reading.end)}` : `${clock.time(reading.start)}–${clock.time(reading.end)}`,
    late: seconds > FRESH_STEPS * 60 * layout.stepMinutes + 60 && `${age(seconds)} old`,
  };
}

const taken = time => (time.late ? badge('degraded', time.late) : time.text);

function row(part, view) {
  const troubles = view.present.alarms.filter(({kind, subject}) => kind in TROUBLES && subject === labelOf(part.part));
  return {...part, when: when(part.reading, view), troubles: troubles.map(({kind}) => kind)};
}

export const nameCell = ({part, kind, input}) => [el('b', {}, labelOf(part)), el('small', {}, KINDS[kind] ?? kind, input && `, MW of ${input}`)];

export function setpointCell({part, setpointMw, capMw, reason, follows}) {
  if (reason == null) return NONE;
  if (part.key === 'site') return capMw == null ? 'no cap' : `≤ ${number(capMw)}`;
  return [setpointMw === 0 ? 'off' : number(setpointMw), follows && el('small', {}, 'follows heat')];
}

function readingCell({reading, when: time, setpointMw, maxMw}) {
  if (!reading) return el('span', {class: 'quiet'}, 'none');
  const toldOtherwise = reading.toldMw != null && Math.abs(reading.toldMw - setpointMw) > NOTABLE_SHARE * maxMw;
  return [number(reading.value), el('small', {}, taken(time)), toldOtherwise && el('small', {}, `told ${number(reading.toldMw)} then`)];
}

const plantTable = (rows, writable) => table('Units and sites', [
  {title: 'Unit or site', cell: nameCell},
  {title: 'Setpoint', unit: 'MW', numeric: true, cell: setpointCell},
  {title: 'Reading', unit: 'MW', numeric: true, cell: readingCell},
  {
    title: 'Why',
    cell: ({troubles, reason}) => [troubles.map(kind => [badge(kind === 'store-level' ? 'degraded' : 'infeasible', TROUBLES[kind]), ' ']), reason],
  },
  writable && {
    title: 'Act',
    cell: ({part}) => el('button', {
      type: 'button', 'data-key': `order ${keyOf(part)}`, 'aria-label': `Order for ${labelOf(part)}`, onclick: () => openOrder(latest, part),
    }, 'Order…'),
  },
].filter(Boolean), rows);

const bar = (share, kind, ...marks) => el('div', {class: `bar ${kind}`, 'aria-hidden': true},
  el('span', {style: `width:${100 * Math.max(0, Math.min(1, share))}%`}),
  marks.filter(mark => mark != null).map(mark => el('i', {style: `left:${100 * mark}%`})));

function exchange({part, importMaxMw, exportMaxMw, reading, when: time}) {
  const limits = [['import', importMaxMw], ['export', exportMaxMw]]
    .map(([way, mw]) => (mw == null ? `no ${way} limit` : `${way} up to ${number(mw)} MW`)).join(', ');
  if (!reading) return el('div', {class: 'gauge-row'}, el('p', {}, el('b', {}, part.id), ' has no reading'), el('small', {}, limits));
  const [way, limitMw] = reading.value < 0 ? ['exports', exportMaxMw] : ['imports', importMaxMw];
  const over = limitMw != null && Math.abs(reading.value) > limitMw + 0.005;
  return el('div', {class: 'gauge-row'},
    el('p', {}, el('b', {}, part.id), ` ${way} `, el('big', {}, number(Math.abs(reading.value))), limitMw == null ? ' MW' : ` of ${number(limitMw)} MW `,
      over && badge('degraded', 'Above the present limit')),
    limitMw > 0 && bar(Math.abs(reading.value) / limitMw, over ? 'over' : 'low'),
    el('small', {}, taken(time), ` · ${limits}`));
}

function level({part, capacityMwh, plannedMwh, level: read, when: time}, stepEnd) {
  return el('div', {class: 'gauge-row'},
    el('p', {}, el('b', {}, labelOf(part)), read ? [' holds ', el('big', {}, number(read.value, 1))] : ' has no reading,', ` of ${number(capacityMwh, 1)} MWh`),
    capacityMwh > 0 && bar((read?.value ?? 0) / capacityMwh, 'low', plannedMwh == null ? null : plannedMwh / capacityMwh),
    el('small', {}, read && [taken(time), ' · '], plannedMwh == null ? 'no plan' : `the mark is the ${number(plannedMwh, 1)} planned for ${stepEnd}`));
}

function order(restriction, writable, clock) {
  const {part, kind, from, until, begun, by} = restriction;
  const words = isOrder(restriction) ? 'Lift…' : kind === 'outage' ? 'End…' : 'Change…';
  return el('li', {},
    el('p', {}, el('b', {}, labelOf(part)), ` ${restrictionWords(restriction).replace(/^./, first => first.toLowerCase())}`,
      el('small', {}, begun ? 'Until ' : `From ${clock.dated(from)} until `, clock.dated(until), by ? `, by ${by}` : ', from a feed')),
    writable && el('button', {
      type: 'button', 'data-key': `end ${keyOf(part)} ${kind} ${until}`, 'aria-label': `${words} ${labelOf(part)}: ${restrictionWords(restriction)}`,
      onclick: () => openOrder(latest, part, restriction),
    }, words));
}

byId('new-order').addEventListener('click', () => openOrder(latest));
