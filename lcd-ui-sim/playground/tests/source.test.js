// The editor, the dot editor and the files.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import {
  becomes,
  click,
  close,
  matchesRender,
  open,
  root,
  saved,
  says,
  scratch,
  shows,
  visit,
  write,
} from "./browser.js";

after(close);

test("an error shows in place, is mended, and the edits survive a reload", () =>
  visit(async (page) => {
    await write(page, 'display 16x2;\nscreen Home { row "Hi"; }\n');
    await shows(page, /^\|Hi {14}\|/);
    await page.keyboard.insertText("/* e\u0301 😀 */ screen Next { row spiner; }");
    await says(page, "#verdict", "1 error");
    await says(page, ".cm-lintRange-error", "spiner");
    await says(page, "#problems", /\.lcd:3.*did you mean spinner/);
    await shows(page, /^\|Hi /);

    await page.locator("#problems button").click();
    for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "n"])
      await page.keyboard.press(key);
    await says(page, "#verdict", "Everything fits");
    assert.equal(await page.locator(".cm-lintRange-error").count(), 0);

    await page.keyboard.press("Control+End");
    await page.keyboard.type("// last");
    await page.reload();
    await shows(page, /^\|Hi /);
    await says(page, ".cm-content", /row spinner; }\/\/ last$/);
    await page.selectOption("#designs", "Boiler");
    await shows(page, /Flow/);
    await page.selectOption("#designs", { label: "My boiler" });
    await shows(page, /^\|Hi /);
  }));

test("an edit keeps the place in a menu, and a new sample replaces a value that was set", () =>
  visit(async (page) => {
    const source = (/** @type {string} */ label, /** @type {number} */ sample) =>
      `display 16x2; menu M(n: u8 = ${sample}) { action a "A"; value "N" "{n}"; action b "${label}"; }`;
    await write(page, source("Old", 1));
    await page.getByLabel("n", { exact: true }).fill("7");
    for (const key of ["Down", "Down"]) await click(page, key);
    await shows(page, /N +7[^]*>Old/);
    await write(page, source("New", 1));
    await shows(page, /N +7[^]*>New/);
    await write(page, source("New", 2));
    await shows(page, /N +2[^]*>New/);
  }));

test("the dot editor writes art into the source, and keeps its comments", () =>
  visit(async (page) => {
    const art = `"....." // top "#####"\n${'"....."\n'.repeat(7)}`;
    const source = `display 16x2;\nglyph mark {\n${art}}\nscreen Home { row "{@mark}"; }\n`;
    await write(page, source);
    await click(page, "Glyphs");
    const dot = (/** @type {number} */ row, /** @type {number} */ column) =>
      page.getByLabel(`Row ${row}, dot ${column}`, { exact: true });
    await dot(1, 1).hover();
    await page.mouse.down();
    await dot(1, 2).hover();
    await page.mouse.up();
    await dot(1, 2).press("ArrowRight");
    await page.keyboard.press("Space");
    await click(page, "Mirror");
    await shows(page, /\n {2}\.\.###\n {2}\.{5}\n/);

    await page.getByLabel("Glyph name").fill("wide");
    await page.getByLabel("Cells across").fill("2");
    await click(page, "Add");
    await dot(8, 10).click();
    const wide = `\nglyph wide {\n${'    ".........."\n'.repeat(7)}    ".........#"\n}\n`;
    assert.equal(String(await saved(page, "boiler.lcd")), source.replace(".....", "..###") + wide);
  }));

test(".lcd, .po and PNG files are opened, used and saved", () =>
  visit(async (page) => {
    const source = `display 16x2;
languages Language { English, Deutsch = "lang/de.po", Français = "fr.po" }
include "parts.lcd";
screen Home { row "Door {@arrows}"; }
`;
    const po = (/** @type {string} */ charset, /** @type {string} */ text) =>
      `msgid ""\nmsgstr "Content-Type: text/plain; charset=${charset}\\n"\n\nmsgid "Door {@arrows}"\nmsgstr "${text} {@arrows}"\n`;
    const files = {
      "parts.lcd": 'glyph arrows = png("arrows.png");',
      "door.lcd": Buffer.from(`\ufeff${source.replaceAll("\n", "\r\n")}`, "utf16le"),
      "de.po": po("UTF-8", "Tür"),
      "fr.po": Buffer.from(po("ISO-8859-1", "Entrée"), "latin1"),
    };
    const png = fs.readFileSync(path.join(root, "examples/released/ui/arrows.png"));
    await open(page, files);
    await says(page, "#problems", /arrows\.png.*no such file/);
    await open(page, { "arrows.png": png });
    await shows(page, /^\|Door /);

    fs.mkdirSync(path.join(scratch, "lang"));
    for (const [name, content] of Object.entries({ ...files, "arrows.png": png })) {
      fs.writeFileSync(path.join(scratch, name.replace("de.po", "lang/de.po")), content);
    }
    for (const language of ["Français", "Deutsch"]) {
      await page.selectOption("#language", language);
      await matchesRender(page, path.join(scratch, "door.lcd"), "Home", "--language", language);
    }
    await click(page, "de.po");
    await write(page, po("UTF-8", "Tor").replace('msgstr "Tor', "msgstr Tor"));
    await says(page, "#problems .place", "de.po:5");
    await write(page, po("UTF-8", "Tor"));
    await shows(page, /^\|Tor /);

    await page.reload();
    assert.equal(String(await saved(page, "door.lcd")), source);
    assert.equal(String(await saved(page, "de.po")), po("UTF-8", "Tor"));
    assert.deepEqual(await saved(page, "fr.po"), files["fr.po"]);
    assert.deepEqual(await saved(page, "arrows.png"), png);
    await shows(page, /^\|Door /);
    await matchesRender(page, path.join(scratch, "door.lcd"), "Home");
    const header = (/** @type {Buffer} */ picture) => picture.subarray(0, 24);
    const rendered = fs.readFileSync(path.join(scratch, "render.png"));
    assert.deepEqual(header(await saved(page, "A picture of the glass")), header(rendered));
  }));

test("a flag for cfg has a switch", () =>
  visit(async (page) => {
    const screens =
      '#[cfg(big)] screen A { row "Big"; } #[cfg(not(big))] screen A { row "Small"; }';
    await write(page, `display 16x2; ${screens}`);
    await shows(page, /Small/);
    await click(page, "big");
    await shows(page, /Big/);
  }));

test("a source past the limits is refused, and the page goes on", () =>
  visit(async (page) => {
    await open(page, { "huge.lcd": " ".repeat((4 << 20) + 1) });
    await says(page, "#notice-text", /huge\.lcd is larger than the limit of 4 MiB/);
    await open(page, { "noise.lcd": Buffer.from([0x61, 0xff, 0x62]) });
    await says(page, "#notice-text", /noise\.lcd.*UTF-8/);
    await shows(page, /Flow/);

    await open(page, { "deep.lcd": `display 16x2; screen A ${"{".repeat(100_000)}` });
    await says(page, "#problems", /32/);
    await open(page, {
      "long.lcd": `display 16x2;\n${"a;".repeat(40).concat("\n").repeat(40_000)}`,
    });
    await says(page, "#problems", /1,?500,?000/);

    const pasted = (/** @type {Element} */ editor) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "é".repeat(1 << 20));
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
    };
    await page.locator(".cm-content").evaluate(pasted);
    await says(page, "#notice-text", /left as it is/);
    await write(page, 'display 16x2; screen A { row "Back again"; }');
    await shows(page, /Back again/);
    await becomes(() => page.locator("#kept").textContent(), "Kept in this browser");
  }));
