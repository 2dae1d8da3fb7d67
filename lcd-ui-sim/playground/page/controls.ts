// A control for each field, input and setting, and for the language, the alarms and the messages.

import { button, byId, make } from "./dom.ts";
import type { Action, Field, Frame, Panel } from "./protocol.ts";

type Act = (action: Action) => void;

/** A menu can have thousands of settings, which its own keys still reach. */
const MOST_FIELDS = 300;

interface Control {
  row: HTMLElement;
  input: HTMLInputElement | HTMLSelectElement;
  refusal: HTMLElement;
  /** What the design has, which is not always what has been typed. */
  value: string;
}

const controls = new Map<string, Control>();
let shape = "";

export function showControls(panel: Panel | undefined, act: Act): void {
  const { fields = [], covers = [], languages = [] } = panel ?? {};
  const shown = fields.slice(0, MOST_FIELDS);
  const kinds = shown.map(({ heading, name, type, choices }) => [heading, name, type, choices]);
  const language = byId<HTMLSelectElement>("language");
  const newShape = JSON.stringify([kinds, fields.length, covers, languages]);
  if (shape !== newShape) {
    shape = newShape;
    language.replaceChildren(...languages.map((name) => new Option(name, name)));
    language.onchange = () => act({ do: "language", name: language.value });
    language.parentElement!.hidden = languages.length < 2;
    controls.clear();
    const more = `${fields.length - shown.length} more values have no control here.`;
    byId("fields").replaceChildren(
      ...coverSection(covers, act),
      ...fieldSections(shown, act),
      ...(fields.length > shown.length ? [make("p", { className: "hint" }, more)] : []),
    );
  }
  language.value = panel?.language ?? "";
  for (const field of shown) {
    const control = controls.get(field.name)!;
    control.value = field.value;
    if (control.input !== document.activeElement) restore(control);
  }
}

export function showRefusals(refusals: Frame["refusals"]): void {
  for (const { name, help } of refusals) {
    const control = controls.get(name);
    if (control) control.refusal.textContent = help;
  }
}

function restore({ input, refusal, value }: Control): void {
  refusal.textContent = "";
  if (input instanceof HTMLInputElement && input.type === "checkbox") {
    input.checked = value.trim() === "true";
  } else {
    input.value = value;
  }
}

function coverSection(covers: Panel["covers"], act: Act): HTMLElement[] {
  if (covers.length === 0) return [];
  const buttons = covers.map(({ name, isAlarm }) =>
    button(`${isAlarm ? "Raise" : "Show"} ${name}`, () => act({ do: "cover", name })),
  );
  return [make("h3", {}, "Alarms and messages"), make("div", { className: "row" }, ...buttons)];
}

function fieldSections(fields: Field[], act: Act): HTMLElement[] {
  const sections: HTMLElement[] = [];
  fields.forEach((field, index) => {
    if (field.heading !== fields[index - 1]?.heading) {
      sections.push(make("h3", {}, field.heading), make("div", { className: "grid" }));
    }
    const control = controlOf(field, `field-${index}`, act);
    controls.set(field.name, control);
    sections.at(-1)!.append(control.row);
  });
  return sections;
}

function controlOf(field: Field, id: string, act: Act): Control {
  const { name, places } = field;
  const refusal = make("small", { className: "refusal", role: "alert" });
  const set = (value: string) => {
    refusal.textContent = "";
    act({ do: "set", name, value });
  };
  let input: Control["input"];
  if (field.choices.length > 0) {
    input = make("select", { id }, ...field.choices.map((choice) => new Option(choice, choice)));
    input.oninput = () => set(input.value);
  } else if (field.type === "bool") {
    const box = (input = make("input", { id, type: "checkbox", role: "switch" }));
    box.oninput = () => set(String(box.checked));
  } else {
    input = make("input", { id, maxLength: 10_000, spellcheck: false, autocomplete: "off" });
    input.oninput = () => set(input.value);
  }
  const entry = make("div", { className: "entry" }, input);
  const label = make("label", { htmlFor: id, title: `${name}: ${field.type}` }, name);
  const row = make("div", { className: "field" }, label, entry, refusal);
  const control = { row, input, refusal, value: field.value };
  input.onblur = () => restore(control);

  if (places !== null || field.type === "f32") {
    const step = (by: number) => {
      const from = Number(control.value.replaceAll("_", ""));
      const to = places === null ? String(from + by) : (from + by / 10 ** places).toFixed(places);
      if (input === document.activeElement) input.value = to;
      set(to);
    };
    const stepper = (sign: string, verb: string, by: number) =>
      make("button", { ariaLabel: `${verb} ${name}`, tabIndex: -1, onclick: () => step(by) }, sign);
    entry.prepend(stepper("−", "Lower", -1));
    entry.append(stepper("+", "Raise", 1));
    input.onkeydown = (event) => {
      const by = { ArrowUp: 1, ArrowDown: -1, PageUp: 10, PageDown: -10 }[event.key];
      if (!by) return;
      event.preventDefault();
      step(by);
    };
  }
  return control;
}
