// Drags the first diagram of each report to and fro with its whole day in view, and prints a table of frame times.
// Usage: node benchmarks/pan.js BROWSER REPORT.html...
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { BROWSER_OPTIONS } from './browser.js';

const FRAMES = 120;

const [executablePath, ...reports] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath, args: BROWSER_OPTIONS });
const page = await browser.newPage({ viewport: { width: 1440, height: 1000 } });

/** Runs in the page, with the mouse button down. Gives the length of each frame. */
async function dragToAndFro(picture, frames) {
  const lengths = [];
  for (let frame = 1; frame <= frames; frame++) {
    const began = performance.now();
    picture.dispatchEvent(new PointerEvent('pointermove', { clientX: 700 + 100 * Math.sin(frame / 10), clientY: 600 }));
    await new Promise(requestAnimationFrame);
    lengths.push(performance.now() - began);
  }
  return lengths;
}

console.log('| report | size (kB) | opens in (ms) | lines in view | median frame (ms) | 95th percentile (ms) |');
console.log('| --- | --- | --- | --- | --- | --- |');
for (const report of reports) {
  await page.goto(pathToFileURL(report).href);
  const picture = page.locator('figure svg').first();
  await picture.waitFor();
  const opened = await page.evaluate(() => new Promise(done => requestAnimationFrame(() => done(performance.now()))));
  await page.getByText('Show all').first().click();
  // A view of everything cannot move, so it is narrowed by one step.
  await picture.press('+');
  await page.mouse.move(700, 600);
  await page.mouse.down();
  const frames = (await picture.evaluate(dragToAndFro, FRAMES)).sort((a, b) => a - b);
  await page.mouse.up();

  const lines = await picture.locator('[clip-path] g[data-kind] > path').count();
  const kilobytes = Math.round(statSync(report).size / 1000);
  const percentiles = [0.5, 0.95].map(share => frames[share * FRAMES].toFixed(1));
  console.log(`| ${[basename(report), kilobytes, Math.round(opened), lines, ...percentiles].join(' | ')} |`);
}
await browser.close();
