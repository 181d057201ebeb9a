// Times the workbench as a planner feels it, from the hand's move to the drawn result, and prints a Markdown table.
// Usage: node benchmarks/workbench.js BROWSER ADDRESS FROM TO
// ADDRESS is that of a workbench that has just been started. FROM and TO are the ends of a double-track stretch.
import { chromium } from 'playwright-core';
import { BROWSER_OPTIONS } from './browser.js';

const TRAINS_HELD = 5;
const MINUTES_HELD = [2, 5, 9, 14, 20, 35];
const SOLVES = 3;

const [executablePath, address, from, to] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath, args: BROWSER_OPTIONS });
const page = await browser.newPage({ viewport: { width: 1440, height: 1000 } });
page.setDefaultTimeout(120_000);

const field = label => page.getByLabel(label, { exact: true }).first();
const button = name => page.getByRole('button', { name, exact: true }).first();
const idle = () => page.waitForFunction(() => !document.querySelector('#stage:empty, [aria-busy], body.busy'));

/** The milliseconds from a click on a control, or from typing into it, to the frame after part of the page changes. */
function timeUntilDrawn(control, watched, text) {
  return control.evaluate(
    async (element, [selector, typed]) => {
      const changed = new Promise(done =>
        new MutationObserver(done).observe(document.querySelector(selector), { childList: true }),
      );
      const began = performance.now();
      if (typed) {
        element.value = typed;
        element.dispatchEvent(new Event('input'));
      } else {
        element.click();
      }
      await changed;
      await new Promise(painted => requestAnimationFrame(() => setTimeout(painted)));
      return performance.now() - began;
    },
    [watched, text],
  );
}

async function timeHolds() {
  const times = [];
  const trains = await field('Selected train').locator('option').count();
  for (let train = 1; train <= TRAINS_HELD; train++) {
    await field('Selected train').selectOption({ index: Math.floor((trains * train) / (TRAINS_HELD + 1)) });
    await page.waitForTimeout(300);
    for (const minutes of MINUTES_HELD)
      times.push(await timeUntilDrawn(field('for'), '.train-editor .edit-status', `${minutes}m`));
  }
  await field('Selected train').selectOption('');
  return times;
}

async function timeCrossovers() {
  const times = [];
  for (const crossover of await page.locator('.schematic .crossover').all()) {
    times.push(await timeUntilDrawn(crossover, '.schematic .edit-status'));
    await idle();
    await button('Undo').click();
    await idle();
  }
  return times;
}

async function timeFirstPlans() {
  const times = [];
  for (let solve = 0; solve < SOLVES; solve++) {
    times.push(await timeUntilDrawn(button('Solve'), '#stage'));
    await page.locator('#stop').dispatchEvent('click');
    await idle();
  }
  return times;
}

function printRow(name, times) {
  const sorted = times.toSorted((a, b) => a - b);
  const figures = [times[0], sorted[Math.floor(sorted.length / 2)], sorted.at(-1)].map(Math.round);
  console.log(`| ${name} | ${times.length} | ${figures.join(' | ')} |`);
}

await page.goto(address);
for (const [label, text] of Object.entries({ From: from, To: to, Start: '6:00', Duration: '14h' })) {
  await field(label).fill(text);
  await field(label).blur();
  await idle();
}
await field('Close').selectOption('1');

console.log('| step | tries | first (ms) | median (ms) | slowest (ms) |\n| --- | --- | --- | --- | --- |');
printRow('a held train shows its conflicts', await timeHolds());
printRow('a changed crossover shows its conflicts', await timeCrossovers());
printRow('the first plan is drawn after Solve', await timeFirstPlans());
await browser.close();
