// A form for any command, made from the options that the API lists for it.
import { field, form, row, textBox, tickBox } from './controls.js';
import { html, option } from './dom.js';
import { fieldExample, fieldTitle, plainWords } from './wording.js';

/**
 * @typedef {object} OptionField
 * @property {HTMLElement} element
 * @property {() => OptionValue} read
 * @property {(value: OptionValue | undefined) => void} write
 */

const LIST_SEPARATOR = ';';
/** They steer the search, not the railway, so they are folded away. */
export const SEARCH_OPTIONS = ['time-limit', 'effort', 'method', 'seed', 'threads'];

/** @param {string} title @param {string} help @returns {OptionField} */
function flagField(title, help) {
  const tick = tickBox();
  return {
    element: field(title, tick, help),
    read: () => tick.checked,
    write: value => (tick.checked = value === true),
  };
}

/** @param {string} title @param {string} help @returns {OptionField} */
function pairField(title, help) {
  const inputs = ['from', 'to'].map(end => textBox(end, { 'aria-label': `${title}: ${end}` }));
  return {
    element: html('label', {}, title, row(...inputs), html('small', {}, help)),
    read: () => inputs.map(input => input.value.trim()).filter(Boolean),
    write: value => inputs.forEach((input, end) => (input.value = Array.isArray(value) ? value[end] : '')),
  };
}

/** @param {string} title @param {string} help @param {OptionInfo} info @returns {OptionField} */
function textField(title, help, { hint, isRequired, kind }) {
  const choices = hint?.includes('|') ? hint.split('|').map(choice => option(choice, choice)) : null;
  const control = choices
    ? html('select', { required: isRequired }, option('', isRequired ? 'Choose…' : 'Default'), ...choices)
    : textBox(fieldExample(hint ?? ''), { required: isRequired });
  const items = () => control.value.split(LIST_SEPARATOR).map(text => text.trim());
  return {
    element: field(title, control, help.replace('May be repeated.', `Put ${LIST_SEPARATOR} between several.`)),
    read: () => (kind === 'list' ? items().filter(Boolean) : control.value.trim()),
    write: value => (control.value = [value ?? ''].flat().join(`${LIST_SEPARATOR} `)),
  };
}

/** @param {OptionInfo} info */
function optionField(info) {
  const title = fieldTitle(info.name);
  const help = plainWords(info.description);
  if (info.kind === 'flag') return flagField(title, help);
  return info.kind === 'pair' ? pairField(title, help) : textField(title, help, info);
}

/** Whether a field was filled in. @param {OptionValue} value */
export const isGiven = value => (Array.isArray(value) ? value.length > 0 : value !== '' && value !== false);

/** The fields of some options. */
export class OptionFields {
  /** @param {OptionInfo[]} options */
  constructor(options) {
    this.fields = new Map(options.map(info => [info.name, optionField(info)]));
  }

  /** Those of these fields that there are, in this order. @param {string[]} names */
  named(names) {
    return names.flatMap(name => this.fields.get(name)?.element ?? []);
  }

  /** @param {string[]} names */
  except(names) {
    return this.named([...this.fields.keys()].filter(name => !names.includes(name)));
  }

  /** Only those that are filled in. @returns {OptionValues} */
  read() {
    const values = [...this.fields].map(([name, { read }]) => ({ name, value: read() }));
    return Object.fromEntries(values.filter(({ value }) => isGiven(value)).map(({ name, value }) => [name, value]));
  }

  /** @param {OptionValues} values */
  write(values) {
    for (const [name, { write }] of this.fields) write(values[name]);
  }
}

/** Fields that open on request; nothing if there are none. @param {string} title @param {HTMLElement[]} fields */
export const folded = (title, fields) =>
  fields.length > 0 && html('details', {}, html('summary', {}, title), ...fields);

/** The button that stays in view at the foot of a form. @param {string} verb */
export const submitBar = verb => html('div', { class: 'actions' }, html('button', { class: 'primary' }, verb));

/** @param {CommandInfo} command @param {(options: OptionValues) => Promise<void>} run @returns {TaskForm} */
export function commandForm(command, run) {
  const fields = new OptionFields(command.options);
  const element = form(
    () => run(fields.read()),
    {},
    html('p', {}, plainWords(command.description)),
    ...fields.except(SEARCH_OPTIONS),
    folded('How it searches', fields.named(SEARCH_OPTIONS)),
    submitBar('Run'),
  );
  return { element, fill: options => fields.write(options) };
}
