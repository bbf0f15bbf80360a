// One chart over steps, with its key and the same figures as a table.
import {el, show, svg, table} from './dom.js';
import {number} from './words.js';

const INK = '#55626f';
const RULE = '#e6eaee';
const DASHES = {solid: null, dashed: '6 3', dotted: '2 3'};

const parts = new WeakMap();

/**
 * Each series is {name, colour, kind, values}, where kind is band (values are [low, high]), bar, dots or line; a line
 * may have dash and step. A card with no series is hidden.
 */
export function showChart(card, {starts, series, unit, decimals, clock, chosen}) {
  card.hidden = series.length === 0 || starts.length === 0;
  if (card.hidden) return;
  const {chart, key, figures, pointer} = parts.get(card) ?? create(card);
  const text = value => (Array.isArray(value) ? value.map(end => number(end, decimals)).join(' to ') : number(value, decimals));
  show(key, series.map(each => each.name), () => series.map(each => el('li', {}, swatch(each), each.name)));
  show(figures, [starts, series, unit, clock.zone, chosen], () => {
    chart.setOption(options(starts, series, unit, clock, chosen, text), true);
    // A new revision must not take away the tip that is being read.
    if (pointer.at) chart.dispatchAction({type: 'showTip', ...pointer.at});
    const columns = series.map(each => ({title: each.name, unit, numeric: true, cell: i => text(each.values[i])}));
    return table('Figures of the chart', [{title: 'Start', cell: i => clock.full(starts[i])}, ...columns], [...starts.keys()]);
  });
}

function create(card) {
  const plot = el('div', {class: 'plot', role: 'img', 'aria-label': `${card.querySelector('h3').textContent}; the figures follow`});
  const [key, figures] = [el('ul', {class: 'key'}), el('div', {})];
  card.append(plot, key, el('details', {}, el('summary', {}, 'Figures'), figures));
  const chart = echarts.init(plot, null, {renderer: 'svg'});
  new ResizeObserver(() => chart.resize()).observe(plot);
  const pointer = {at: null};
  chart.getZr().on('mousemove', ({offsetX, offsetY}) => (pointer.at = {x: offsetX, y: offsetY}));
  chart.getZr().on('globalout', () => (pointer.at = null));
  parts.set(card, {chart, key, figures, pointer});
  return parts.get(card);
}

function options(starts, series, unit, clock, chosen, text) {
  const hourLabel = start => (clock.time(start).startsWith('00:') ? `${clock.weekday(start)} ${clock.time(start)}` : clock.time(start));
  const ticks = ticksOf(starts, clock);
  const drawn = series.flatMap(plotted);
  drawn[0].markLine = {
    silent: true, symbol: 'none', label: {show: false}, lineStyle: {color: INK, type: 'dotted'},
    data: starts.includes(chosen) ? [{xAxis: chosen}] : [],
  };
  return {
    animation: false,
    textStyle: {fontFamily: getComputedStyle(document.body).fontFamily, color: INK},
    grid: {left: 52, right: 18, top: 32, bottom: 44},
    xAxis: {
      type: 'category', data: starts, name: `Start, ${clock.zone}`, nameLocation: 'middle', nameGap: 28,
      axisLabel: {formatter: hourLabel, interval: (i, start) => ticks.has(start), hideOverlap: true, padding: [0, 3]},
      axisTick: {alignWithLabel: true}, axisLine: {onZero: false, lineStyle: {color: '#aab4be'}},
    },
    yAxis: {type: 'value', name: unit, splitNumber: 4, splitLine: {lineStyle: {color: RULE}}},
    tooltip: {
      trigger: 'axis', confine: true,
      // An element, since a string would be taken as HTML.
      formatter: ([{dataIndex}]) => el('div', {class: 'tip'},
        el('strong', {}, clock.full(starts[dataIndex])),
        series.filter(each => each.values[dataIndex] != null)
          .map(each => el('div', {}, swatch(each), `${each.name}: ${text(each.values[dataIndex])} ${unit}`))),
    },
    series: drawn,
  };
}

/** The first step of every so many local hours. */
function ticksOf(starts, clock) {
  const hours = (new Date(starts.at(-1)) - new Date(starts[0])) / 3600e3;
  const every = hours < 8 ? 1 : hours < 48 ? 3 : 12;
  const times = starts.map(clock.time);
  const opensHour = i => (i ? times[i].slice(0, 2) !== times[i - 1].slice(0, 2) : times[i].endsWith(':00'));
  return new Set(starts.filter((start, i) => opensHour(i) && parseInt(times[i], 10) % every === 0));
}

function plotted({kind, colour, values, dash, step, hatch}, index) {
  if (kind === 'band') {
    const edge = {type: 'line', stack: `band${index}`, symbol: 'none', lineStyle: {width: 0}};
    return [
      {...edge, data: values.map(range => range?.[0])},
      {...edge, data: values.map(range => range && range[1] - range[0]), areaStyle: {color: colour, opacity: 1}},
    ];
  }
  if (kind === 'bar') {
    const decal = hatch && {dashArrayX: [1, 0], dashArrayY: [2, 4], rotation: (-hatch * Math.PI) / 180, color: '#ffffff80'};
    return {type: 'bar', stack: 'bars', data: values, barCategoryGap: '18%', itemStyle: {color: colour, decal}};
  }
  if (kind === 'dots') return {type: 'scatter', data: values, symbolSize: values.length > 60 ? 4 : 7, itemStyle: {color: colour, opacity: 1}};
  // A point with no neighbour would otherwise not be seen.
  const data = values.map((value, i) => ({value, symbol: values[i - 1] == null && values[i + 1] == null ? 'rect' : 'none'}));
  return {
    type: 'line', data, step: step && 'middle', symbolSize: [14, 3], showAllSymbol: true, z: 3,
    itemStyle: {color: colour}, lineStyle: {color: colour, width: 2, type: dash ?? 'solid'},
  };
}

function swatch({kind, colour, dash, hatch}) {
  const shapes = {
    dots: () => svg('circle', {cx: 10, cy: 6, r: 3.5, fill: colour}),
    line: () => svg('path', {d: 'M0 6H20', stroke: colour, 'stroke-width': 2, 'stroke-dasharray': DASHES[dash]}),
    area: () => svg('rect', {width: 20, height: 12, fill: colour}),
  };
  const stripes = hatch && svg('path', {
    d: 'M-5-6H25M-5 0H25M-5 6H25M-5 12H25M-5 18H25', stroke: '#ffffff80', 'stroke-width': 2, transform: `rotate(${hatch} 10 6)`,
  });
  return svg('svg', {width: 20, height: 12, 'aria-hidden': true}, (shapes[kind] ?? shapes.area)(), stripes);
}
