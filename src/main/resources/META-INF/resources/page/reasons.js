// Why each setpoint of the chosen step is what it is.
import {get, ofSystem} from './api.js';
import {byId, quiet, show, table} from './dom.js';
import {nameCell, setpointCell} from './now.js';

const MOST_ROWS = 200;

let wanted = null;

/** Nothing is shown until the answer has come, so that no reason stands beside another step's setpoints. */
export async function showReasons({layout, version, hour, present}) {
  const mine = JSON.stringify([layout.id, hour?.start, version, present.restrictions, present.alarms]);
  if (mine === wanted) return;
  const sameStep = wanted?.startsWith(JSON.stringify([layout.id, hour?.start]).slice(0, -1));
  wanted = mine;
  if (!sameStep) show(byId('reasons'), null, () => quiet(hour ? 'Loading…' : 'No setpoints yet.'));
  if (!hour) return;
  try {
    const {units, sites} = await get(ofSystem(layout.id, `/step?at=${hour.start}`));
    if (mine !== wanted) return;
    const rows = [...units, ...sites];
    show(byId('reasons'), mine, () => [
      table('Reasons', [
        {title: 'Unit or site', cell: nameCell},
        {title: 'Setpoint', unit: 'MW', numeric: true, cell: setpointCell},
        {title: 'Why', cell: row => row.reason},
      ], rows.slice(0, MOST_ROWS)),
      rows.length > MOST_ROWS && quiet(`And ${rows.length - MOST_ROWS} more.`),
    ]);
  } catch {
    // The next poll asks again, and says so if there is no contact.
    if (mine === wanted) wanted = null;
  }
}
