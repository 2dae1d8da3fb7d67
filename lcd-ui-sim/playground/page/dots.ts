// The dot editor. The source is all the state that it has, so the text's undo covers it too.

import type { ChangeSpec } from "@codemirror/state";
import { type Drawing, blankGlyph, drawingsIn, spellRow } from "./art.ts";
import { button, byId, make, notify, refill } from "./dom.ts";
import { thumbnail } from "./thumbnail.ts";

export interface Source {
  text(): string;
  change(changes: ChangeSpec, reveal: number): void;
  /** The height of one of the display's cells. */
  dotRows(): number;
}

const MOVES: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export class DotEditor {
  #source: Source;
  #grid = byId("dots");
  #drawings: Drawing[] = [];
  #index = 0;
  /** Whether the stroke that is under way lights dots. */
  #ink: boolean | undefined;

  constructor(source: Source) {
    this.#source = source;
    const grid = this.#grid;
    grid.onpointerdown = (event) => {
      const dot = this.#dotOf(event.target);
      if (!dot || event.button !== 0) return;
      grid.setPointerCapture(event.pointerId);
      this.#ink = this.#toggle(dot);
    };
    grid.onpointermove = ({ clientX, clientY }) => {
      if (this.#ink === undefined) return;
      const dot = this.#dotOf(document.elementFromPoint(clientX, clientY));
      if (dot) this.#paint(dot, this.#ink);
    };
    grid.onlostpointercapture = () => (this.#ink = undefined);
    grid.onkeydown = (event) => this.#press(event);

    byId("invert").onclick = () => this.#redraw((rows) => rows.map((row) => row.map((on) => !on)));
    byId("mirror").onclick = () => this.#redraw((rows) => rows.map((row) => row.toReversed()));
    byId("flip").onclick = () => this.#redraw((rows) => rows.toReversed());
    byId("erase").onclick = () => this.#redraw((rows) => rows.map((row) => row.map(() => false)));
    byId("new-glyph").onsubmit = (event) => {
      event.preventDefault();
      this.#add();
    };
  }

  /** Follows the source. It costs nothing while the pane is out of sight. */
  refresh(): void {
    if (document.body.dataset.pane !== "glyphs") return;
    this.#drawings = drawingsIn(this.#source.text());
    this.#index = Math.max(0, Math.min(this.#index, this.#drawings.length - 1));
    const choices = this.#drawings.map(({ name, rows }, index) => {
      const choice = button(name, () => this.#pick(index), index === this.#index);
      choice.prepend(thumbnail(rows.map(({ dots }) => dots)));
      return choice;
    });
    refill(byId("drawings"), choices);
    const drawing = this.#drawings[this.#index];
    byId("easel").hidden = !drawing;
    byId("no-glyph").hidden = Boolean(drawing);
    if (drawing) this.#showDots(drawing);
  }

  #pick(index: number): void {
    this.#index = index;
    this.refresh();
  }

  #showDots({ name, rows }: Drawing): void {
    const [grid, width, cellRows] = [this.#grid, rows[0]!.dots.length, this.#source.dotRows()];
    const shape = [width, rows.length, cellRows].join();
    if (grid.dataset.shape !== shape) {
      grid.dataset.shape = shape;
      grid.style.setProperty("--columns", String(width));
      const dotAt = (x: number, y: number) => {
        const ariaLabel = `Row ${y + 1}, dot ${x + 1}`;
        const dot = make("span", { role: "checkbox", ariaLabel, tabIndex: x + y === 0 ? 0 : -1 });
        dot.classList.toggle("starts-column", x > 0 && x % 5 === 0);
        dot.classList.toggle("starts-row", y > 0 && y % cellRows === 0);
        return dot;
      };
      grid.replaceChildren(...rows.flatMap(({ dots }, y) => dots.map((_, x) => dotAt(x, y))));
    }
    const lit = rows.flatMap(({ dots }) => dots);
    [...grid.children].forEach((dot, index) => (dot.ariaChecked = String(lit[index])));
    byId("glyph-use").textContent = `row "{@${name.split(" ")[0]}}";`;
  }

  #dotOf(target: EventTarget | null): [number, number] | undefined {
    const index = [...this.#grid.children].indexOf(target as Element);
    const width = this.#drawings[this.#index]?.rows[0]?.dots.length;
    return index < 0 || !width ? undefined : [index % width, Math.floor(index / width)];
  }

  #press(event: KeyboardEvent): void {
    const [dot, move] = [this.#dotOf(event.target), MOVES[event.key]];
    const rows = this.#drawings[this.#index]?.rows;
    if (!dot || !rows || !(move || event.key === " " || event.key === "Enter")) return;
    event.preventDefault();
    if (!move) return void this.#toggle(dot);
    const [x, y] = [dot[0] + move[0], dot[1] + move[1]];
    if (rows[y]?.dots[x] === undefined) return;
    (this.#grid.children[y * rows[0]!.dots.length + x] as HTMLElement).focus();
  }

  #toggle([x, y]: [number, number]): boolean {
    const ink = !this.#drawings[this.#index]?.rows[y]?.dots[x];
    this.#paint([x, y], ink);
    return ink;
  }

  #paint([x, y]: [number, number], ink: boolean): void {
    this.#redraw((rows) => rows.with(y, rows[y]!.with(x, ink)));
  }

  /** Only the rows' own characters are replaced, so comments between them stay. */
  #redraw(edit: (rows: boolean[][]) => boolean[][]): void {
    const rows = this.#drawings[this.#index]?.rows ?? [];
    const edited = edit(rows.map(({ dots }) => dots)).map(spellRow);
    const changes = rows
      .map(({ at, dots }, y) => ({ from: at, to: at + dots.length, insert: edited[y]! }))
      .filter(({ insert }, y) => insert !== spellRow(rows[y]!.dots));
    if (changes[0]) this.#source.change(changes, changes[0].from);
  }

  #add(): void {
    const input = (id: string) => byId<HTMLInputElement>(id);
    const [text, name] = [this.#source.text(), input("glyph-name").value.trim()];
    if (!/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) {
      return notify("A glyph's name has only letters, digits and _, and starts with a letter.");
    }
    if (new RegExp(`\\bglyph\\s+${name}(?![\\p{L}\\p{N}_])`, "u").test(text)) {
      return notify(`There is a glyph called ${name} already. Pick another name.`);
    }
    const columns = input("glyph-columns").valueAsNumber * 5;
    const rows = input("glyph-rows").valueAsNumber * this.#source.dotRows();
    const insert = (text.endsWith("\n") ? "\n" : "\n\n") + blankGlyph(name, columns, rows);
    this.#index = Infinity;
    this.#source.change({ from: text.length, insert }, text.length + insert.length);
    input("glyph-name").value = "";
  }
}
