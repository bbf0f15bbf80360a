// The body of a function. It lists the texts that overlap where they can be seen, in the open dialog or else on the page.
const root = document.querySelector('dialog[open]') ?? document.querySelector('.frame').parentElement;
const boxes = [];
const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
for (let node; (node = walker.nextNode());) {
  const text = node.data.trim();
  if (!text || node.parentElement.closest('#said, #skip') || !node.parentElement.checkVisibility({visibilityProperty: true})) continue;
  const range = document.createRange();
  range.selectNode(node);
  for (let {left, right, top, bottom} of range.getClientRects()) {
    // A line's box is higher than its letters.
    [top, bottom] = [top + (bottom - top) / 6, bottom - (bottom - top) / 6];
    for (let outer = node.parentElement; outer !== document.body; outer = outer.parentElement) {
      if (getComputedStyle(outer).overflow === 'visible') continue;
      const clip = outer.getBoundingClientRect();
      [left, right, top, bottom] = [Math.max(left, clip.left), Math.min(right, clip.right), Math.max(top, clip.top), Math.min(bottom, clip.bottom)];
    }
    if (right > left && bottom > top) boxes.push({node, text, left, right, top, bottom});
  }
}
const faults = boxes.flatMap((a, index) => boxes.slice(index + 1)
  .filter(b => a.node !== b.node && Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1)
  .map(b => `"${a.text}" lies on "${b.text}"`));
const {scrollWidth, clientWidth} = document.documentElement;
return scrollWidth > clientWidth ? [`the page is ${scrollWidth} px wide, in ${clientWidth}`, ...faults] : faults;
