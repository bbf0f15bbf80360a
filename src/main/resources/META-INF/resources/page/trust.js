// What shows whether the stated risk can be believed: coverage, correlation, feeds, and what was set aside or rejected.
import {byId, el, groupBy, quiet, show, table} from './dom.js';
import {age, badge, count, number, percent} from './words.js';

/** The same thresholds as the calibration alert's. */
const MOST_DRIFT = 0.75;
const LEAST_COVERAGE = 0.8;
const MOST_FARMS = 40;
const MOST_NAMES = 12;

const FEEDS = {'wind-forecast': 'Farm forecast', 'wind-observation': 'Farm reading', load: 'Load', price: 'Prices', asset: 'Asset'};

const names = feeds =>
  feeds.slice(0, MOST_NAMES).map(feed => feed.id).join(', ') + (feeds.length > MOST_NAMES ? ` and ${feeds.length - MOST_NAMES} more` : '');

export function showTrust({layout, hours, coming, inputs, rejections, clock}) {
  const {windModel: model, windSites} = (coming ?? hours[0])?.risk ?? {};
  const farms = windSites?.map(site => site.id) ?? [];
  const nothing = () => quiet(layout.sites.length ? 'Nothing has been scheduled yet.' : 'This system has no wind.');
  show(byId('coverage'), [model, layout.sites.length], () => (farms.length ? coverage(model) : nothing()));
  show(byId('correlation'), [model?.rankCorrelation, model?.source, farms, layout.sites.length], () => (farms.length ? correlation(model, farms) : nothing()));

  const notes = (inputs.notes ?? []).map(({type, id, note}) => `${[FEEDS[type] ?? type, id].filter(Boolean).join(' ')}: ${note}.`).sort();
  // Feeds of one kind and one age share a row; within a kind the oldest comes first.
  const feeds = Object.entries(FEEDS).flatMap(([type, name]) => {
    const oldestFirst = inputs.feeds.filter(feed => feed.type === type).sort((a, b) => b.ageSeconds - a.ageSeconds);
    return [...groupBy(oldestFirst, feed => age(feed.ageSeconds))]
      .map(([text, same]) => ({name, id: names(same), age: text}));
  });
  show(byId('feeds'), [feeds, inputs.feedsOmitted, notes], () => (feeds.length === 0 ? quiet('No message has arrived for this system.') : [table('Feeds', [
    {title: 'Feed', cell: feed => feed.name},
    {title: 'For', cell: feed => feed.id},
    {title: 'Last issued', numeric: true, cell: feed => `${feed.age} ago`},
  ], feeds), inputs.feedsOmitted > 0 && quiet(`And ${count(inputs.feedsOmitted, 'feed')} heard from more lately.`),
  notes.map(note => el('p', {}, note))]));

  show(byId('set-aside'), [inputs.setAside, clock.zone], () => (inputs.setAside.length === 0 ? quiet('None in the last 24 hours.') : table('Readings set aside', [
    {title: 'For', cell: each => `${clock.day(each.start)}, ${clock.time(each.start)}`},
    {title: 'Why', cell: each => each.reason},
  ], inputs.setAside)));

  show(byId('rejections'), [rejections, clock.zone], () => (rejections.length === 0 ? quiet('None.') : table('Rejected messages', [
    {title: 'When', cell: each => `${clock.day(each.rejectedAt)}, ${clock.seconds(each.rejectedAt)}`},
    {title: 'Where', cell: each => [each.topic, el('small', {}, `partition ${each.partition}, offset ${each.offset}`)]},
    {title: 'Why', cell: each => each.reason},
    {title: 'Message', cell: each => el('code', {}, each.text ?? '')},
  ], rejections)));
}

function coverage({source, historyHours, calibration, notes}) {
  const origin = {
    learned: `Learned from ${count(historyHours, 'hour')} of history.`,
    blended: `Partly the system file's model, partly learned from ${count(historyHours, 'hour')}.`,
  }[source] ?? 'The system file\'s model is in use until there is history.';
  const remarks = notes.map(note => quiet(note));
  if (!calibration) return [quiet(origin, ' There are not yet enough observations to judge it.'), remarks];
  const holds = calibration.drift <= MOST_DRIFT && calibration.coverage90 >= LEAST_COVERAGE;
  return [
    el('p', {}, holds ? badge('ok', 'The stated ranges hold') : badge('degraded', 'The errors have changed')),
    table('Coverage', [
      {title: 'Total wind was', cell: row => row[0]},
      {title: 'Stated', numeric: true, cell: row => percent(row[1], 0)},
      {title: 'Found', numeric: true, cell: row => el('b', {}, percent(row[2]))},
    ], [
      ['above the range', 0.05, calibration.aboveQ95],
      ['within it', 0.9, calibration.coverage90],
      ['below it', 0.05, calibration.belowQ05],
    ]),
    quiet(`Over ${count(calibration.hours, 'hour')}. Drift ${number(calibration.drift)}, where 1 is a doubled or halved spread. ${origin}`),
    remarks,
  ];
}

function correlation({source, rankCorrelation}, farms) {
  if (farms.length < 2) return quiet('There is only one farm.');
  const shown = [...farms.keys()].slice(0, MOST_FARMS);
  const cell = (row, column) => {
    const value = rankCorrelation[row]?.[column];
    const shade = row === column ? 0 : 0.5 * Math.abs(value ?? 0);
    return el('span', {class: 'shade', style: `background:rgb(31 111 178 / ${shade})`}, row === column ? '1' : number(value));
  };
  return [
    table('Correlation', [
      {title: 'Farm', cell: row => farms[row]},
      ...shown.map(column => ({title: farms[column], numeric: true, cell: row => cell(row, column)})),
    ], shown),
    quiet(source === 'system-file' ? 'Rank correlation, from the system file.' : 'Rank correlation, learned from history.',
      farms.length > shown.length && ` The first ${shown.length} of ${farms.length} farms are shown.`),
  ];
}
