// Colours for .lcd and .po files. No word is reserved, so a keyword is told mostly by its place.

import {
  HighlightStyle,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import { tags } from "@lezer/highlight";

const INNER_KEYWORD = /^(if|else|match|in|center|right|every|on|at|blink|fill|spinner)$/;
const TYPE = /^(\p{Lu}.*|[iu](8|16|32|64|128|size)|f32|bool|char|str)$/u;

interface State {
  /** Whether the next word starts a statement. */
  isStart: boolean;
  /** What ends the string that is open. */
  quote: string;
  comments: number;
}

function inComment(stream: StringStream, state: State): string {
  while (state.comments > 0 && !stream.eol()) {
    if (stream.match("/*")) state.comments++;
    else if (stream.match("*/")) state.comments--;
    else stream.next();
  }
  return "comment";
}

function inString(stream: StringStream, state: State): string {
  if (stream.match(/^\{[^{}"]*\}/)) return "labelName";
  if (stream.match(state.quote)) state.quote = "";
  else if (!stream.match(state.quote === '"' ? /^(\\.|\{\{|[^"{\\]+)/ : /^[^"{]+/)) stream.next();
  return "string";
}

function token(stream: StringStream, state: State): string | null {
  if (state.comments > 0) return inComment(stream, state);
  if (state.quote) return inString(stream, state);
  if (stream.eatSpace()) return null;
  if (stream.match(/^\/\/.*/)) return "comment";
  if (stream.match("/*")) return inComment(stream, Object.assign(state, { comments: 1 }));
  if (stream.match(/^#\[[^\]]{0,200}\]/)) return "meta";

  const { isStart } = state;
  state.isStart = false;
  if (stream.match(/^("|r#*")/)) {
    state.quote = '"' + stream.current().slice(1, -1);
    return "string";
  }
  if (stream.match(/^'(\\.[^']*|[^'])'/u)) return "string";
  if (stream.match(/^\d\w*(\.\d+)?( (ms|s|min|us|kHz|MHz)\b)?/)) return "number";
  if (stream.match(/^[\p{L}_][\p{L}\p{M}\p{N}_]*/u)) {
    const word = stream.current();
    if (word === "true" || word === "false") return "number";
    if (TYPE.test(word)) return "typeName";
    if (stream.match(/^\s*:/, false)) return "propertyName";
    if (INNER_KEYWORD.test(word) || (isStart && !stream.match(".", false))) return "keyword";
    return stream.match("(", false) ? "macroName" : null;
  }
  state.isStart = ";{}".includes(stream.next() ?? "");
  return "punctuation";
}

const lcd = StreamLanguage.define<State>({
  startState: () => ({ isStart: true, quote: "", comments: 0 }),
  token,
  indent: () => null,
  languageData: { commentTokens: { line: "//" } },
});

const po = StreamLanguage.define({
  token(stream) {
    if (stream.sol() && stream.match(/^#.*/)) return "comment";
    if (stream.match(/^msg\w+/)) return "keyword";
    if (stream.match(/^"(\\.|[^"\\])*"?/)) return "string";
    stream.next();
    return null;
  },
  languageData: { commentTokens: { line: "#" } },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "#c9a5f7" },
  { tag: tags.string, color: "#bfdc78" },
  { tag: tags.labelName, color: "#ffd479" },
  { tag: tags.number, color: "#f7a97c" },
  { tag: tags.typeName, color: "#72d0dd" },
  { tag: tags.macroName, color: "#8db8ff" },
  { tag: tags.propertyName, color: "#b7c4da" },
  { tag: [tags.punctuation, tags.meta], color: "#939db0" },
  { tag: tags.comment, color: "#848fa1", fontStyle: "italic" },
]);

export function highlighting(path: string) {
  return [/\.pot?$/i.test(path) ? po : lcd, syntaxHighlighting(colours)];
}
