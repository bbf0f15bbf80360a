// How units, sites and what restricts them are named.
import {number, percent} from './words.js';

export const KINDS = {
  chp: 'CHP', heatPump: 'Heat pump', boiler: 'Boiler', heatStore: 'Heat store', battery: 'Battery', powerToGas: 'Power to gas',
  electricBoiler: 'Electric boiler', heatSource: 'Heat source', heatLink: 'Heat link', wind: 'Wind farm', solar: 'Solar farm',
};

const PREFIXES = {grid: 'grid connection ', line: 'line ', limiter: 'limiter '};

/** The same as the subject of its alarms and events. */
export const labelOf = ({key, id, unit}) => `${PREFIXES[key] ?? ''}${id}${unit == null ? '' : ` ${unit}`}${key === 'tapChanger' ? ' tapChanger' : ''}`;

export const keyOf = ({key, id, unit}) => JSON.stringify([key, id, unit ?? null]);

export const isOrder = ({kind}) => ['run', 'stop', 'fixed', 'cap'].includes(kind);

export const overlaps = ({from, until}, start, end) => new Date(from) < new Date(end) && new Date(until) > new Date(start);

export function restrictionWords({kind, value}) {
  const mw = `${number(value, 3)} MW`;
  return {
    run: 'Ordered to run',
    stop: 'Ordered off',
    fixed: `Ordered to ${mw}`,
    cap: `Capped at ${mw}`,
    outage: value ? `Derated to ${percent(value, 0)}` : 'Out of service',
    'import-limit': `Import limited to ${mw}`,
    'export-limit': `Export limited to ${mw}`,
  }[kind] ?? kind;
}
