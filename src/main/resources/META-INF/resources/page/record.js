// The live record: what was published, against what those setpoints did on what was metered.
import {byId, el, quiet, show, table} from './dom.js';
import {NONE, badge, count, limitName, number, percent} from './words.js';

const MOST_LIMITS = 100;
/** With fewer hours, even a limit that is always broken could be put down to chance. */
const LEAST_HOURS = 5;

export function showRecord({layout, record}) {
  show(byId('record'), [record, layout.currency], () => {
    if (record.hours === 0) {
      return quiet('Nothing yet. A published step enters the record once it has ended and every farm has sent its reading.');
    }
    const broken = record.limitsOverPromise > 0 || record.anyLimit.overPromise;
    const rows = [{kind: 'any-limit', ...record.anyLimit}, ...record.limits.slice(0, MOST_LIMITS)];
    const metered = record.meteredDemandHours === record.hours ? 'Demand was metered throughout.'
      : `Demand was metered in ${number(record.meteredDemandHours)} of them, and is taken as forecast in the rest.`;
    return [
      el('p', {}, broken ? badge('degraded', 'More breaks than promised')
        : record.hours < LEAST_HOURS ? badge('note', 'Too early to tell') : badge('ok', 'No more breaks than chance explains')),
      table('Live record', [
        {title: 'Limit', cell: limitName},
        {title: 'Allowed', numeric: true, cell: row => (row.allowed == null ? NONE : percent(row.allowed))},
        {title: 'Promised', unit: 'share of the time', numeric: true, cell: row => percent(row.promised, 2)},
        {
          title: 'Realised', unit: 'share of the time', numeric: true,
          cell: row => (row.overPromise ? badge('degraded', percent(row.realised, 2)) : el('b', {}, percent(row.realised, 2))),
        },
        {title: 'Of that, weather and demand', numeric: true, cell: row => percent(Math.max(0, row.realised - row.byPlant), 2)},
        {title: 'Of that, plant not following', numeric: true, cell: row => percent(row.byPlant, 2)},
      ], rows),
      quiet(`The steps were replayed on the readings of ${count(record.hours, 'hour')}. ${metered} `,
        `They were expected to cost ${number(record.expectedCost, 0)} ${layout.currency}, and cost ${number(record.realisedCost, 0)}.`),
      record.advice && advice(record.advice, layout.currency),
    ];
  });
}

function advice({hours, saving, meteredCost, meteredHeatMwh, planHeatMwh, meteredBroken}, currency) {
  return el('p', {},
    el('strong', {}, `Following the advice would have ${saving < 0 ? 'cost' : 'saved'} ${number(Math.abs(saving), 0)} ${currency}${saving < 0 ? ' more' : ''}`),
    ` in ${count(hours, 'hour')}, in which the plant as it was metered cost ${number(meteredCost, 0)} and broke a limit for ${percent(meteredBroken, 2)} of the time.`,
    meteredHeatMwh + planHeatMwh > 0 && ` It made ${number(meteredHeatMwh)} MWh of heat, and the advice ${number(planHeatMwh)}.`);
}
