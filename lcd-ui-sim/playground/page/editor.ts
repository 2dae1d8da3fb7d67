// The text of one file at a time. Each file keeps its own history and cursor.

import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { type ChangeSpec, EditorState, type Text } from "@codemirror/state";
import {
  EditorView,
  drawSelection,
  highlightActiveLine,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { FILE_BYTES } from "./design.ts";
import { make, notify } from "./dom.ts";
import { highlighting } from "./highlight.ts";
import { explain } from "./problems.ts";
import type { Place, Problem } from "./protocol.ts";

/** The compiler counts in the line with its accents composed. */
function offsetOf(text: Text, place: Place): number {
  const line = text.line(Math.max(1, Math.min(place.line, text.lines)));
  if (line.text.normalize() === line.text) return Math.min(line.from + place.column, line.to);
  let column = 0;
  for (const { 0: letter, index } of line.text.matchAll(/\P{M}\p{M}*/gu)) {
    if (column >= place.column) return line.from + index;
    column += letter.normalize().length;
  }
  return line.to;
}

const refuseHuge = EditorState.transactionFilter.of((change) => {
  const { newDoc: text } = change;
  // A character of JavaScript's is at most three bytes.
  if (!change.docChanged || text.length * 3 <= FILE_BYTES) return change;
  if (new TextEncoder().encode(text.toString()).length <= FILE_BYTES) return change;
  notify("That would make the file larger than the limit of 4 MiB, so it was left as it is.");
  return [];
});

export class Editor {
  #view: EditorView;
  #states = new Map<string, EditorState>();
  #path: string | undefined;
  #onEdit: (path: string, text: string) => void;

  constructor(parent: HTMLElement, onEdit: (path: string, text: string) => void) {
    this.#view = new EditorView({ parent });
    this.#onEdit = onEdit;
  }

  /** Forgets every file's history, for another design. */
  clear(): void {
    this.#states.clear();
    this.#path = undefined;
  }

  show(path: string, text: string): void {
    if (this.#path !== undefined) this.#states.set(this.#path, this.#view.state);
    this.#path = path;
    const known = this.#states.get(path);
    this.#view.setState(known?.doc.toString() === text ? known : this.#stateOf(path, text));
    this.#view.dispatch({ scrollIntoView: true });
  }

  mark(problems: Problem[]): void {
    const { state } = this.#view;
    const marks = problems
      .filter(({ path }) => path === this.#path)
      .map((problem): Diagnostic => {
        const [from, to] = [offsetOf(state.doc, problem.from), offsetOf(state.doc, problem.to)];
        const { severity, message } = problem;
        const renderMessage = () => make("div", { className: "explained" }, ...explain(problem));
        return { from, to: Math.max(from, to), severity, message, renderMessage };
      });
    this.#view.dispatch(setDiagnostics(state, marks));
  }

  goTo(place: Place): void {
    const anchor = offsetOf(this.#view.state.doc, place);
    const effects = EditorView.scrollIntoView(anchor, { y: "center" });
    this.#view.dispatch({ selection: { anchor }, effects });
    this.#view.focus();
  }

  /** Edits the text, as the user could have, and scrolls to a place in the result. */
  change(changes: ChangeSpec, reveal: number): void {
    this.#view.dispatch({ changes });
    const place = Math.min(reveal, this.#view.state.doc.length);
    this.#view.dispatch({ effects: EditorView.scrollIntoView(place, { yMargin: 120 }) });
  }

  #stateOf(path: string, doc: string): EditorState {
    const extensions = [
      [lineNumbers(), lintGutter(), highlightActiveLine(), highlightActiveLineGutter()],
      [history(), drawSelection(), bracketMatching(), highlightSelectionMatches()],
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, indentWithTab]),
      [highlighting(path), indentUnit.of("    "), refuseHuge, EditorView.darkTheme.of(true)],
      EditorView.contentAttributes.of({ "aria-label": `The text of ${path}` }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) this.#onEdit(path, state.doc.toString());
      }),
    ];
    return EditorState.create({ doc, extensions });
  }
}
