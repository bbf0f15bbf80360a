// Who runs when: a row for each unit, with a bar in each step that is as high as its load.
import {byId, el, groupBy, quiet, show, svg} from './dom.js';
import {isOrder, keyOf, labelOf, overlaps, restrictionWords} from './parts.js';
import {number} from './words.js';

const MOST_ROWS = 60;
const LABEL_PX = 56;
const LABEL_HOURS = [1, 2, 3, 4, 6, 12, 24];
const LEAST_MW = 0.0005;
/** A unit at a small load must still be seen to run. */
const LEAST_HEIGHT = 0.1;

export function showRunning({layout, version, hours, present: {step, restrictions}, clock, now}) {
  const card = byId('running-card');
  card.hidden = step.units.length === 0 || hours.length === 0;
  if (card.hidden) return;
  const width = byId('running').offsetWidth;
  const minute = Math.floor(Date.parse(now) / 60e3);
  show(byId('running'), [layout.id, version, restrictions, width, minute], () => {
    const [first, last] = [hours[0].start, hours.at(-1).setpoints.end].map(time => Date.parse(time));
    const place = time => Math.max(0, Math.min(100, (100 * (new Date(time) - first)) / (last - first)));
    const steps = hours.map(({setpoints}) => ({start: setpoints.start, end: setpoints.end, inputs: inputsOf(setpoints)}));
    const restricted = groupBy(restrictions.filter(each => overlaps(each, first, last)), each => keyOf(each.part));
    const plotPx = width - Math.min(170, 0.3 * width);
    return [
      step.units.slice(0, MOST_ROWS).map(unit => [
        el('span', {class: 'who', title: labelOf(unit.part)}, labelOf(unit.part)),
        lane(unit, steps, restricted.get(keyOf(unit.part)) ?? [], place, now, clock),
      ]),
      el('div', {class: 'axis', 'aria-hidden': true}, ticks(steps, (last - first) / 3600e3, plotPx, place, clock)),
      step.units.length > MOST_ROWS && quiet(`And ${step.units.length - MOST_ROWS} more units.`),
    ];
  });
}

const inputsOf = ({hubs, heatLinks = []}) => new Map([
  ...hubs.flatMap(({id, units = []}) => units.map(unit => [keyOf({key: 'hub', id, unit: unit.id}), unit.inputMw])),
  ...heatLinks.map(link => [keyOf({key: 'hub', id: link.from, unit: link.id}), link.sentMw]),
]);

function lane({part, maxMw, store}, steps, restrictions, place, now, clock) {
  const box = (start, end, attributes, title) =>
    svg('rect', {x: `${place(start)}%`, width: `${place(end) - place(start)}%`, y: 0, height: '100%', ...attributes}, svg('title', {}, title));
  const running = steps.map(({start, end, inputs}) => ({start, end, mw: inputs.get(keyOf(part)) ?? 0})).filter(({mw}) => Math.abs(mw) >= LEAST_MW);
  const bars = running.map(({start, end, mw}) => {
    const height = (store ? 50 : 100) * Math.min(1, Math.max(store ? 2 * LEAST_HEIGHT : LEAST_HEIGHT, Math.abs(mw) / maxMw));
    const top = store ? (mw > 0 ? 50 : 50 - height) : 100 - height;
    return box(start, end, {y: `${top}%`, height: `${height}%`, class: store && mw > 0 ? 'charge' : 'load'}, `${clock.full(start)}: ${number(mw)} MW`);
  });
  const held = restrictions.map(each => box(each.from, each.until, {class: isOrder(each) ? 'ordered' : 'out'}, restrictionWords(each)));
  const line = svg('line', {x1: `${place(now)}%`, x2: `${place(now)}%`, y1: 0, y2: '100%'});
  return svg('svg', {class: 'lane', role: 'img', 'aria-label': `${labelOf(part)} ${inWords(running, store, clock)}`}, held, bars, line);
}

function inWords(running, store, clock) {
  const spells = [];
  for (const {start, end, mw} of running) {
    const verb = !store ? 'runs' : mw > 0 ? 'charges' : 'discharges';
    if (spells.at(-1)?.end === start && spells.at(-1).verb === verb) spells.at(-1).end = end;
    else spells.push({verb, start, end});
  }
  return spells.map(({verb, start, end}) => `${verb} from ${clock.time(start)} to ${clock.time(end)}`).join(', ') || 'stays off';
}

/** Whole local hours, as many as there is room for. */
function ticks(steps, spanHours, plotPx, place, clock) {
  const every = LABEL_HOURS.find(hours => (plotPx * hours) / spanHours >= LABEL_PX) ?? 24;
  const labels = [];
  for (const [index, {start}] of steps.entries()) {
    const time = clock.time(start);
    const opensHour = index === 0 ? time.endsWith(':00') : time.slice(0, 2) !== clock.time(steps[index - 1].start).slice(0, 2);
    const px = (plotPx * place(start)) / 100;
    if (opensHour && parseInt(time, 10) % every === 0 && px + 0.75 * LABEL_PX <= plotPx && px - (labels.at(-1)?.px ?? -Infinity) >= 0.75 * LABEL_PX) {
      labels.push({px, start, text: time.startsWith('00:') ? clock.weekday(start) : time});
    }
  }
  return labels.map(({start, text}) => el('span', {style: `left:${place(start)}%`}, text));
}
