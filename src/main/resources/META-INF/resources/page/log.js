// The event log.
import {byId, el, quiet, show, table} from './dom.js';

const KINDS = {
  order: 'Order', outage: 'Outage', limit: 'Grid limit', alarm: 'Alarm', acknowledged: 'Acknowledged', cleared: 'Alarm cleared',
  'set-aside': 'Reading set aside', status: 'Status',
};
const FROM_OUTSIDE = ['order', 'outage', 'limit', 'acknowledged'];

export function showLog({layout, events, eventsAsked, clock}) {
  byId('older').hidden = events.length < eventsAsked;
  const wanted = byId('log-filter').value.toLowerCase();
  const rows = events.map(event => ({...event, what: KINDS[event.kind] ?? event.kind, who: event.by ?? (FROM_OUTSIDE.includes(event.kind) ? 'a feed' : 'Leeway')}))
    .filter(({what, text, who}) => `${what} ${text} ${who}`.toLowerCase().includes(wanted));
  show(byId('log'), [layout.id, rows, wanted, clock.zone], () => (rows.length === 0 ? quiet(wanted ? 'No event matches.' : 'Nothing has happened yet.') : table('Events', [
    {title: 'When', cell: ({at}) => `${clock.day(at)}, ${clock.seconds(at)}`},
    {title: 'What', cell: ({what}) => el('b', {}, what)},
    {title: 'Who', cell: ({who}) => who},
    {title: 'Event', cell: ({text, from, until}) => [text, from && el('small', {}, `From ${clock.dated(from)} until ${clock.dated(until)}`)]},
  ], rows)));
}
