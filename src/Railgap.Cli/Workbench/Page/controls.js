import { html } from './dom.js';

/** @template {HTMLElement} E @param {string} id @param {new () => E} type @returns {E} */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (element instanceof type) return element;
  throw new Error(`The page has no ${type.name} '${id}'.`);
}

/** @param {string} name @param {HTMLElement} control @param {string} [help] */
export function field(name, control, help) {
  control.ariaLabel ??= name;
  return html('label', {}, name, control, help && html('small', {}, help));
}

/** Does what the planner asked for, and shows what is wrong if it fails. @param {() => unknown} action */
export async function attempt(action) {
  const errors = byId('errors', HTMLElement);
  errors.hidden = true;
  try {
    await action();
  } catch (problem) {
    errors.replaceChildren(.../** @type {Error} */ (problem).message.split('\n').map(line => html('p', {}, line)));
    errors.hidden = false;
  }
}
