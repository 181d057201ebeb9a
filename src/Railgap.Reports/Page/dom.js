// Builds elements. Text only ever goes in as text nodes, so a name from the data cannot become markup.

export const FONT = 'Inter, "Segoe UI", "Helvetica Neue", Helvetica, Arial, sans-serif';

/**
 * @template {Element} E
 * @param {E} element @param {Attributes} attributes @param {(Node | string | null | undefined | false)[]} children
 */
function fill(element, attributes, children) {
  for (const name in attributes) {
    const value = attributes[name];
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag @param {Attributes} [attributes] @param {(Node | string | null | undefined | false)[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag @param {Attributes} [attributes] @param {(Node | string | null | undefined | false)[]} [children]
 */
export function svg(tag, attributes = {}, children = []) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/** @param {string} label @param {() => unknown} action @param {Attributes} [attributes] */
export function button(label, action, attributes = {}) {
  const element = html('button', { type: 'button', ...attributes }, label);
  element.addEventListener('click', action);
  return element;
}

/** @param {string} name @param {Blob} content */
export function saveFile(name, content) {
  const url = URL.createObjectURL(content);
  html('a', { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

const ruler = /** @type {CanvasRenderingContext2D} */ (html('canvas').getContext('2d'));
/** @type {Map<string, number>} */
const measured = new Map();

/** The width in pixels, with room for bold. @param {string} text @param {number} size */
export function textWidth(text, size) {
  let width = measured.get(text);
  if (width === undefined) {
    ruler.font = `600 100px ${FONT}`;
    measured.set(text, (width = ruler.measureText(text).width / 100));
  }
  return width * size;
}

/** The text, cut with an ellipsis to fit. @param {string} text @param {number} size @param {number} room */
export function shorten(text, size, room) {
  if (textWidth(text, size) <= room) return text;
  const letters = [...text].slice(0, Math.ceil(room / 3));
  while (letters.length > 1 && textWidth(`${letters.join('')}…`, size) > room) letters.pop();
  return `${letters.join('').trimEnd()}…`;
}

/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** The least and the greatest, without spreading a long list onto the stack. @param {number[]} values @returns {[number, number]} */
export function range(values) {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** The distance from a point to a stretch of line. @param {number} x @param {number} y @param {number[]} line x and y of each end */
export function distanceToLine(x, y, [ax, ay, bx, by]) {
  const along = clamp(((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1), 0, 1);
  return Math.hypot(x - ax - along * (bx - ax), y - ay - along * (by - ay));
}
