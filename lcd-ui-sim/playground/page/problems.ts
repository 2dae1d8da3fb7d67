// The list of errors and warnings.

import { type Design, nameOf } from "./design.ts";
import { byId, count, make } from "./dom.ts";
import type { Problem } from "./protocol.ts";

/** The compiler puts code between backticks. */
function prose(text: string): (Node | string)[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? make("code", {}, part) : part));
}

export function explain({ message, notes, help }: Problem): HTMLElement[] {
  return [
    make("span", { className: "message" }, ...prose(message)),
    ...notes.map((note) => make("span", { className: "note" }, note)),
    make("span", { className: "help" }, ...prose(help)),
  ];
}

/** A fault in a translation is reported where the file is named, like `de.po:12: ...`. */
export function relocated(problem: Problem, design: Design): Problem {
  const [, path = "", line, message = ""] = /^([^:]+):(\d+): (.*)/.exec(problem.message) ?? [];
  const file =
    design.files.find((file) => file.path === path) ??
    design.files.find((file) => nameOf(file.path) === nameOf(path));
  if (!file || !("text" in file)) return problem;
  const at = (column: number) => ({ line: Number(line), column });
  return { ...problem, path: file.path, from: at(0), to: at(Infinity), message };
}

export function showProblems(problems: Problem[], goTo: (problem: Problem) => void): void {
  const errors = problems.filter(({ severity }) => severity === "error");
  const warnings = problems.filter(({ severity }) => severity !== "error");
  const counts = [
    errors.length > 0 && count(errors.length, "error"),
    warnings.length > 0 && count(warnings.length, "warning"),
  ];
  const verdict = byId("verdict");
  verdict.textContent = counts.filter(Boolean).join(", ") || "Everything fits";
  verdict.className = errors.length > 0 ? "error" : warnings.length > 0 ? "warning" : "fine";
  const rows = [...errors, ...warnings].map((problem) => {
    const place = make(
      "span",
      { className: "place" },
      `${nameOf(problem.path)}:${problem.from.line}`,
    );
    const properties = { className: `explained ${problem.severity}`, onclick: () => goTo(problem) };
    return make("li", {}, make("button", properties, place, ...explain(problem)));
  });
  byId("problems").replaceChildren(...rows);
}
