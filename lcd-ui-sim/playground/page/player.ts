// Keeps a design running. One request is out at a time, so edits never queue behind a slow one.

import { Clock } from "./clock.ts";
import { showControls, showRefusals } from "./controls.ts";
import { type Design, bytesOf } from "./design.ts";
import { byId, reasonOf } from "./dom.ts";
import type { Engine } from "./engine.ts";
import { showGlass } from "./glass.ts";
import { wireKeys } from "./keys.ts";
import { clearMonitor, monitor } from "./monitor.ts";
import type { Action, Frame, Panel, Problem, Report, Step, Tint } from "./protocol.ts";
import { showPanel } from "./subjects.ts";

const TICK_MS = 40;

export class Player {
  /** Of the last source that compiled. */
  panel: Panel | undefined;
  onReport: (report: Report) => void = () => {};

  #engine: Engine;
  #clock = new Clock();
  #tint = byId<HTMLSelectElement>("tint");
  #design: Design | undefined;
  #isEdited = false;
  #afresh = false;
  #actions: Action[] = [];
  #isBusy = false;

  constructor(engine: Engine) {
    this.#engine = engine;
    wireKeys(this.act);
    byId("restart").onclick = () =>
      this.#design && this.start({ ...this.#design, view: this.view });
    setInterval(() => document.hidden || this.#run(), TICK_MS);
  }

  get view(): NonNullable<Design["view"]> {
    const { subject = "", language = "" } = this.panel ?? {};
    return { subject, language, tint: this.#tint.value };
  }

  /** Runs a design from its start. */
  start(design: Design): void {
    const { view } = design;
    this.#clock.reset();
    this.#afresh = true;
    this.#actions = [];
    if (view) {
      this.#actions.push({ do: "show", name: view.subject });
      if (view.language) this.#actions.push({ do: "language", name: view.language });
      this.#tint.value = view.tint;
      this.#tint.selectedIndex = Math.max(this.#tint.selectedIndex, 0);
    }
    this.edit(design);
  }

  /** Goes on with a design that has changed. */
  edit(design: Design): void {
    this.#design = design;
    this.#isEdited = true;
    void this.#run();
  }

  act = (action: Action): void => {
    this.#actions.push(action);
    void this.#run();
  };

  async #run(): Promise<void> {
    if (this.#isBusy || !this.#design) return;
    this.#isBusy = true;
    do {
      const design = this.#design;
      const tint = this.#tint.value as Tint;
      const step = { now: this.#clock.read(), tint, actions: this.#actions.splice(0) };
      try {
        if (this.#isEdited) await this.#compile(design, step);
        else this.#show(await this.#engine.ask("step", step));
      } catch (error) {
        this.onReport({ problems: [failure(design, error)], flags: [] });
        byId("device").dataset.state = "stale";
      }
    } while (this.#isEdited || this.#actions.length > 0);
    this.#isBusy = false;
  }

  async #compile(design: Design, step: Step): Promise<void> {
    const [afresh, device] = [this.#afresh, byId("device")];
    this.#isEdited = this.#afresh = false;
    const bytes = design.files.map(bytesOf);
    const files = design.files.map(({ path }, index) => ({ path, length: bytes[index]!.length }));
    const request = {
      ...step,
      main: design.files[0].path,
      files,
      flags: design.flags ?? [],
      afresh,
    };
    device.ariaBusy = "true";
    const report = await this.#engine.ask("compile", request, bytes).finally(() => {
      device.ariaBusy = String(this.#isEdited);
    });
    if (afresh) clearMonitor();
    this.#show(report.frame);
    if (!report.frame) {
      this.panel = undefined;
      showGlass(undefined);
      showPanel(undefined, this.act);
      showControls(undefined, this.act);
    }
    const hasError = report.problems.some(({ severity }) => severity === "error");
    device.dataset.state = !report.frame ? "empty" : hasError ? "stale" : "running";
    // The places in a report are wrong for any later text.
    if (!this.#isEdited) this.onReport(report);
  }

  #show(frame: Frame | null): void {
    if (!frame) return;
    if (frame.glass) showGlass(frame.glass);
    if (frame.panel) {
      this.panel = frame.panel;
      showPanel(frame.panel, this.act);
      showControls(frame.panel, this.act);
    }
    showRefusals(frame.refusals);
    monitor(frame, this.panel);
  }
}

function failure(design: Design, error: unknown): Problem {
  const start = { line: 1, column: 0 };
  return {
    severity: "error",
    path: design.files[0].path,
    from: start,
    to: start,
    message: `the simulator has stopped: ${reasonOf(error)}`,
    notes: [],
    help: "edit the source or press Restart to try again",
  };
}
