// Runs one question at a time, showing its progress and letting the planner stop it.
import { forget, get, post } from './api.js';
import { attempt, byId } from './controls.js';
import { number } from './format.js';

const bar = byId('running', HTMLElement),
  progress = byId('progress', HTMLElement),
  stop = byId('stop', HTMLButtonElement);
const pause = (/** @type {number} */ milliseconds) => new Promise(resume => setTimeout(resume, milliseconds));

/** @type {RunInfo | null} */
let current = null;

stop.addEventListener('click', () => attempt(() => current && post(`runs/${current.id}/stop`)));
addEventListener('pagehide', () => current && forget(current.id));

/** Shows that work is under way, and takes no other meanwhile. @template T @param {string} what @param {() => Promise<T>} work */
export async function whileBusy(what, work) {
  if (!bar.hidden) throw new Error('Something is running already. Wait for it, or stop it.');
  progress.textContent = what;
  bar.hidden = false;
  stop.hidden = true;
  document.body.ariaBusy = 'true';
  try {
    return await work();
  } finally {
    bar.hidden = true;
    document.body.ariaBusy = null;
  }
}

/** @param {RunInfo} run */
function describe({ command, seconds, objective, bound }) {
  return [
    `Running ${command}`,
    `${seconds.toFixed(1)} s`,
    objective !== null && `best cost ${number(objective)}`,
    bound && `bound ${number(bound)}`,
  ]
    .filter(Boolean)
    .join('  ·  ');
}

/**
 * @param {number} scenario @param {string} command @param {OptionValues} options
 * @param {(page: ReportPage) => void} [onPlan] gets each better plan while the search runs
 * @returns {Promise<{ run: RunInfo, page: ReportPage }>}
 */
export function runQuestion(scenario, command, options, onPlan) {
  return whileBusy(`Running ${command}`, async () => {
    /** @type {RunInfo} */
    let run = (current = await post('runs', { scenario, command, options }));
    stop.hidden = false;
    try {
      for (let plansShown = 0, nextPlanAt = 0.3; run.state === 'running'; run = await get(`runs/${run.id}`)) {
        progress.textContent = describe(run);
        if (onPlan && run.plans > plansShown && run.seconds >= nextPlanAt) {
          // Drawing a large plan takes time from the search, so the slower it is, the rarer.
          const began = performance.now();
          onPlan(await get(`runs/${run.id}/page`));
          [plansShown, nextPlanAt] = [run.plans, run.seconds + 0.6 + (performance.now() - began) / 250];
        }
        await pause(run.seconds < 1 ? 50 : 200);
      }
    } finally {
      current = null;
    }
    if (run.state === 'done') return { run, page: await get(`runs/${run.id}/page`) };
    forget(run.id);
    throw new Error(run.errors.join('\n'));
  });
}
