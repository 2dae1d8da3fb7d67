// The page with its editor: which design is open, and where it comes from and goes to.

import { type Design, unpack } from "./design.ts";
import { byId, make, notify, reasonOf } from "./dom.ts";
import type { Engine } from "./engine.ts";
import { opened } from "./opening.ts";
import type { Player } from "./player.ts";
import { linked, showSaving, showSharing } from "./sharing.ts";
import * as shelf from "./shelf.ts";
import { Workbench } from "./workbench.ts";

export class Studio {
  #engine: Engine;
  #bench: Workbench;
  #examples: Map<string, Design>;
  /** An example's name, or a design's place on the shelf. */
  #id = "";

  constructor(engine: Engine, player: Player) {
    this.#engine = engine;
    const bench = (this.#bench = new Workbench(player, () => this.#keep()));
    const examples = JSON.parse(byId("examples").textContent) as Design[];
    this.#examples = new Map(examples.map((example) => [example.name, example]));

    const [designs, picker] = [
      byId<HTMLSelectElement>("designs"),
      byId<HTMLInputElement>("picker"),
    ];
    designs.onchange = () => this.#open(designs.value);
    byId("rename").onclick = () => this.#rename();
    byId("delete").onclick = () => this.#delete();
    byId("open").onclick = () => picker.click();
    picker.onchange = () => {
      void this.#openFiles([...(picker.files ?? [])]);
      picker.value = "";
    };
    byId("save").onclick = () => showSaving(bench.design);
    byId("share").onclick = () => showSharing({ ...bench.design, view: player.view });
    byId("paste-link").onsubmit = (event) => {
      event.preventDefault();
      const field = byId<HTMLInputElement>("pasted-link");
      byId<HTMLDialogElement>("sharing").close();
      void this.openLink(linked(field.value)?.packed ?? "");
      field.value = "";
    };
    this.#listen();
    this.#open(shelf.lastOpen() ?? "");
  }

  /** A link's design joins the user's own, and replaces none of them. */
  async openLink(packed: string): Promise<void> {
    try {
      const design = await unpack(packed);
      const files = JSON.stringify(design.files);
      const same = shelf.ids().find((id) => JSON.stringify(shelf.load(id)?.files) === files);
      if (same) this.#open(same, design.view);
      else this.#add(design);
    } catch (error) {
      notify(`The link cannot be opened: ${reasonOf(error)}. Ask for the design's files instead.`);
    }
  }

  #listen(): void {
    const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
    addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
    const drop = (event: DragEvent) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      event.stopPropagation();
      void this.#openFiles([...event.dataTransfer!.files]);
    };
    addEventListener("drop", drop, { capture: true });
    addEventListener("keydown", (event) => {
      if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      showSaving(this.#bench.design);
    });
    addEventListener("beforeunload", (event) => shelf.hasUnsaved() && event.preventDefault());
    // Another tab has edited a design. Following it keeps this one from writing old text over it.
    addEventListener("storage", ({ key }) => {
      const design = key === this.#id ? shelf.load(key) : undefined;
      if (design) this.#bench.replace(design);
      this.#list();
    });
  }

  #open(id: string, view?: Design["view"]): void {
    const design = this.#examples.get(id) ?? shelf.load(id);
    if (!design) return this.#open([...this.#examples.keys()][0]!);
    this.#id = id;
    shelf.setOpen(id);
    this.#bench.open(view ? { ...design, view } : design);
    byId("kept").textContent = "";
    this.#list();
  }

  #add(design: Design): void {
    this.#id = shelf.newId();
    this.#bench.open({ ...design, name: this.#freeName(design.name) });
    this.#keep();
    shelf.setOpen(this.#id);
    this.#list();
  }

  /** Stores the design that is open. An example stays as it is, and its edits go to a copy. */
  #keep(): void {
    const [bench, isExample] = [this.#bench, this.#examples.has(this.#id)];
    if (isExample) {
      bench.design = {
        ...bench.design,
        name: this.#freeName(`My ${bench.design.name.toLowerCase()}`),
      };
      shelf.setOpen((this.#id = shelf.newId()));
    }
    const isKept = shelf.store(this.#id, bench.design);
    byId("kept").textContent = isKept
      ? "Kept in this browser"
      : "Not kept by this browser: use Save";
    byId("kept").className = isKept ? "" : "error";
    if (isExample) this.#list();
  }

  #freeName(wanted: string): string {
    const taken = new Set(shelf.ids().map((id) => shelf.load(id)?.name));
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
    return name;
  }

  #list(): void {
    const group = (label: string, ids: string[], nameOf: (id: string) => string | undefined) => {
      const named = ids.flatMap((id) => [nameOf(id) ?? []].flat().map((it) => new Option(it, id)));
      return named.length > 0 ? [make("optgroup", { label }, ...named)] : [];
    };
    const designs = byId<HTMLSelectElement>("designs");
    designs.replaceChildren(
      ...group("Your designs", shelf.ids(), (id) => shelf.load(id)?.name),
      ...group("Examples", [...this.#examples.keys()], (id) => id),
    );
    designs.value = this.#id;
    byId("rename").hidden = byId("delete").hidden = this.#examples.has(this.#id);
    document.title = `${this.#bench.design.name} · lcd-ui playground`;
  }

  #rename(): void {
    const name = prompt("The design's name", this.#bench.design.name)?.trim();
    if (!name || name === this.#bench.design.name) return;
    this.#bench.design = { ...this.#bench.design, name: this.#freeName(name) };
    this.#keep();
    this.#list();
  }

  #delete(): void {
    if (!confirm(`Delete "${this.#bench.design.name}" from this browser?`)) return;
    shelf.remove(this.#id);
    this.#open(shelf.ids().at(-1) ?? "");
  }

  async #openFiles(files: File[]): Promise<void> {
    if (!files[0]) return;
    try {
      const id = this.#id;
      const { design, isNew, replaced } = await opened(files, this.#bench.design, this.#engine);
      if (isNew || id !== this.#id) return this.#add(design);
      if (replaced.length > 0 && !confirm(`Replace ${replaced.join(", ")} in this design?`)) return;
      this.#bench.replace(design);
      this.#keep();
    } catch (error) {
      notify(`Nothing was opened: ${reasonOf(error)}.`);
    }
  }
}
