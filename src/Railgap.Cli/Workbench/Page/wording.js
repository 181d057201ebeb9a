// The planner's words for the command line's commands and options. One that is not listed goes by its own name.

/** @type {Record<string, string | undefined>} */
const TASKS = {
  reschedule: 'Reschedule, with every option',
  window: 'Find a possession window',
  survey: 'Survey every section',
  programme: 'Plan a programme of works',
  path: 'Find a path for one more train',
  insert: 'Fit extra trains into a station',
  freight: 'Route freight over slots',
  slots: 'Lay freight slots',
  'single-track': 'Order trains over a single track',
  export: 'Export as GTFS',
  dispatch: 'Solve a dispatching problem',
  check: 'Check for conflicts',
};

/** @type {Record<string, string | undefined>} */
const FIELDS = {
  close: 'Stretch to close',
  repeat: 'Nights in a row',
  between: 'Span to choose in',
  'station-tracks': 'Close station tracks too',
  'extra-run': 'Time lost passing the works',
  'keep-tracks': 'No single-line working',
  until: 'Nothing runs after',
  'max-delay': 'Longest delay',
  cancel: 'Allow cancelling',
  'cancel-penalty': 'Cost of a cancellation',
  'turn-at': 'Turn trains short at',
  divert: 'Allow diversions',
  minimize: 'Keep low',
  cyclic: 'The timetable repeats daily',
  'set-up': 'Time to set up',
  'hand-back': 'Time to hand back',
  protect: 'Protected trains',
  frontier: 'Show the trade-off',
  top: 'How many to list',
  recorded: 'Try the recorded days',
  runs: 'Days to simulate',
  saturate: 'Fill with copies',
  like: 'Run like train',
  spare: 'Count spare paths',
  every: 'Time between slots',
  run: 'Running time',
  'route-type': 'Route types',
  margin: 'Margin between opposing trains',
  braking: 'Time lost in braking',
  starting: 'Time lost in starting',
  crossovers: 'Stations with a crossover',
  turnaround: 'Turnaround time',
  lock: 'Locked trains',
  'allow-crossing': 'Trains may cross within the works',
  'bus-factor': 'How much slower buses are',
  'bus-change': 'Time to change to a bus',
  'max-wait': 'Longest wait',
  'max-detour': 'Longest detour',
  seed: 'Random seed',
};

/** Examples of what goes in a field, for the command line's name of it. @type {Record<string, string | undefined>} */
const EXAMPLES = {
  duration: 'as in 1h30m',
  time: 'as in 22:00',
  'time..time': 'as in 8:00..10:00',
  date: 'as in 2026-06-16',
  'A..B': 'as in Aston..Caldon',
  'A,B': 'as in Aston, Caldon',
};

/** @param {string} name */
const spelledOut = name => name[0].toUpperCase() + name.slice(1).replaceAll('-', ' ');

/** @param {string} command */
export const taskTitle = command => TASKS[command] ?? spelledOut(command);

/** @param {string} option */
export const fieldTitle = option => FIELDS[option] ?? spelledOut(option);

/** @param {string} hint */
export const fieldExample = hint => EXAMPLES[hint] ?? hint;

/** The command line's advice on guessed tracks, for which the page has an easier way. */
const TABLE_ADVICE = /To correct them, change the tables[^.]*\./g;
const SCHEMATIC_ADVICE = 'To correct them, click them under “The line at the works”, or open the feed with a map.';
const FLAG = /(?<![\w-])--([a-z][a-z-]*[a-z])/g;

/** Puts each field's title where a text names its command-line flag. @param {string} text */
export function plainWords(text) {
  return text.replace(TABLE_ADVICE, SCHEMATIC_ADVICE).replace(FLAG, (_, name) => `“${fieldTitle(name)}”`);
}

/**
 * An answer in the words of the forms beside it. The command that reproduces it stays as it is.
 * @param {ReportPage} page
 */
export function plainPage(page) {
  return {
    ...page,
    summary: plainWords(page.summary),
    caveats: page.caveats.map(plainWords),
    warnings: page.warnings.map(plainWords),
    report: { ...page.report, notes: page.report.notes.map(plainWords) },
  };
}
