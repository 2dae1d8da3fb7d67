// The files of the design that is open: their tabs, the editor, the dot editor and the problems.

import { type Design, type DesignFile, bytesOf, nameOf } from "./design.ts";
import { button, byId, make, refill } from "./dom.ts";
import { DotEditor } from "./dots.ts";
import { Editor } from "./editor.ts";
import type { Player } from "./player.ts";
import { relocated, showProblems } from "./problems.ts";
import type { Problem, Report } from "./protocol.ts";

export class Workbench {
  design!: Design;

  #player: Player;
  #onEdit: () => void;
  #editor = new Editor(byId("editor"), (path, text) => this.#edited(path, text));
  #dots: DotEditor;
  #path = "";
  #problems: Problem[] = [];

  constructor(player: Player, onEdit: () => void) {
    [this.#player, this.#onEdit] = [player, onEdit];
    player.onReport = (report) => this.#report(report);
    this.#dots = new DotEditor({
      text: () => this.#drawnOn().text,
      dotRows: () => player.panel?.dotRows ?? 8,
      change: (changes, reveal) => {
        const { path } = this.#drawnOn();
        if (path !== this.#path) this.show(path);
        this.#editor.change(changes, reveal);
      },
    });
    for (const tab of byId("panes").querySelectorAll("button")) {
      tab.onclick = () => this.#showPane(tab.value);
    }
    // A wide page always shows the source, and has no tab for it.
    const narrow = matchMedia("(max-width: 899px)");
    narrow.onchange = () => this.#showPane(narrow.matches ? "source" : "controls");
    document.body.dataset.pane = "controls";
    byId("remove-file").onclick = () => this.#removeFile();
  }

  open(design: Design): void {
    this.design = design;
    this.#problems = [];
    this.#editor.clear();
    this.show(design.files[0].path);
    this.#player.start(design);
  }

  /** Takes the same design with other files or flags. */
  replace(design: Design): void {
    this.design = design;
    this.show(this.#path);
    this.#player.edit(design);
  }

  show(path: string): void {
    const file = this.design.files.find((file) => file.path === path) ?? this.design.files[0];
    this.#path = file.path;
    byId("editor").hidden = !("text" in file);
    byId("unedited").hidden = "text" in file;
    byId("remove-file").hidden = file === this.design.files[0];
    if ("text" in file) {
      this.#editor.show(file.path, file.text);
      this.#editor.mark(this.#problems);
    } else {
      byId("unedited").replaceChildren(unedited(file));
    }
    this.#showTabs();
    this.#dots.refresh();
  }

  /** The .lcd file that shows, or else the main one. */
  #drawnOn(): { path: string; text: string } {
    const shown = this.design.files.find(({ path }) => path === this.#path && /\.lcd$/i.test(path));
    const file = shown ?? this.design.files[0];
    return { path: file.path, text: "text" in file ? file.text : "" };
  }

  #showPane(name: string): void {
    document.body.dataset.pane = name;
    for (const tab of byId("panes").querySelectorAll("button")) {
      tab.ariaPressed = String(tab.value === name);
    }
    this.#dots.refresh();
  }

  #showTabs(): void {
    const tabs = this.design.files.map(({ path }) => {
      const tab = button(nameOf(path), () => this.show(path), path === this.#path);
      const has = (problem: Problem) => problem.path === path && problem.severity === "error";
      tab.classList.toggle("error", this.#problems.some(has));
      return tab;
    });
    refill(byId("files"), tabs);
  }

  #edited(path: string, text: string): void {
    const files = this.design.files.map((file) => (file.path === path ? { path, text } : file));
    this.design = { ...this.design, files: files as Design["files"] };
    this.#player.edit(this.design);
    this.#onEdit();
    this.#dots.refresh();
  }

  #removeFile(): void {
    if (!confirm(`Remove ${this.#path} from this design?`)) return;
    const [main, ...others] = this.design.files;
    const kept = others.filter(({ path }) => path !== this.#path);
    this.replace({ ...this.design, files: [main, ...kept] });
    this.#onEdit();
  }

  #report({ problems, flags }: Report): void {
    this.#problems = problems.map((problem) => relocated(problem, this.design));
    this.#editor.mark(this.#problems);
    this.#showTabs();
    showProblems(this.#problems, ({ path, from }) => {
      this.show(path);
      this.#editor.goTo(from);
    });
    const switches = flags.map((flag) => {
      const set = this.design.flags ?? [];
      const toggled = set.includes(flag) ? set.filter((it) => it !== flag) : [...set, flag];
      const toggle = () => {
        this.replace({ ...this.design, flags: toggled });
        this.#onEdit();
      };
      return button(flag, toggle, set.includes(flag));
    });
    refill(byId("flags"), switches);
    byId("flags").parentElement!.hidden = flags.length === 0;
  }
}

function unedited(file: DesignFile): HTMLElement {
  if (!/\.png$/i.test(file.path)) {
    return make("p", {}, "This file is used as it is. To edit it here, save it as UTF-8 first.");
  }
  const src = URL.createObjectURL(new Blob([bytesOf(file)], { type: "image/png" }));
  const picture = make("img", { src, alt: file.path });
  picture.onload = picture.onerror = () => URL.revokeObjectURL(src);
  const use = make("code", {}, `glyph logo = png("${file.path}");`);
  return make("figure", {}, picture, make("figcaption", {}, "Use it like this: ", use));
}
