// Times a key in the editor, from its event to the frame that has the new glass.

import os from "node:os";
import { close, open, shows, visit } from "./browser.js";

const KEYS = 60;

const screen = (/** @type {number} */ index) => `screen S${index}(a: u8 = 5, t: Time) {
    row "Screen ${index}" right "{t}";
    row "{@icon.bell} Level" right "{a:3}%";
    row bar(a, 0..=100);
    row if a > 80 { blink "High" } else { "Normal" };
}\n`;

/** Types in the first string that is just this word. @param {import("playwright-core").Page} page @param {string} word */
async function measure(page, word) {
  await page
    .locator(".cm-line", { hasText: `"${word}"` })
    .first()
    .click();
  const line = await page.locator(".cm-activeLine").textContent();
  await page.keyboard.press("End");
  const back = (line ?? "").length - (line ?? "").indexOf(word) - word.length;
  for (let step = 0; step < back; step++) await page.keyboard.press("ArrowLeft");
  /** @type {number[]} */
  const times = [];
  for (let index = 0; index < KEYS; index++) {
    const timing = await page.evaluateHandle(
      (isTyped) => {
        const glass = /** @type {HTMLElement} */ (document.getElementById("glass"));
        /** @type {Promise<number>} */
        const done = new Promise((resolve) => {
          let start = 0;
          addEventListener("keydown", (event) => (start = event.timeStamp), {
            once: true,
            capture: true,
          });
          const observer = new MutationObserver(() => {
            if (glass.ariaLabel?.includes("!") !== isTyped) return;
            observer.disconnect();
            requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
          });
          observer.observe(glass, { attributes: true });
        });
        return { done };
      },
      index % 2 === 0,
    );
    await page.keyboard.press(index % 2 === 0 ? "!" : "Backspace");
    times.push(await timing.evaluate(({ done }) => done));
    await page.waitForTimeout(100);
  }
  times.sort((a, b) => a - b);
  return [0.5, 0.95]
    .map((share) => `${times[Math.floor(share * KEYS)]?.toFixed(0)} ms`)
    .join(" | ");
}

console.log("| Source | Median | 95th percentile |\n|---|--:|--:|");
await visit(async (page) => {
  console.log(`| The boiler, in four languages | ${await measure(page, "Tank")} |`);
  const screens = Array.from({ length: 50 }, (_, index) => screen(index)).join("");
  await open(page, { "fifty.lcd": `display 20x4;\n${screens}` });
  await shows(page, /Screen 0/);
  console.log(`| 50 screens of 20x4 | ${await measure(page, "Normal")} |`);
});
console.log(`\n${os.availableParallelism()} cores, with a load of ${os.loadavg()[0]?.toFixed(1)}`);
await close();
