// Polls the daemon, holds what the operator has chosen, and has each part of the page drawn.
import {showControllers} from './controllers.js';
import {byId, el, show} from './dom.js';
import {showHorizon} from './horizon.js';
import {showNetwork} from './network.js';
import {showRecord} from './record.js';
import {showSetpoints} from './setpoints.js';
import {showHeadline, showHours} from './step.js';
import {showSystems, worstFirst} from './systems.js';
import {showTrust} from './trust.js';
import {clockOf} from './words.js';

const POLL_MS = 2000;
const PATIENCE_MS = 8000;

let overview = null;
let detail = null;
let systemId = null;
let chosenStart = null;
let latestPoll = 0;
let timer;

async function get(path) {
  const response = await fetch(`api/v1/${path}`, {cache: 'no-store', signal: AbortSignal.timeout(PATIENCE_MS)});
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  return response.json();
}

/** A town's layout and schedule take megabytes, so they are fetched only when they have changed. */
async function fetchDetail({id, version}) {
  const name = encodeURIComponent(id);
  const known = id === systemId && detail?.version === version;
  const [layout, schedule, inputs, record, rejected] = await Promise.all([
    known ? detail.layout : get(`systems/${name}`),
    known ? detail : get(`systems/${name}/schedule`),
    ...[`systems/${name}/inputs`, `systems/${name}/record`, `rejections?system=${name}`].map(get),
  ]);
  return {version, layout, hours: schedule.hours, inputs, record, rejections: rejected.rejections};
}

/** The system in the address, else the one already shown, else the one that most needs attention. */
function wantedSystem(systems) {
  const wanted = [new URLSearchParams(location.hash.slice(1)).get('system'), systemId];
  return wanted.find(id => systems.some(system => system.id === id)) ?? worstFirst(systems)[0]?.id ?? null;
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
      chosenStart = null;
      scrollTo(0, 0);
    }
    [overview, detail, systemId] = [list, found, id];
    draw();
    warn(list.connected ? null : 'Leeway has no contact with Kafka. What you see may be out of date.');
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
  show(byId('contact'), text, () => text && el('p', {}, el('span', {'aria-hidden': true}, '⚠ '), text));
}

const clock = () => clockOf(detail?.layout.timeZone ?? 'UTC');

function draw() {
  const times = clock();
  byId('clock').textContent = `${times.day(overview.now)}, ${times.seconds(overview.now)} · ${times.zone}`;
  showSystems(overview, systemId);
  byId('system').hidden = detail === null;
  byId('nothing').hidden = detail !== null;
  byId('nothing').textContent = 'There are no systems. Put a system file in the folder that Leeway watches.';
  if (detail === null) return;

  const summary = overview.systems.find(system => system.id === systemId);
  const coming = detail.hours.find(hour => hour.start === summary.start);
  const hour = detail.hours.find(each => each.start === chosenStart) ?? coming;
  const view = {...detail, summary, hour, coming, clock: times, now: overview.now};
  showHeadline(view);
  showHours(view, start => {
    chosenStart = start === summary.start ? null : start;
    draw();
  });
  showSetpoints(view);
  showNetwork(view);
  showControllers(view);
  showHorizon(view);
  showRecord(view);
  showTrust(view);
}

addEventListener('hashchange', poll);
addEventListener('resize', () => overview && draw());
byId('filter').addEventListener('input', draw);
for (const choice of document.querySelectorAll('select')) choice.addEventListener('change', draw);
document.addEventListener('visibilitychange', poll);
poll();
