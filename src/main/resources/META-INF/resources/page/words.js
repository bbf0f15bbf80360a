// How numbers, times, statuses and risks are put to the operator.
import {el} from './dom.js';

export const NONE = '–';

const formats = new Map();

export function number(value, decimals = 2) {
  if (value == null) return NONE;
  if (!formats.has(decimals)) {
    formats.set(decimals, new Intl.NumberFormat('en', {minimumFractionDigits: decimals, maximumFractionDigits: decimals}));
  }
  return formats.get(decimals).format(Math.abs(value) < 0.5 * 10 ** -decimals ? 0 : value).replace('-', '−');
}

export const percent = (share, decimals = 1) => `${number(100 * share, decimals)}%`;

export const chance = share => (share > 0 && share < 0.0005 ? '<0.1%' : percent(share));

export const count = (n, noun) => `${number(n, Number.isInteger(n) ? 0 : 2)} ${noun}${n === 1 ? '' : noun.endsWith('s') ? 'es' : 's'}`;

export function age(seconds) {
  if (seconds < 90) return `${Math.max(0, Math.round(seconds))} s`;
  if (seconds < 90 * 60) return `${Math.round(seconds / 60)} min`;
  return seconds < 48 * 3600 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86400)} days`;
}

/** Times in a system's zone, or in UTC if the browser does not know it. */
export function clockOf(zone) {
  const format = options => {
    const formatter = new Intl.DateTimeFormat('en-GB', {timeZone: zone, hourCycle: 'h23', ...options});
    return time => formatter.format(new Date(time));
  };
  const minutes = {hour: '2-digit', minute: '2-digit'};
  try {
    return {
      zone,
      time: format(minutes),
      seconds: format({...minutes, second: '2-digit'}),
      weekday: format({weekday: 'short'}),
      day: format({weekday: 'short', day: 'numeric', month: 'short'}),
      dated: format({day: 'numeric', month: 'short', ...minutes}),
      // The zone's short name tells apart the two hours that share a number when the clocks go back.
      zoned: format({...minutes, timeZoneName: 'short'}),
      full: format({weekday: 'short', ...minutes, timeZoneName: 'short'}),
    };
  } catch {
    return clockOf('UTC');
  }
}

/** Worst first. Each has a sign of its own, so that colour is never the only cue. */
export const STATUSES = {
  unscheduled: {sign: '∅', word: 'No setpoints', meaning: 'Nothing has been published for this step.'},
  infeasible: {sign: '✕', word: 'Infeasible', meaning: 'No setpoints were found that meet every limit. These break the least, and a link writes its fallbacks in their place unless it is set to follow them.'},
  degraded: {sign: '!', word: 'Degraded', meaning: 'The setpoints stand, but:'},
  ok: {sign: '✓', word: 'OK'},
};

export const badge = (status, text = STATUSES[status].word) =>
  el('span', {class: `badge ${status}`}, el('span', {class: 'sign', 'aria-hidden': true}, STATUSES[status]?.sign ?? '…'), text);

export const RISK_LEVELS = {
  none: 'No risk',
  held: 'Binds, at no risk',
  low: 'Within allowance',
  full: 'At allowance',
  over: 'Over allowance',
};

/** A limit that binds sits at its allowance by design; only sampling error may take it a little past. */
export function riskLevel(ratio) {
  if (!ratio) return 'none';
  return ratio > 1.05 ? 'over' : ratio >= 0.8 ? 'full' : 'low';
}

export const ratioOf = limit => (limit.probability ? limit.probability / limit.allowed : 0);

export const shareOfAllowance = ratio => (ratio < 2 ? percent(ratio, 0) : `${number(ratio, 0)}×`);

/** The limits at risk and the joint allowance, highest first, then those that bind with none: a cap can sit exactly on a limit. */
export function limitsOf({limits, bindingLimits, anyLimitProbability, anyLimitAllowed}) {
  const key = ({kind, id}) => (kind === 'any-limit' ? kind : `${kind} ${id}`);
  const joint = anyLimitAllowed && anyLimitProbability ? [{kind: 'any-limit', id: '', probability: anyLimitProbability, allowed: anyLimitAllowed}] : [];
  const atRisk = new Set([...limits, ...joint].map(key));
  const prices = new Map(bindingLimits.map(limit => [key(limit), limit]));
  const held = bindingLimits.filter(limit => !atRisk.has(key(limit))).map(({kind, id}) => ({kind, id, probability: 0}));
  return [...limits, ...joint, ...held]
    .map(limit => ({...limit, price: prices.get(key(limit))}))
    .sort((a, b) => ratioOf(b) - ratioOf(a));
}

export const meter = ratio =>
  el('span', {class: `meter ${riskLevel(ratio)}`, 'aria-hidden': true},
    el('span', {style: `width:${100 * Math.min(1, ratio ?? 0)}%`}));

const ELECTRIC_LIMITS = {
  line: 'Line',
  'voltage-high': 'High voltage at',
  'voltage-low': 'Low voltage at',
  import: 'Import at',
  export: 'Export at',
};
const GAS_LIMITS = {
  'gas-pressure-low': 'Low gas pressure at',
  'gas-pressure-high': 'High gas pressure at',
  'gas-source': 'Gas source',
  compressor: 'Compressor',
  regulator: 'Regulator',
};

const HUB_HEAT_LIMITS = {'heat-short': 'Too little heat at', 'heat-surplus': 'Too much heat at'};
const LIMITS = {...ELECTRIC_LIMITS, ...GAS_LIMITS, ...HUB_HEAT_LIMITS, 'heat-link': 'Heat link'};

export const limitName = ({kind, id}) => (kind === 'any-limit' ? 'Any limit' : `${LIMITS[kind] ?? kind} ${id}`);

export const isGas = limit => limit.kind in GAS_LIMITS;

export const isHubHeat = limit => limit.kind in HUB_HEAT_LIMITS;

export const stepWord = ({stepMinutes}) => ({60: 'hour', 30: 'half hour', 15: 'quarter hour'})[stepMinutes] ?? 'step';

export const electricDemands = ({demands = []}) => demands.filter(({place}) => place !== 'heat');

export const heatDemands = ({demands = []}) => demands.filter(({place}) => place === 'heat');

export const demandName = ({place, id, unit}) => `${place === 'heat' ? 'hub' : place} ${id}${unit === 'Mvar' ? ', reactive' : ''}`;

export const isElectric = limit => limit.kind in ELECTRIC_LIMITS;
