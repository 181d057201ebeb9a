// Builds elements. Text only ever goes in as text nodes, so a name from the data cannot become markup.

/** @typedef {Node | string | null | undefined | false} Child */

/** How long the browser gets to start saving a file before its address is withdrawn. */
const SAVE_MILLISECONDS = 60_000;

/**
 * @template {Element} E
 * @param {E} element @param {Attributes} attributes @param {Child[]} children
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
 * @param {K} tag @param {Attributes} [attributes] @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag @param {Attributes} [attributes] @param {Child[]} [children]
 */
export function svg(tag, attributes = {}, children = []) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/**
 * Replaces what an element holds, leaving out the children that are absent.
 * @param {Element} element @param {Child[]} children
 */
export function refill(element, ...children) {
  element.replaceChildren();
  fill(element, {}, children);
}

/** @param {string} label @param {() => unknown} action @param {Attributes} [attributes] */
export function button(label, action, attributes = {}) {
  const element = html('button', { type: 'button', ...attributes }, label);
  element.addEventListener('click', action);
  return element;
}

/** @param {string} value @param {string} label */
export const option = (value, label) => html('option', { value }, label);

/** @param {string} name @param {Blob} content */
export function saveFile(name, content) {
  const url = URL.createObjectURL(content);
  html('a', { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), SAVE_MILLISECONDS);
}
