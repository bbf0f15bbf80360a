// Builds elements from text nodes only, so that no name or message can ever be taken for markup.

export const byId = id => document.getElementById(id);

export function el(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes, ...children) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) element.addEventListener(name.slice(2), value);
    else if (value != null) element.setAttribute(name, value);
  }
  for (const child of present(children)) element.append(child);
  return element;
}

const present = children => children.flat(Infinity).filter(child => child != null && child !== false);

const drawnFrom = new WeakMap();

/** Redraws only when the data has changed, and keeps the keyboard's place and what was opened or scrolled. */
export function show(container, data, draw) {
  const key = JSON.stringify(data);
  if (drawnFrom.get(container) === key) return;
  drawnFrom.set(container, key);
  const focused = container.contains(document.activeElement) ? document.activeElement.dataset.key : undefined;
  const scrolled = [...container.querySelectorAll('.scroll')].map(box => [box.scrollLeft, box.scrollTop]);
  const opened = [...container.querySelectorAll('details')].map(details => details.open);
  container.replaceChildren(...present([draw()]));
  container.querySelectorAll('details').forEach((details, i) => (details.open = opened[i]));
  container.querySelectorAll('.scroll').forEach((box, i) => box.scrollTo(...(scrolled[i] ?? [0, 0])));
  if (focused !== undefined) {
    [...container.querySelectorAll('[data-key]')].find(next => next.dataset.key === focused)?.focus({preventScroll: true});
  }
}

/** Each column is {title, unit, numeric, cell(row)}. The first one names the row. */
export function table(label, columns, rows) {
  const align = column => (column.numeric ? 'number' : null);
  const heading = column =>
    el('th', {scope: 'col', class: align(column)}, column.title, column.unit && el('small', {}, column.unit));
  const line = row =>
    el('tr', {}, columns.map((column, i) =>
      el(i ? 'td' : 'th', {scope: i ? null : 'row', class: align(column)}, column.cell(row))));
  return el('div', {class: 'scroll', role: 'group', 'aria-label': label, 'data-key': label},
    el('table', {}, el('thead', {}, el('tr', {}, columns.map(heading))), el('tbody', {}, rows.map(line))));
}

export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key).push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export const quiet = (...text) => el('p', {class: 'quiet'}, text);
