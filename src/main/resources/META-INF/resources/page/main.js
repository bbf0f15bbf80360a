// Polls the daemon, holds what the operator has chosen, and has the chosen view drawn.
import {showAlarms, showTitle} from './alarms.js';
import {get, ofSystem} from './api.js';
import {showControllers} from './controllers.js';
import {byId, el, show} from './dom.js';
import {showHorizon} from './horizon.js';
import {showLog} from './log.js';
import {showNetwork} from './network.js';
import {showNow} from './now.js';
import {showReasons} from './reasons.js';
import {showRecord} from './record.js';
import {showRunning} from './running.js';
import {showSession} from './session.js';
import {showSetpoints} from './setpoints.js';
import {showHeadline, showHours} from './step.js';
import {showOverall, showSystems, worstFirst} from './systems.js';
import {showTrust} from './trust.js';
import {clockOf} from './words.js';

const POLL_MS = 2000;
const FIRST_EVENTS = 100;
const ALL_EVENTS = 2000;

const VIEWS = {
  now: {title: 'Now', parts: [showNow, showRunning]},
  plan: {title: 'Plan', parts: [showHeadline, showStrip, showSetpoints, showReasons, showNetwork, showControllers, showHorizon]},
  log: {title: 'Log', parts: [showLog]},
  trust: {title: 'Trust', parts: [showRecord, showTrust]},
};

let overview = null;
let detail = null;
let systemId = null;
let chosenStart = null;
let eventsAsked = FIRST_EVENTS;
let latestPoll = 0;
let timer;

const inAddress = name => new URLSearchParams(location.hash.slice(1)).get(name);

const viewName = () => (Object.hasOwn(VIEWS, inAddress('view') ?? '') ? inAddress('view') : 'now');

/** A town's layout and schedule take megabytes, so they are fetched only when they have changed. */
async function fetchDetail({id, version}) {
  const known = id === systemId && detail?.version === version;
  const [layout, schedule, present, inputs, record, rejected, log] = await Promise.all([
    known ? detail.layout : get(ofSystem(id)),
    known ? detail : get(ofSystem(id, '/schedule')),
    ...['/now', '/inputs', '/record'].map(path => get(ofSystem(id, path))),
    get(`rejections?system=${encodeURIComponent(id)}`),
    get(ofSystem(id, `/events?limit=${eventsAsked}`)),
  ]);
  return {version, layout, hours: schedule.hours, present, inputs, record, rejections: rejected.rejections, events: log.events, eventsAsked};
}

/** The system in the address, else the one already shown, else the one that most needs attention. */
function wantedSystem(systems) {
  return [inAddress('system'), systemId].find(id => systems.some(system => system.id === id)) ?? worstFirst(systems)[0]?.id ?? null;
}

async function poll() {
  clearTimeout(timer);
  const mine = ++latestPoll;
  try {
    const list = await get('systems');
    const id = wantedSystem(list.systems);
    const found = id === null ? null : await fetchDetail(list.systems.find(system => system.id === id));
    if (mine !== latestPoll) return;
    if (id !== systemId) {
      [chosenStart, eventsAsked] = [null, FIRST_EVENTS];
      for (const search of document.querySelectorAll('main input')) search.value = '';
      scrollTo(0, 0);
    }
    [overview, detail, systemId] = [list, found, id];
    warn(list.connected ? null : 'Leeway has no contact with Kafka. What you see may be out of date.');
    draw();
  } catch (error) {
    if (mine !== latestPoll) return;
    console.warn(error);
    const since = overview ? ` since ${clock().seconds(overview.now)}` : '';
    warn(`No contact with Leeway${since}. What you see may be out of date. Trying again…`);
  }
  timer = setTimeout(poll, POLL_MS);
}

function warn(text) {
  document.body.classList.toggle('stale', text !== null);
  if (text !== null) showOverall([['infeasible', 'Out of date']]);
  show(byId('contact'), text, () => text && el('p', {}, el('span', {'aria-hidden': true}, '⚠ '), text));
}

const clock = () => clockOf(detail?.layout.timeZone ?? 'UTC');

function showStrip(view) {
  showHours(view, start => {
    chosenStart = start === view.summary.start ? null : start;
    draw();
  });
}

function showViews(shown) {
  for (const name of Object.keys(VIEWS)) byId(`${name}-view`).hidden = name !== shown;
  show(byId('views'), [systemId, shown], () => Object.entries(VIEWS).map(([view, {title}]) =>
    el('a', {href: `#${new URLSearchParams({system: systemId, view})}`, 'aria-current': view === shown ? 'page' : null, 'data-key': `view ${view}`}, title)));
}

function draw() {
  if (overview === null) return;
  const times = clock();
  byId('clock').textContent = `${times.day(overview.now)}, ${times.seconds(overview.now)} · ${times.zone}`;
  showSystems(overview, systemId, viewName());
  byId('system').hidden = detail === null;
  byId('nothing').hidden = detail !== null;
  byId('nothing').textContent = 'There are no systems. Put a system file in the folder that Leeway watches.';
  if (detail === null) return;

  const summary = overview.systems.find(system => system.id === systemId);
  const coming = detail.hours.find(hour => hour.start === summary.start);
  const hour = detail.hours.find(each => each.start === chosenStart) ?? coming;
  const view = {...detail, summary, hour, coming, clock: times, now: overview.now};
  showSession(detail.present.writable);
  showViews(viewName());
  for (const part of [showTitle, showAlarms, ...VIEWS[viewName()].parts]) part(view);
}

addEventListener('hashchange', () => {
  draw();
  poll();
});
addEventListener('resize', draw);
for (const search of document.querySelectorAll('.frame input')) search.addEventListener('input', draw);
for (const choice of document.querySelectorAll('.frame select')) choice.addEventListener('change', draw);
byId('older').addEventListener('click', () => {
  eventsAsked = ALL_EVENTS;
  byId('log-filter').focus({preventScroll: true});
  poll();
});
byId('skip').addEventListener('click', () => byId('title').focus());
document.addEventListener('visibilitychange', poll);
poll();
