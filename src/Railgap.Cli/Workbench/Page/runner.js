// Follows one run at a time, showing its progress and letting the planner stop it.
import { get, post, remove } from './api.js';
import { attempt, byId } from './controls.js';
import { duration } from './format.js';

/** A run that ends sooner than this shows no plan before its answer. */
const FIRST_PREVIEW_SECONDS = 0.3;
const LEAST_SECONDS_BETWEEN_PREVIEWS = 0.8;
/** Drawing a large plan takes time from the search, so it gets a fifth of the time at most. */
const SEARCH_TIME_PER_PREVIEW_TIME = 4;

const bar = byId('running', HTMLElement);
const progress = byId('progress', HTMLElement);
const stop = byId('stop', HTMLButtonElement);

/** @type {number | null} */
let followedRun = null;

stop.addEventListener('click', () => attempt(() => followedRun && post(`runs/${followedRun}/stop`)));

/** @param {number} milliseconds */
const pause = milliseconds => new Promise(resume => setTimeout(resume, milliseconds));

/**
 * Shows that work is under way, and takes no other meanwhile.
 * @template T @param {string} what @param {() => Promise<T>} work
 */
export async function whileBusy(what, work) {
  if (!bar.hidden) throw new Error('Something is running already. Wait for it, or stop it.');
  progress.textContent = what;
  bar.hidden = false;
  stop.hidden = true;
  document.body.classList.add('busy');
  try {
    return await work();
  } finally {
    bar.hidden = true;
    document.body.classList.remove('busy');
  }
}

/** @param {RunInfo} run */
function describe({ command, seconds, objective, bound }) {
  const parts = ['Working', `${seconds.toFixed(0)} s`];
  if (objective !== null && command === 'reschedule')
    parts.push(`best plan so far costs ${duration(Math.round(objective / 60) * 60)}`);
  if (objective && bound)
    parts.push(`no plan is more than ${Math.ceil((100 * (objective - bound)) / objective)}% better`);
  return parts.join('  ·  ');
}

/**
 * Waits for a run's answer. A run that fails is forgotten, and its errors are thrown.
 * @param {RunInfo} run @param {(page: ReportPage) => void} onPlan gets better plans while the search runs
 */
export async function follow(run, onPlan) {
  let plansShown = 0;
  let nextPreviewAt = FIRST_PREVIEW_SECONDS;
  followedRun = run.id;
  stop.hidden = false;
  while (run.state === 'running') {
    progress.textContent = describe(run);
    if (run.plans > plansShown && run.seconds >= nextPreviewAt) {
      const began = performance.now();
      // There is none for a moment when the search starts again on more days.
      await get(`runs/${run.id}/page`).then(onPlan, () => null);
      const seconds = (performance.now() - began) / 1000;
      plansShown = run.plans;
      nextPreviewAt = run.seconds + LEAST_SECONDS_BETWEEN_PREVIEWS + SEARCH_TIME_PER_PREVIEW_TIME * seconds;
    }
    await pause(plansShown === 0 && run.seconds < 3 ? 50 : 200);
    run = await get(`runs/${run.id}`);
  }
  if (run.state === 'done') return run;
  await remove(`runs/${run.id}`);
  throw new Error(run.errors.join('\n'));
}
