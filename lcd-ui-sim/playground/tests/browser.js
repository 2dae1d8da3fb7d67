// Opens the built page from disk in headless Chromium, and does to it what a user does.
//
// CHROMIUM names the browser, and LCD_UI the command that the glass is compared with.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

export const root = fileURLToPath(new URL("../../..", import.meta.url));
export const address = pathToFileURL(path.join(root, "target/playground/playground.html")).href;
export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "playground-"));
export const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };

/** It bounds a failure, and measures nothing. */
const PATIENCE_MS = 90_000;

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  args: ["--disable-gpu"],
});

export async function close() {
  await browser.close();
  fs.rmSync(scratch, { recursive: true });
}

/**
 * Uses a page in a new profile with no network. Any uncaught error or request for more is a failure.
 * @param {(page: Page) => Promise<void>} use
 * @param {import("playwright-core").BrowserContextOptions & { url?: string }} options
 */
export async function visit(use, { url = address, ...options } = {}) {
  const viewport = { width: 1280, height: 800 };
  const context = await browser.newContext({ viewport, offline: true, ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  try {
    /** @type {string[]} */
    const faults = [];
    const page = await context.newPage();
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    page.on("request", (it) => /^(file|blob|data):/.test(it.url()) || faults.push(it.url()));
    await page.goto(url);
    await settled(page);
    await use(page);
    assert.deepEqual(faults, []);
  } finally {
    await context.close();
  }
}

/** @param {Page} page */
export async function settled(page) {
  await page.locator('#device[data-state][aria-busy="false"]').waitFor();
}

/** Waits until what is read is equal to a value, or matches a pattern.
 * @param {() => Promise<unknown>} read @param {unknown} expected */
export async function becomes(read, expected) {
  for (const deadline = Date.now() + PATIENCE_MS / 3; ;) {
    const actual = await read();
    try {
      if (expected instanceof RegExp) return assert.match(String(actual), expected);
      return assert.deepEqual(actual, expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
}

/** @param {Page} page @param {string} selector @param {string | RegExp} expected */
export function says(page, selector, expected) {
  return becomes(() => page.locator(selector).textContent(), expected);
}

/** Waits for the glass's snapshot text. @param {Page} page @param {string | RegExp} expected */
export function shows(page, expected) {
  return becomes(() => page.locator("#glass").getAttribute("aria-label"), expected);
}

/** @param {Page} page @param {string} name */
export function click(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

/** Stops the clock at 0. @param {Page} page */
export async function freeze(page) {
  await click(page, "Pause");
  await click(page, "Restart");
  await settled(page);
}

/** Replaces the text in the editor. @param {Page} page @param {string} text */
export async function write(page, text) {
  await page.locator(".cm-content").focus();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
  await settled(page);
}

/** Picks files with the Open button. @param {Page} page @param {Record<string, string | Buffer>} files */
export async function open(page, files) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click(page, "Open")]);
  await chooser.setFiles(
    Object.entries(files).map(([name, it]) => ({ name, mimeType: "", buffer: Buffer.from(it) })),
  );
}

/** Clicks a button, and returns where its download is. @param {Page} page @param {string} name */
export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, name)]);
  const file = path.join(scratch, download.suggestedFilename());
  await download.saveAs(file);
  return file;
}

/** The bytes that Save gives for a file. @param {Page} page @param {string} name */
export async function saved(page, name) {
  await click(page, "Save");
  const file = await downloaded(page, `Save ${name}`);
  await click(page, "Close");
  return fs.readFileSync(file);
}

/**
 * Counts the pixels of the glass that differ from a PNG of it. Each is compared with the part of
 * the picture that it covers, unless that has an edge of a dot in it. It runs in the page.
 * @param {number[]} png
 */
async function differences(png) {
  const picture = await createImageBitmap(new Blob([new Uint8Array(png)]));
  const glass = /** @type {HTMLCanvasElement} */ (document.getElementById("glass"));
  const [ours = [], theirs = []] = [glass, picture].map((source) => {
    const context = new OffscreenCanvas(source.width, source.height).getContext("2d");
    context?.drawImage(source, 0, 0);
    const data = context?.getImageData(0, 0, source.width, source.height).data;
    return data && new Uint32Array(data.buffer);
  });
  const [across, down] = [picture.width / glass.width, picture.height / glass.height];
  const compared = new Set();
  let count = 0;
  for (let y = 0; y < glass.height; y++) {
    for (let x = 0; x < glass.width; x++) {
      const covered = new Set();
      for (let v = Math.floor(y * down); v < (y + 1) * down; v++) {
        for (let u = Math.floor(x * across); u < (x + 1) * across; u++) {
          covered.add(theirs[v * picture.width + u]);
        }
      }
      if (covered.size > 1) continue;
      compared.add([...covered][0]);
      if (!covered.has(ours[y * glass.width + x])) count++;
    }
  }
  return compared.size === 3 ? count : "the background and both kinds of dot were not all compared";
}

/** Waits for the glass to be what `lcd-ui render` gives, as text and then as dots.
 * @param {Page} page @param {string[]} args */
export async function matchesRender(page, ...args) {
  const command = process.env.LCD_UI ?? path.join(root, "target/debug/lcd-ui");
  const png = path.join(scratch, "render.png");
  const text = execFileSync(command, ["render", ...args, "--png", png], { stdio: "pipe" });
  await shows(page, text.toString().replace(/\n$/, ""));
  await becomes(() => page.evaluate(differences, [...fs.readFileSync(png)]), 0);
}
