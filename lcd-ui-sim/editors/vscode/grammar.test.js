// Runs the grammar on the tokenizer that VS Code uses.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const wasm = fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const grammar = new textmate.Registry({
  onigLib: oniguruma.loadWASM(wasm).then(() => oniguruma),
  loadGrammar: async () => require("./lcd.tmLanguage.json"),
}).loadGrammar("source.lcd");

/** Each token's text and innermost scope. */
async function tokens(text) {
  const all = [];
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const result = (await grammar).tokenizeLine(line, state);
    state = result.ruleStack;
    for (const { startIndex, endIndex, scopes } of result.tokens) {
      all.push([line.slice(startIndex, endIndex), scopes.at(-1).replace(/\.lcd$/, "")]);
    }
  }
  return all;
}

async function assertScopes(text, expected) {
  const found = Object.fromEntries(await tokens(text));
  const actual = Object.fromEntries(Object.keys(expected).map((word) => [word, found[word]]));
  assert.deepEqual(actual, expected, text);
}

test("declarations, statements and their parts", async () => {
  await assertScopes(
    `#[cfg(feature = "a")] pub screen Größe(time: u8) { // Why
       row "Flow {flow:>5} {@icon.bell} {{ \\n" right bar(level, 0..=100, width: 4);
       if hot { row marquee(title, every: 300 ms); }
     }
     glyph bell { "..#.." }
     menu M { toggle beep "Beep" = true; }`,
    {
      cfg: "entity.other.attribute-name",
      pub: "storage.modifier",
      screen: "storage.type",
      Größe: "entity.name.type",
      time: "variable.parameter",
      u8: "support.type",
      "// Why": "comment.line.double-slash",
      row: "keyword.other.statement",
      "Flow ": "string.quoted.double",
      flow: "variable.other.field",
      ":>5": "constant.other.format",
      "@icon.bell": "constant.other.glyph",
      "{{": "constant.character.escape",
      "\\n": "constant.character.escape",
      right: "keyword.other",
      bar: "support.function",
      100: "constant.numeric",
      "..=": "keyword.operator",
      if: "keyword.control",
      ms: "keyword.other.unit",
      "#": "keyword.other.dot",
      toggle: "keyword.other.item",
      beep: "variable.other.member",
      true: "constant.language",
    },
  );
});

test("a string or a comment ends where the compiler ends it", async () => {
  const after = { row: "keyword.other.statement" };
  await assertScopes('title "never closed\nrow;', after);
  await assertScopes('title r#"a " b"#; row;', after);
  await assertScopes("/* a /* b */ c */\nrow;", { ...after, " c ": "comment.block" });
  await assertScopes('title "goes \\\non"; row;', { ...after, on: "string.quoted.double" });
});

test("every word that the compiler lets a statement start with is a keyword", async () => {
  const command = process.env.LCD_UI ?? "lcd-ui";
  for (const [before, after] of [["", ""], ["menu M { ", "}"]]) {
    // The error for an unknown word lists the known ones.
    fs.mkdirSync("out", { recursive: true });
    fs.writeFileSync("out/unknown.lcd", `display 16x2; ${before}zzzzzzzz; ${after}`);
    const { stderr } = spawnSync(command, ["check", "out/unknown.lcd"], { encoding: "utf8" });
    const words = stderr.match(/help: use (.*)/)[1].match(/(?<=`)\w+(?=`)/g);
    assert.ok(words.length > 10, stderr);
    for (const word of words) {
      assert.match((await tokens(`${word} name;`))[0][1], /^(keyword|storage)/, word);
    }
  }
});
