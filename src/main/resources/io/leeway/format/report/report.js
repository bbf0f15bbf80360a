'use strict';
{
  // Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
  const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#8c6d31'];
  const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond', 'emptyCircle', 'emptyRect', 'emptyTriangle', 'emptyDiamond'];
  const FEW_POINTS = 30;
  const FORTNIGHT_HOURS = 336;

  const number = value => (typeof value === 'number' ? value : null);
  const points = (series, y) => series.x.map((x, i) => [x, number(y(i))]);
  const short = value => (typeof value === 'number' ? String(Number(value.toPrecision(4))) : '-');
  // The library's own logarithmic axis loses its labels below 1e-10, so exponents are plotted instead.
  const power = exponent => Number((10 ** exponent).toPrecision(2)).toExponential();

  function marks(series, index, plot) {
    const y = i => (plot.axes === 'MAGNITUDES' ? Math.log10(series.y[i]) : series.y[i]);
    const base = {name: series.name, data: points(series, y), color: COLOURS[index % COLOURS.length]};
    switch (series.mark) {
      case 'BARS':
        return [{...base, type: 'bar', barMaxWidth: 48}];
      case 'DOTS':
        return [{...base, type: 'scatter', symbolSize: 4, itemStyle: {opacity: 0.6}}];
      case 'TARGET':
        return plot.axes === 'CATEGORIES'
          ? [{...base, type: 'scatter', color: '#333', symbol: 'rect', symbolSize: [44, 3]}]
          : [{...base, type: 'line', color: '#555', symbol: 'none', lineStyle: {type: 'dashed', width: 1.5}}];
      case 'BAND': {
        const edge = {...base, type: 'line', color: '#9ccbe8', stack: series.name, symbol: 'none',
          lineStyle: {width: 0}, tooltip: {show: false}};
        return [edge, {...edge, data: points(series, i => series.top[i] - series.y[i]), areaStyle: {opacity: 0.6}}];
      }
      default:
        return [{...base, type: 'line', symbol: series.x.length > FEW_POINTS ? 'none' : SYMBOLS[index % SYMBOLS.length],
          symbolSize: 7, lineStyle: {width: 1.8}}];
    }
  }

  function option(plot) {
    const length = Math.max(...plot.series.map(series => series.x.length));
    const zooms = plot.axes === 'TIME' && length > 2 * FORTNIGHT_HOURS;
    const dots = plot.series.every(series => series.mark === 'DOTS');
    const title = {nameLocation: 'middle', nameTextStyle: {color: '#1c2733', fontSize: 13}};
    return {
      animation: false,
      useUTC: true,
      grid: {left: 72, right: 24, top: 40, bottom: zooms ? 84 : 50},
      legend: {show: plot.series.length > 1, type: 'scroll'},
      // Drawn as text and not as HTML, so that names stay names.
      tooltip: {trigger: dots ? 'item' : 'axis', renderMode: 'richText', confine: true,
        valueFormatter: plot.axes === 'MAGNITUDES' ? power : short},
      xAxis: {...title, name: plot.xLabel, nameGap: 30,
        type: {TIME: 'time', CATEGORIES: 'category'}[plot.axes] ?? 'value',
        data: plot.axes === 'CATEGORIES' ? plot.categories : undefined,
        axisLine: {onZero: false},
        axisLabel: plot.axes === 'TIME'
          ? {hideOverlap: true, formatter: {year: '{yyyy}', month: '{MMM}', day: '{d} {MMM}'}}
          : {hideOverlap: true}},
      yAxis: {...title, name: plot.yLabel, nameGap: 56,
        ...(plot.axes === 'MAGNITUDES' ? {scale: true, minInterval: 1, axisLabel: {formatter: power}} : {})},
      dataZoom: zooms ? [{type: 'slider', start: 100 - (100 * FORTNIGHT_HOURS) / length, end: 100, height: 22, bottom: 8}] : [],
      series: plot.series.flatMap((series, index) => marks(series, index, plot)),
    };
  }

  const places = document.querySelectorAll('.plot');
  JSON.parse(document.getElementById('plots').textContent).forEach((plot, index) => {
    const chart = echarts.init(places[index], null, {renderer: 'svg'});
    chart.setOption(option(plot));
    addEventListener('resize', () => chart.resize());
  });
}
