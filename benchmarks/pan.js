// Drags the first diagram of each report to and fro with its whole day in view, and prints a Markdown table of frame times.
// Usage: node benchmarks/pan.js BROWSER REPORT.html...
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

const [executablePath, ...reports] = process.argv.slice(2);
const args = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const browser = await chromium.launch({ executablePath, args });
const page = await browser.newPage({ viewport: { width: 1440, height: 1000 } });

console.log(
  '| report | size (kB) | opens in (ms) | lines in view | median frame (ms) | 95th percentile (ms) |\n| --- | --- | --- | --- | --- | --- |',
);
for (const report of reports) {
  await page.goto(pathToFileURL(report).href);
  const opened = await page.evaluate(() => new Promise(done => requestAnimationFrame(() => done(performance.now()))));
  await page.getByText('Show all').first().click();
  // A view of everything cannot move, so it is narrowed by one step.
  await page.locator('figure svg').first().press('+');
  await page.mouse.move(700, 600);
  await page.mouse.down();
  const { lines, frames } = await page.evaluate(async () => {
    const picture = document.querySelector('figure svg'),
      times = [];
    for (let frame = 0; frame <= 120; frame++) {
      picture.dispatchEvent(
        new PointerEvent('pointermove', { clientX: 700 + 100 * Math.sin(frame / 10), clientY: 600 }),
      );
      await new Promise(requestAnimationFrame);
      times.push(performance.now());
    }
    return {
      lines: picture.querySelectorAll('[clip-path] g[data-kind] > path').length,
      frames: times
        .slice(1)
        .map((time, i) => time - times[i])
        .sort((a, b) => a - b),
    };
  });
  await page.mouse.up();
  console.log(
    `| ${basename(report)} | ${Math.round(statSync(report).size / 1000)} | ${Math.round(opened)} | ${lines} | ${frames[60].toFixed(1)} | ${frames[114].toFixed(1)} |`,
  );
}
await browser.close();
