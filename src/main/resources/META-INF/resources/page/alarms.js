// The system's name and state, and its alarms. They stand above every view.
import {ofSystem, post} from './api.js';
import {byId, el, show} from './dom.js';
import {asWriter, say} from './session.js';
import {badge} from './words.js';

const FIRST_ALARMS = 4;
const GRAVE = ['infeasible', 'outage', 'not-following', 'tripped'];

export function showTitle({layout, summary, present: {step}, clock}) {
  show(byId('title'), [layout.id, step.status, step.start, summary.advisory, clock.zone], () => [
    el('h1', {}, layout.id),
    badge(step.status),
    summary.advisory && badge('note', 'Advisory: nothing is expected to follow'),
    el('span', {class: 'quiet'}, `${clock.time(step.start)}–${clock.time(step.end)}`),
  ]);
}

export function showAlarms({layout, summary, present: {alarms, writable}, clock}) {
  const rejected = summary.findings.filter(({kind}) => kind === 'rejected');
  show(byId('alarms'), [layout.id, alarms, writable, summary.faults, rejected, clock.zone], () => {
    const lines = [...alarms].sort((a, b) => (a.acknowledgedAt != null) - (b.acknowledgedAt != null))
      .map(alarm => line(layout.id, alarm, writable, clock));
    return [
      lines.slice(0, FIRST_ALARMS),
      lines.length > FIRST_ALARMS && el('details', {},
        el('summary', {'data-key': 'alarms'}, `${lines.length - FIRST_ALARMS} more alarms`), lines.slice(FIRST_ALARMS)),
      summary.faults.map(({reason}) => el('p', {class: 'notice infeasible'}, el('strong', {}, 'Leeway cannot serve this system in full: '), reason)),
      rejected.map(({since, reason}) => el('p', {class: 'notice degraded'}, `At ${clock.time(since)} ${reason}`)),
    ];
  });
}

function line(system, {id, kind, since, text, acknowledgedAt, acknowledgedBy}, writable, clock) {
  const open = acknowledgedAt == null;
  const seen = open ? '' : `, acknowledged ${acknowledgedBy ? `by ${acknowledgedBy} ` : ''}at ${clock.time(acknowledgedAt)}`;
  return el('div', {class: `notice alarm ${GRAVE.includes(kind) ? 'infeasible' : 'degraded'} ${open ? 'open' : 'seen'}`},
    el('p', {}, el('strong', {}, open ? 'Alarm: ' : 'Still standing: '), text, el('small', {}, `Since ${clock.day(since)}, ${clock.time(since)}${seen}`)),
    open && writable && el('button', {
      type: 'button', 'data-key': `alarm ${id}`, 'aria-label': `Acknowledge: ${text}`, onclick: () => asWriter(() => acknowledge(system, id)),
    }, 'Acknowledge'));
}

async function acknowledge(system, alarm) {
  try {
    await post(ofSystem(system, '/acknowledgements'), {alarm});
    // Its button is about to go.
    byId('title').focus({preventScroll: true});
    say('The acknowledgement was sent.');
  } catch (error) {
    say(error.message, true);
  }
}
