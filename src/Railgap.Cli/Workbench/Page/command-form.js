// A form for any command, made from the options that the API lists for it.
import { field } from './controls.js';
import { html } from './dom.js';

/** @param {OptionInfo} option @returns {{ element: HTMLElement, read: () => OptionValues[string] }} */
function optionField({ name, description, hint, isRequired, kind }) {
  const title = name[0].toUpperCase() + name.slice(1).replaceAll('-', ' ');
  if (kind === 'flag') {
    const tick = html('input', { type: 'checkbox', 'aria-label': title });
    return {
      element: html('label', { class: 'flag' }, tick, title, html('small', {}, description)),
      read: () => tick.checked,
    };
  }
  if (kind === 'pair') {
    const both = ['from', 'to'].map(end =>
      html('input', { placeholder: end, 'aria-label': `${title} ${end}`, autocomplete: 'off' }),
    );
    return {
      element: field(title, html('span', { class: 'row' }, ...both), description),
      read: () => both.map(input => input.value.trim()).filter(Boolean),
    };
  }
  const control = hint?.includes('|')
    ? html(
        'select',
        { required: isRequired },
        html('option', { value: '' }, isRequired ? 'Choose…' : 'Default'),
        ...hint.split('|').map(choice => html('option', {}, choice)),
      )
    : html('input', { placeholder: hint ?? undefined, required: isRequired, autocomplete: 'off' });
  return {
    element: field(title, control, description),
    read: () => (kind === 'list' ? control.value.split(';').map(text => text.trim()) : control.value.trim()),
  };
}

/** Fields for these options, and a way to read them. @param {OptionInfo[]} options */
export function optionFields(options) {
  const fields = options.map(optionField);
  return {
    elements: fields.map(({ element }) => element),
    read: () => Object.fromEntries(options.map(({ name }, i) => [name, fields[i].read()])),
  };
}

/** @param {CommandInfo} command @param {(values: OptionValues) => void} run */
export function commandForm(command, run) {
  const fields = optionFields(command.options);
  const form = html(
    'form',
    {},
    html('p', {}, command.description),
    ...fields.elements,
    html('div', { class: 'actions' }, html('button', { class: 'primary' }, 'Run')),
  );
  form.addEventListener('submit', event => {
    event.preventDefault();
    run(fields.read());
  });
  return form;
}
