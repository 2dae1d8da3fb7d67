// Links, and the prototype that is handed over.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { PHONE, address, click, close, downloaded, says, shows, visit, write } from "./browser.js";

after(close);

/** @param {unknown} design */
function linkTo(design) {
  return `${address}#design=${deflateSync(JSON.stringify(design)).toString("base64url")}`;
}

test("a link opens the design elsewhere, and replaces nothing there", () =>
  visit(async (page) => {
    await write(page, 'display 16x2; screen A { row "First"; } screen B { row "Grün"; }');
    await click(page, "B");
    await shows(page, /Grün/);
    await click(page, "Share");
    await page.locator("#sharing").waitFor();
    const url = await page.getByLabel("Link to the design").inputValue();

    await visit(
      async (other) => {
        await shows(other, /Grün/);
        await write(other, 'display 16x2; screen A { row "Mine"; }');
        await other.reload();
        await shows(other, /Mine/);
        await click(other, "Share");
        await other
          .getByLabel("Someone's link")
          .fill(url.replace(address, "file:///elsewhere.html"));
        await click(other, "Open link");
        await shows(other, /Grün/);
        await other.selectOption("#designs", { label: "My boiler" });
        await shows(other, /Mine/);
      },
      { url },
    );
  }));

test("a link that is damaged or too large is refused", () =>
  visit(async (page) => {
    const design = (/** @type {string} */ text) => ({ files: [{ path: "a.lcd", text }] });
    for (const [url, reason] of /** @type {const} */ ([
      [linkTo(design("display 16x2;")).slice(0, -9), /damaged or cut short/],
      [linkTo({ files: [{ path: 7 }] }), /one of its files is damaged/],
      [linkTo(null), /holds no design/],
      [linkTo(design(" ".repeat(5 << 20))), /limit of 4 MiB/],
      [linkTo(design(" ".repeat(40 << 20))), /at most 16 MiB/],
    ])) {
      await page.goto(url);
      await says(page, "#notice-text", reason);
    }
    await shows(page, /Flow/);
  }));

test("markup in a source, a name or a link stays text, in a prototype too", async () => {
  const markup = "</script><!--<img id=made src=x><b id=made>";
  const text = `display 40x2; // ${markup}\nscreen A(s: str = "${markup}") { row "<b id=made>"; row "{s:40}"; }`;
  const url = linkTo({ name: markup, files: [{ path: "<b id=made>.lcd", text }] });
  /** @param {import("playwright-core").Page} page */
  const staysText = async (page) => {
    await shows(page, /^\|<b id=made> +\|\n\|<\/script>/);
    assert.equal(await page.getByLabel("s", { exact: true }).inputValue(), markup);
    assert.ok((await page.title()).startsWith(markup));
    assert.equal(await page.locator("#made").count(), 0);
  };
  await visit(
    async (page) => {
      await staysText(page);
      await says(page, "#files", "<b id=made>.lcd");
      await click(page, "Share");
      const file = await downloaded(page, "Download the prototype");
      await visit(staysText, { url: pathToFileURL(file).href });

      await click(page, "Close");
      await write(page, `display 8x1; screen A { row "${markup}"; } include "<b id=made>";`);
      await says(page, "#problems", /<b id=made>/);
      await page.locator(".cm-lint-marker").hover();
      await says(page, ".cm-tooltip", /<b id=made>/);
      assert.equal(await page.locator("#made").count(), 0);
    },
    { url },
  );
});

test("a prototype works as a file and as a link, with no editor", () =>
  visit(async (page) => {
    await page.selectOption("#language", "Deutsch");
    await page.selectOption("#tint", "blue");
    await shows(page, /Vorlauf/);
    await click(page, "Share");
    const file = pathToFileURL(await downloaded(page, "Download the prototype")).href;
    for (const url of [file, await page.getByLabel("Link to the prototype").inputValue()]) {
      await visit(
        async (prototype) => {
          await shows(prototype, /Vorlauf/);
          assert.equal(await prototype.locator("#tint").inputValue(), "blue");
          assert.equal(await prototype.locator(".cm-editor, #source, #designs").count(), 0);
          for (const key of ["Select", "Down", "Select"]) await click(prototype, key);
          await shows(prototype, />Tag +21\.0°C/);
          // The menu's own setting changes the language, as it would in firmware.
          for (const key of ["Back", "Down", "Down", "Select", "Up"]) await click(prototype, key);
          await shows(prototype, /Hot water/);
        },
        { url, ...(url === file ? PHONE : {}) },
      );
    }
  }));
