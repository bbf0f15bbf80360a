// The list of systems, and the line that says whether all is well.
import {byId, el, show} from './dom.js';
import {STATUSES, badge, count, meter, shareOfAllowance} from './words.js';

const FILTER_FROM = 9;
const MOST_LISTED = 200;
const OF_PLANT = ['not-following', 'tripped'];

/** The worse of the step under way and the coming one. */
const statusOf = system => Object.keys(STATUSES).find(status => [system.status, system.underWay.status].includes(status));

const rank = system => (system.underWay.unacknowledged > 0 ? -1 : Object.keys(STATUSES).indexOf(statusOf(system)));

export const worstFirst = systems =>
  [...systems].sort((a, b) => rank(a) - rank(b) || a.id.localeCompare(b.id, 'en', {numeric: true}));

export function showOverall(overall) {
  document.title = ['Leeway', ...overall.map(([, text]) => text)].join(' · ');
  show(byId('overall'), overall, () => overall.map(([status, text]) => badge(status, text)));
}

export function showSystems({systems, fileProblems}, shownId, view) {
  const troubles = Object.keys(STATUSES)
    .map(status => [status, systems.filter(system => statusOf(system) === status).length])
    .filter(([status, n]) => status !== 'ok' && n > 0)
    .map(([status, n]) => [status, `${n} ${status}`]);
  const [alarms, unseen] = ['alarms', 'unacknowledged'].map(field => systems.reduce((sum, system) => sum + system.underWay[field], 0));
  if (alarms) troubles.unshift(unseen ? ['infeasible', count(unseen, 'new alarm')] : ['degraded', `${count(alarms, 'alarm')} standing`]);
  const later = systems.filter(system => statusOf(system) !== 'infeasible' && system.hoursInfeasible > 0).length;
  if (later) troubles.push(['degraded', `${later} infeasible in another step`]);
  const faulty = systems.filter(system => system.faults.length > 0).length;
  if (faulty) troubles.push(['infeasible', `${faulty} with a fault`]);
  const [disobeyed, doubted] = [true, false]
    .map(ofPlant => systems.filter(system => system.findings.some(({kind}) => OF_PLANT.includes(kind) === ofPlant)).length);
  if (disobeyed) troubles.push(['infeasible', `${disobeyed} with plant that does not follow`]);
  if (doubted) troubles.push(['degraded', `${doubted} with readings in doubt`]);
  const overPromise = systems.filter(system => system.overPromise).length;
  if (overPromise) troubles.push(['degraded', `${overPromise} riskier than promised`]);
  if (fileProblems.length) troubles.push(['degraded', count(fileProblems.length, 'broken file')]);
  const allWell = systems.length ? [['ok', systems.length > 1 ? `All ${systems.length} systems OK` : 'All is well']] : [];
  if (!document.body.classList.contains('stale')) showOverall(troubles.length ? troubles : allWell);

  const filter = byId('filter');
  filter.hidden = systems.length < FILTER_FROM && !filter.value;
  const matching = worstFirst(systems).filter(system => system.id.toLowerCase().includes(filter.value.toLowerCase()));
  const listed = matching.slice(0, MOST_LISTED).map(({version, ...shown}) => shown);
  show(byId('systems'), [listed, matching.length, shownId, view], () => [
    listed.map(system => item(system, system.id === shownId, view)),
    matching.length > listed.length && el('li', {class: 'quiet'}, `and ${matching.length - listed.length} more`),
  ]);

  show(byId('file-problems'), fileProblems, () => fileProblems.map(({file, problem}) =>
    el('div', {class: 'notice degraded'},
      el('strong', {}, `${file} cannot be used. Its last good version, if any, is still in use.`),
      el('pre', {}, problem))));
}

function item(system, shown, view) {
  const address = `#${new URLSearchParams({system: system.id, view})}`;
  const {alarms, unacknowledged} = system.underWay;
  const risk = system.riskRatio ? `Risk against allowance: ${shareOfAllowance(system.riskRatio)}` : 'No limit at risk';
  const others = ['Infeasible', 'Degraded']
    .filter(status => system[`hours${status}`] > 0)
    .map(status => el('small', {}, `${system[`hours${status}`]} of ${system.hoursScheduled} steps ${status.toLowerCase()}`));
  return el('li', {},
    el('a', {href: address, 'aria-current': shown ? 'page' : null, 'data-key': system.id},
      el('span', {class: 'name'}, system.id),
      badge(statusOf(system)),
      alarms > 0 && badge(unacknowledged ? 'infeasible' : 'degraded', count(alarms, 'alarm')),
      system.riskRatio != null && [meter(system.riskRatio), el('small', {class: 'risk'}, risk)],
      others,
      system.advisory && el('small', {}, 'Advisory'),
      system.faults.length > 0 && el('small', {}, count(system.faults.length, 'fault')),
      system.overPromise && el('small', {}, 'Riskier than promised')));
}
