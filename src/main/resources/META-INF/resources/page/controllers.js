// What the limiters and the farms' voltage curves are expected to do by themselves in the chosen step.
import {byId, el, quiet, show, table} from './dom.js';
import {NONE, badge, chance, number} from './words.js';

const KINDS = {limiter: 'Limiter', 'volt-var': 'Volt-var curve', 'volt-watt': 'Volt-watt curve'};
const TROUBLES = {'no-rest': 'Does not settle', 'out-of-service': 'Out of service'};
const MOST_CONTROLLERS = 100;

const troubled = ({status}) => status !== 'at-rest';

export function showControllers({hour}) {
  const controllers = [...hour?.risk.controllers ?? []].sort((a, b) => troubled(b) - troubled(a) || b.probability - a.probability);
  const reactive = ({kind}) => kind === 'volt-var';
  show(byId('controllers'), controllers, () => controllers.length > 0 && [
    el('h2', {}, 'Controllers in the field'),
    table('Controllers', [
      {title: 'Controller', cell: ({kind, id}) => [id, el('small', {}, KINDS[kind] ?? kind)]},
      {title: 'Status', cell: each => (troubled(each) ? badge('degraded', TROUBLES[each.status] ?? each.status) : 'Normal')},
      {title: 'Acts', unit: 'chance', numeric: true, cell: each => chance(each.probability)},
      {title: 'Trims', unit: 'MWh expected', numeric: true, cell: each => (reactive(each) ? NONE : number(each.expectedTrimmedMwh, 3))},
      controllers.some(reactive) &&
        {title: 'Reactive', unit: 'Mvarh expected', numeric: true, cell: each => (reactive(each) ? number(each.expectedMvarh, 3) : NONE)},
    ].filter(Boolean), controllers.slice(0, MOST_CONTROLLERS)),
    controllers.length > MOST_CONTROLLERS && quiet(`And ${controllers.length - MOST_CONTROLLERS} more.`),
  ]);
}
