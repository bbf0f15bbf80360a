// The dialog that gives or lifts an order. It shows the cost first, and any change to the form takes that back.
import {ofSystem, post} from './api.js';
import {byId, el, quiet} from './dom.js';
import {isOrder, keyOf, labelOf} from './parts.js';
import {asWriter, openDialog, say} from './session.js';
import {count, number} from './words.js';

const USUAL_HOURS = 2;
const LATER_DAYS = [2, 3, 7, 30];

/** Each says what it sends, given the number in the form. */
const ACTIONS = {
  run: {words: 'Run', fields: () => ({mode: 'on'})},
  stop: {words: 'Stay off', fields: () => ({mode: 'off'})},
  fixed: {words: 'Hold a power', asks: 'Input in MW', fields: fixedMw => ({fixedMw})},
  cap: {words: 'Cap its power', asks: 'Cap in MW', fields: fixedMw => ({fixedMw})},
  lift: {words: 'Lift its orders', fields: () => ({mode: 'auto'})},
  outage: {words: 'Declare an outage', fields: () => ({available: 0})},
  derate: {words: 'Derate it', asks: 'Share in service, in percent', fields: share => ({available: share / 100})},
  repair: {words: 'Put it back in service', fields: () => ({available: 1})},
  'import-limit': {words: 'Limit the import', asks: 'Limit in MW', fields: importMaxMw => ({importMaxMw})},
  'export-limit': {words: 'Limit the export', asks: 'Limit in MW', fields: exportMaxMw => ({exportMaxMw})},
};

const [dialog, form] = [byId('order'), byId('order').querySelector('form')];
const [subject, action, amount, from, until] = ['part', 'action', 'amount', 'from', 'until'].map(name => byId(`order-${name}`));

let view = null;
let subjects = [];
let latestQuote = 0;

/** With a restriction, the form is filled in to end it. */
export function openOrder(shown, part, ending) {
  asWriter(() => {
    view = shown;
    subjects = subjectsOf(shown, part);
    byId('order-title').textContent = `An order for ${shown.layout.id}`;
    fill(subject, subjects.map(each => [keyOf(each.part), labelOf(each.part)]), part && keyOf(part));
    fillActions(ending && (isOrder(ending) ? 'lift' : ending.kind === 'outage' ? 'repair' : ending.kind));
    fillTimes(ending);
    forgetQuote();
    openDialog(dialog);
    if (part) action.focus();
  });
}

function subjectsOf({present: {step}, layout}, wanted) {
  const outages = ['outage', 'derate', 'repair'];
  const all = [
    ...step.units.map(unit => ({...unit, actions: [...(unit.store ? [] : ['run']), 'stop', 'fixed', 'lift', ...outages]})),
    ...step.sites.map(site => ({...site, minMw: 0, maxMw: site.ratedMw, actions: [...(site.curtailable ? ['cap'] : []), 'lift', ...outages]})),
    ...step.grids.map(grid => ({...grid, actions: ['import-limit', 'export-limit']})),
    ...layout.lines.filter(line => line.closed)
      .map(line => ({part: {key: 'line', id: line.id}, actions: line.limit == null ? ['outage', 'repair'] : outages})),
  ];
  return !wanted || all.some(each => keyOf(each.part) === keyOf(wanted)) ? all : [...all, {part: wanted, actions: ['outage', 'repair']}];
}

const chosen = () => subjects.find(each => keyOf(each.part) === subject.value);

function fill(select, options, value) {
  select.replaceChildren(...options.map(([key, text]) => el('option', {value: key}, text)));
  if (options.some(([key]) => key === value)) select.value = value;
}

function fillActions(wanted) {
  fill(action, chosen().actions.map(key => [key, ACTIONS[key].words]), wanted);
  askAmount();
}

function askAmount() {
  const {asks} = ACTIONS[action.value];
  const {minMw, maxMw, store} = chosen();
  const range = ['fixed', 'cap'].includes(action.value) ? `, from ${number(minMw)} to ${number(maxMw)}${store ? ' (above 0 it charges)' : ''}` : '';
  amount.closest('label').hidden = amount.disabled = !asks;
  amount.value = '';
  byId('order-asks').textContent = `${asks}${range}`;
}

