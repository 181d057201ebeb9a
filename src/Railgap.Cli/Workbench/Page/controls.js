// Small parts that the workbench's forms and bars share.
import { button, html } from './dom.js';
import { plainWords } from './wording.js';

/** @import { Child } from './dom.js' */

let helpsMade = 0;

/** @template {HTMLElement} E @param {string} id @param {new () => E} type @returns {E} */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (element instanceof type) return element;
  throw new Error(`The page has no ${type.name} '${id}'.`);
}

/** @param {string} [placeholder] @param {Attributes} [attributes] */
export const textBox = (placeholder, attributes) => html('input', { placeholder, autocomplete: 'off', ...attributes });

export const tickBox = () => html('input', { type: 'checkbox' });

/** Fields side by side. @param {Child[]} fields */
export const row = (...fields) => html('div', { class: 'row' }, ...fields);

/**
 * A control under its name; a tick box stands before it.
 * @param {string} name @param {HTMLElement} control @param {string} [help]
 */
export function field(name, control, help) {
  control.ariaLabel = name;
  const small = help && html('small', { id: `help-${++helpsMade}` }, help);
  if (small) control.setAttribute('aria-describedby', small.id);
  const isTickBox = control instanceof HTMLInputElement && control.type === 'checkbox';
  return isTickBox ? html('label', { class: 'flag' }, control, name, small) : html('label', {}, name, control, small);
}

/**
 * A button whose failure is shown to the planner.
 * @param {string} label @param {() => unknown} work @param {Attributes} [attributes]
 */
export const action = (label, work, attributes) => button(label, () => attempt(work), attributes);

/**
 * A form that stays on the page when it is sent.
 * @param {() => unknown} work @param {Attributes} attributes @param {Child[]} children
 */
export function form(work, attributes, ...children) {
  const element = html('form', attributes, ...children);
  element.addEventListener('submit', event => {
    event.preventDefault();
    attempt(work);
  });
  return element;
}

/** A button that opens a list of actions. @param {string} title @param {HTMLElement[]} items */
export function menu(title, items) {
  const summary = html('summary', { 'data-key': title }, title);
  const list = html('div', {}, ...items);
  const element = html('details', { class: 'menu', name: 'menu' }, summary, list);
  const close = () => {
    element.open = false;
    summary.focus();
  };
  list.addEventListener('click', close, { capture: true });
  element.addEventListener('keydown', event => event.key === 'Escape' && close());
  element.addEventListener('focusout', ({ relatedTarget }) => {
    if (relatedTarget instanceof Node && !element.contains(relatedTarget)) element.open = false;
  });
  return element;
}

/**
 * Asks for something in a dialog, which stays open and says what is wrong for as long as `accept` fails.
 * @template T @param {string} title @param {Child[]} content @param {string} verb @param {() => Promise<T>} accept
 * @returns {Promise<T | null>} null if the planner gives up
 */
export function dialog(title, content, verb, accept) {
  const problem = html('p', { class: 'problem', role: 'alert' });
  const confirm = html('button', { class: 'primary' }, verb);
  const element = html('dialog', { 'aria-label': title });
  /** @type {T | null} */
  let accepted = null;
  async function submit() {
    if (element.ariaBusy) return;
    element.ariaBusy = 'true';
    try {
      accepted = await accept();
      element.close();
    } catch (refusal) {
      problem.textContent = plainWords(/** @type {Error} */ (refusal).message);
    }
    element.ariaBusy = null;
  }
  const cancel = button('Cancel', () => element.close());
  element.append(form(submit, {}, html('h2', {}, title), ...content, problem, row(confirm, cancel)));
  document.body.append(element);
  element.showModal();
  return new Promise(answer =>
    element.addEventListener('close', () => {
      element.remove();
      answer(accepted);
    }),
  );
}

/**
 * Draws part of the page anew, and gives the focus back to the same control or the one with its `data-key`.
 * @param {() => void} draw
 */
export function keepingFocus(draw) {
  const focused = document.activeElement;
  draw();
  if (!(focused instanceof HTMLElement || focused instanceof SVGElement) || focused === document.activeElement) return;
  const { key } = focused.dataset;
  const successor = focused.isConnected ? focused : key && document.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (successor instanceof HTMLElement || successor instanceof SVGElement) successor.focus({ preventScroll: true });
}

/** @param {string[]} lines */
export function showErrors(lines) {
  const errors = byId('errors', HTMLElement);
  errors.replaceChildren(...lines.map(line => html('p', {}, plainWords(line))));
  errors.hidden = lines.length === 0;
}

/** Does what the planner asked for, and shows what is wrong if it fails. @param {() => unknown} work */
export async function attempt(work) {
  showErrors([]);
  try {
    await work();
  } catch (problem) {
    showErrors(/** @type {Error} */ (problem).message.split('\n'));
  }
}
