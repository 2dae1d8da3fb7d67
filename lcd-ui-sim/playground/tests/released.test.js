// Links and a stored design that the released page made. They must open whole in every later page.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { address, click, close, root, saved, says, settled, shows, visit } from "./browser.js";

after(close);

/** @param {string} name */
function frozen(name) {
  return fs.readFileSync(path.join(root, "examples/released-2", name));
}

/** @param {string} kind */
function link(kind) {
  return address + frozen(`playground/${kind}.link`).toString().trim();
}

/** The second row is there only with the design's `cfg` flag.
 * @param {import("playwright-core").Page} page */
async function showsTheSharedView(page) {
  await shows(page, /Bereit[^]*Hitze/);
  assert.equal(await page.locator("#tint").inputValue(), "blue");
}

/** @param {import("playwright-core").Page} page */
async function hasEveryFile(page) {
  assert.match(await page.title(), /^kiln/);
  await says(page, "#verdict", "Everything fits");
  for (const file of ["kiln.lcd", "parts/art.lcd", "de.po", "arrows.png"]) {
    assert.deepEqual(await saved(page, path.basename(file)), frozen(`ui/${file}`), file);
  }
}

test("a released link opens with its files, its flags and its view", () =>
  visit(
    async (page) => {
      await showsTheSharedView(page);
      await hasEveryFile(page);
    },
    { url: link("design") },
  ));

test("a released link to a prototype runs", () =>
  visit(showsTheSharedView, { url: link("prototype") }));

test("a design that the released page stored opens with its files and its flags", () =>
  visit(async (page) => {
    await page.evaluate((json) => {
      for (const storage of [localStorage, sessionStorage]) storage.clear();
      for (const [key, value] of Object.entries(JSON.parse(json))) localStorage.setItem(key, value);
    }, frozen("playground/storage.json").toString());
    await page.reload();
    await settled(page);
    await click(page, "Second");
    await shows(page, /Ready[^]*Heat/);
    await hasEveryFile(page);
  }));