/** An order counts for every step that it touches, so only the turns of the steps are offered. */
function fillTimes(ending) {
  const {present: {step}, hours, clock} = view;
  const iso = time => new Date(time).toISOString();
  const option = time => [time, `${clock.day(time)}, ${clock.zoned(time)}`];
  const after = span => iso(Date.parse(step.end) + span * 3600e3);
  const ends = [step.end, ...hours.map(each => each.setpoints.end)].map(iso);
  const later = times => [...new Set(times.filter(Boolean).map(iso))].filter(time => time > iso(view.now)).sort().map(option);
  fill(from, [['', 'Now'], ...later([...ends, ending?.from])], ending && iso(ending.from));
  fill(until, later([...ends, after(USUAL_HOURS), ...LATER_DAYS.map(days => after(24 * days)), ending?.until]),
    ending ? iso(ending.until) : after(USUAL_HOURS));
}

function request() {
  const {key, id, unit} = chosen().part;
  return {[key]: id, unit: unit ?? undefined, start: from.value || undefined, end: until.value, ...ACTIONS[action.value].fields(amount.valueAsNumber)};
}

/** An urgent order need not wait for its cost, but that is the button which stands out only once the cost is known. */
function offer(priced, ...shown) {
  byId('order-cost').replaceChildren(...[feedWarning(), shown].flat(2).filter(Boolean));
  byId('order-send').textContent = priced ? 'Send' : 'Send without the cost';
  byId('order-send').classList.toggle('main', priced);
  byId('order-quote').classList.toggle('main', !priced);
}

function feedWarning() {
  const overruled = view.present.restrictions.some(each => keyOf(each.part) === subject.value && each.by == null
    && (action.value === 'lift' ? isOrder(each) : ['repair', 'derate'].includes(action.value) && each.kind === 'outage'));
  return overruled && el('p', {class: 'notice degraded'},
    'This overrules what a feed has said. If its cause still stands, the plan will be wrong until the feed says it again.');
}

function forgetQuote() {
  latestQuote++;
  offer(false);
}

const problem = error => el('p', {class: 'notice infeasible'}, error.message);

async function quote(event) {
  event.preventDefault();
  const mine = ++latestQuote;
  offer(false, quiet('Planning the horizon with it and without it…'));
  try {
    const found = await post(ofSystem(view.layout.id, '/quotes'), request());
    if (mine === latestQuote) offer(true, costOf(found));
  } catch (error) {
    if (mine === latestQuote) offer(false, problem(error));
  }
}

function costOf({cost, currency, until: horizon, infeasible, mendedSteps, moves}) {
  const {clock, present} = view;
  const amountOf = `${number(Math.abs(cost), Math.abs(cost) < 10 ? 2 : 0)} ${currency}`;
  const stores = new Set(present.step.units.filter(unit => unit.store).map(unit => keyOf(unit.part)));
  return [
    el('p', {class: 'cost'}, cost === 0 ? 'It adds no cost' : [cost > 0 ? 'It costs about ' : 'It saves about ', el('b', {}, amountOf)],
      ` up to ${clock.full(horizon)}, where the plan ends.`),
    infeasible.length > 0 && el('div', {class: 'notice infeasible'},
      el('strong', {}, 'It breaks a limit or leaves a demand unmet, and that has no price in the cost:'),
      el('ul', {}, infeasible.map(({start, reason}) => el('li', {}, `${clock.time(start)}: ${reason}`)))),
    mendedSteps > 0 && el('p', {}, `It makes ${count(mendedSteps, 'infeasible step')} feasible.`),
    moves.length > 0 && el('ul', {}, moves.map(({part, mwh}) =>
      el('li', {}, `${labelOf(part)} ${stores.has(keyOf(part)) ? 'gives' : 'takes'} ${number(Math.abs(mwh))} MWh ${mwh > 0 ? 'more' : 'less'}`))),
  ];
}

async function send() {
  if (!form.reportValidity()) return;
  const sent = `${labelOf(chosen().part)}: ${ACTIONS[action.value].words.toLowerCase()}`;
  latestQuote++;
  byId('order-send').disabled = true;
  try {
    await post(ofSystem(view.layout.id, '/orders'), request());
    dialog.close();
    say(`Sent (${sent}). It is in the log once Leeway has taken it.`);
  } catch (error) {
    if (dialog.open) offer(false, problem(error));
    else say(error.message, true);
  } finally {
    byId('order-send').disabled = false;
  }
}

subject.addEventListener('change', () => fillActions(action.value));
action.addEventListener('change', askAmount);
form.addEventListener('input', forgetQuote);
subject.addEventListener('change', forgetQuote);
form.addEventListener('submit', quote);
byId('order-send').addEventListener('click', send);
