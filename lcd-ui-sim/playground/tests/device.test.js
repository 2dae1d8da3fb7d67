// The glass, the keys and the controls.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import {
  PHONE,
  becomes,
  click,
  close,
  freeze,
  matchesRender,
  root,
  says,
  scratch,
  settled,
  shows,
  visit,
  write,
} from "./browser.js";

after(close);

const MIXER = `display 16x2;
enum Speed { Slow, Fast }
screen Idle(speed: Speed) { row "Ready" right "{speed}"; }
screen Lid { row "Close the lid"; }
menu Mixer(rpm: u16 = 900) {
    home Idle; idle 30 s; alarm Lid; keypad;
    action start "Start";
    choice speed "Speed": Speed = Slow;
    number minutes "Time": u8 = 5, range: 1..=60;
    value "Motor" "{rpm:4}";
}
`;
const mixer = path.join(scratch, "mixer.lcd");
fs.writeFileSync(mixer, MIXER);

test("every example compiles, and each screen is what `lcd-ui render` draws", () =>
  visit(async (page) => {
    await freeze(page);
    const folder = path.join(root, "examples/src");
    const sources = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
    let screens = 0;
    const files = sources.filter((it) => it.endsWith(".lcd")).map((it) => path.join(folder, it));
    const texts = files.map((file) => fs.readFileSync(file, "utf8"));
    /** @type {{ name: string, files: { text?: string }[] }[]} */
    const examples = JSON.parse((await page.locator("#examples").textContent()) ?? "");
    const offered = examples.flatMap(({ files }) => files.map(({ text }) => text));
    assert.deepEqual(
      files.filter((_, index) => !offered.includes(texts[index])),
      [],
    );
    for (const example of examples.filter(({ name }) => name !== "Hello")) {
      const text = example.files[0]?.text ?? "";
      const file = files[texts.indexOf(text)] ?? assert.fail(example.name);
      await page.selectOption("#designs", example.name);
      await settled(page);
      await says(page, "#verdict", /^Everything fits|^\d+ warnings?$/);
      for (const [, name = ""] of [...text.matchAll(/^screen (\w+)/gm)].slice(0, 3)) {
        const list = page.locator("#subjects select");
        await ((await list.count()) ? list.selectOption(name) : click(page, name));
        await matchesRender(page, file, name);
        screens++;
      }
    }
    assert.ok(screens > 0);
    await page.selectOption("#designs", "Hello");
    await shows(page, /^\|Hello /);
    await says(page, "#verdict", "Everything fits");
    await says(page, "#slot-count", "2 shown, 2 of 8 reserved");
  }));

test("fields, the language, the tint and the time reach the glass", () =>
  visit(async (page) => {
    const boiler = path.join(root, "examples/src/boiler/boiler.lcd");
    await freeze(page);
    await click(page, "Status");
    await page.getByLabel("flow", { exact: true }).fill("-7.5");
    await click(page, "Raise flow");
    await page.getByLabel("mode", { exact: true }).selectOption("Eco");
    await page.selectOption("#language", "Русский");
    await page.selectOption("#tint", "blue");
    for (let step = 0; step < 5; step++) await click(page, "+0.1 s");
    const view = ["flow=-7.4", "mode=Eco", "--language", "Русский", "--tint", "blue"];
    await matchesRender(page, boiler, "Status", ...view, "--time", "500");
    await says(page, "#slot-count", /^[1-8] shown, [1-8] of 8 reserved$/);

    await page.getByLabel("tank", { exact: true }).fill("256");
    await says(page, ".refusal:not(:empty)", /255/);
    await matchesRender(page, boiler, "Status", ...view, "--time", "500");
  }));

test("a menu is walked by the buttons, the keyboard and the knob", () =>
  visit(async (page) => {
    await write(page, MIXER);
    await freeze(page);
    await shows(page, /^\|Ready +Slow\|/);
    for (const key of ["Select", "Down", "Select", "Down"]) await click(page, key);
    await matchesRender(page, mixer, "Mixer", "--keys", "next,select,next");
    for (const key of ["Enter", "ArrowDown", "Enter", "4", "2", "Enter"])
      await page.keyboard.press(key);
    await matchesRender(
      page,
      mixer,
      "Mixer",
      "--keys",
      "next,select,next,select,next,select,4,2,select",
    );
    await becomes(
      () => page.locator("#events code").allTextContents(),
      ["minutes = 42", "speed = Fast"],
    );

    const { x, y, width } = (await page.locator("#knob").boundingBox()) ?? assert.fail();
    const rim = (/** @type {number} */ degrees) =>
      page.mouse.move(
        x + width * (0.5 + 0.4 * Math.cos((degrees * Math.PI) / 180)),
        y + width * (0.5 + 0.4 * Math.sin((degrees * Math.PI) / 180)),
      );
    await click(page, "Knob");
    await rim(160);
    await page.mouse.down();
    for (const degrees of [175, 190, 205, 222]) await rim(degrees);
    await page.mouse.up();
    await shows(page, /Time +\[ *45\]/);
    await page.mouse.wheel(0, -100);
    await shows(page, /Time +\[ *44\]/);
    await says(page, "#cost", /^2 instructions, 0\.\d\d ms$/);
    await page.locator("#knob").press("ArrowLeft");
    await shows(page, /Time +\[ *43\]/);
    await page.mouse.down();
    await shows(page, />Time +42/);
    await page.mouse.up();

    await click(page, "Raise Lid");
    await shows(page, /^\|Close the lid/);
    await click(page, "Back");
    await says(page, "#events li:first-child code", "Lid dismissed");
    await page.getByLabel("rpm", { exact: true }).fill("1234");
    await click(page, "Down");
    await shows(page, />Motor +1234/);
    await click(page, "+1 min");
    await shows(page, /^\|Ready +Fast\|[^]*backlight: off/);
  }));

test("each of a menu's own keys has a button", () =>
  visit(async (page) => {
    const source = `display 16x2;
      menu M { key fine, turns; on fine, step: n; number n "Level": u8 = 5, range: 0..=9; }`;
    await write(page, source);
    await shows(page, />Level +5/);
    await click(page, "fine");
    await shows(page, />Level +6/);
    await page.getByRole("button", { name: "fine" }).click({ modifiers: ["Shift"] });
    await shows(page, />Level +5/);
    await write(page, MIXER);
    await becomes(() => page.locator("#own-keys button").count(), 0);
  }));

test("on a phone it fits the width, and works by touch", () =>
  visit(async (page) => {
    const tap = (/** @type {string} */ name) =>
      page.getByRole("button", { name, exact: true }).tap();
    await tap("Source");
    await write(page, MIXER);
    for (const pane of ["Source", "Glyphs", "Activity", "Controls"]) {
      await tap(pane);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390, pane);
    }
    await freeze(page);
    for (const key of ["Knob", "Down", "Down", "Select", "Digit keys", "7", "Knob"]) await tap(key);
    await matchesRender(page, mixer, "Mixer", "--keys", "next,next,select,7,select");
  }, PHONE));
