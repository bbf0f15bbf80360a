// Puts the electricity and the gas network, as they stand in one step, into the form that the diagram draws.
import {chance, count, isElectric, isGas, isHubHeat, number} from './words.js';

/** Pressures are published to a millionth of a bar. */
const PRESSURE_ROUNDING_BAR = 1e-5;

export function electricity(layout, limits) {
  const sites = [...layout.sites, ...layout.solarSites.map(site => ({...site, solar: true}))];
  const hubBuses = new Map(layout.hubs.map(hub => [hub.id, hub.bus]));
  const atHub = limit => ({...limit, at: hubBuses.get(limit.id), label: ` heat${limit.probability ? `: ${chance(limit.probability)}` : ' binds'}`});
  const rating = line => (line.limit == null ? 'no rating' : `${number(line.limit, line.limit < 1 ? 3 : 1)} ${line.limitUnit}`);
  return {
    network: {
      buses: layout.buses.map(({id, baseKv}) => ({id, text: `Bus ${id}, ${baseKv} kV`})),
      grids: layout.grids,
      lines: layout.lines.map(line => ({...line, text: `${line.id}, ${line.from} to ${line.to}, ${rating(line)}`})),
      hubs: layout.hubs,
      sites,
      summary: `${count(layout.buses.length, 'bus')}, ${count(layout.hubs.length, 'hub')}, ${count(sites.length, 'farm')}`,
    },
    limits: limits.filter(limit => isElectric(limit) || isHubHeat(limit))
      .map(limit => (isHubHeat(limit) ? atHub(limit) : {...limit, onLine: limit.kind === 'line'})),
  };
}

export function gas(layout, limits, risk) {
  const pressures = new Map(risk?.gasNodes.map(node => [node.id, node.pressureBar]));
  const flows = new Map(risk?.gasPipes.map(pipe => [pipe.id, pipe.flowMw]));
  const mostMw = [...flows.values()].reduce((most, flow) => Math.max(most, Math.abs(flow)), 0);
  const bar = value => `${number(value, value < 3 ? 4 : 1)} bar`;
  const nodeText = ({id, minBar, maxBar}) => `Node ${id}: ${pressures.has(id) ? `${bar(pressures.get(id))}, ` : ''}allowed ${bar(minBar)} to ${bar(maxBar)}`;
  const outside = layout.gasNodes
    .filter(({id, minBar, maxBar}) => pressures.get(id) < minBar - PRESSURE_ROUNDING_BAR || pressures.get(id) > maxBar + PRESSURE_ROUNDING_BAR)
    .map(({id}) => ({id, level: 'over', probability: 1, allowed: 1, label: `: ${bar(pressures.get(id))}`, text: 'The pressure is outside its band'}));
  const sources = new Map(layout.gasSources.map(source => [source.id, source.node]));
  const binding = limits.filter(isGas).map(limit =>
    ({...limit, onLine: ['compressor', 'regulator'].includes(limit.kind), id: limit.kind === 'gas-source' ? sources.get(limit.id) : limit.id}));
  const hubs = layout.hubs.filter(hub => hub.gasNode != null).map(hub => ({...hub, bus: hub.gasNode}));
  return {
    network: {
      buses: layout.gasNodes.map(node => ({id: node.id, text: nodeText(node)})),
      grids: layout.gasSources.map(source => ({bus: source.node})),
      lines: layout.gasLinks.map(link => ({
        ...link,
        // An open valve conducts, as a closed switch does.
        closed: link.open,
        weight: mostMw ? Math.abs(flows.get(link.id) ?? 0) / mostMw : 0,
        text: `${link.id} (${link.kind}), ${link.from} to ${link.to}${flows.has(link.id) ? `: ${number(flows.get(link.id), 3)} MW` : ''}`,
      })),
      hubs,
      sites: [],
      summary: `${count(layout.gasNodes.length, 'gas node')}, ${count(hubs.length, 'hub')}`,
    },
    limits: [...outside, ...binding],
  };
}
