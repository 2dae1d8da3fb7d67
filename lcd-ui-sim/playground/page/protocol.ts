// What the page and the WebAssembly say to each other. The other side is in ../src.

export type Tint = "yellow-green" | "grey" | "blue";

export type Action =
  | { do: "show" | "cover" | "language" | "press"; name: string }
  | { do: "set"; name: string; value: string }
  | { do: "turn"; steps: number };

export interface Step {
  now: number;
  tint: Tint;
  actions: Action[];
}

export interface Requests {
  decode: [object, { text: string } | { error: string }];
  step: [Step, Frame | null];
  compile: [
    Step & {
      main: string;
      files: { path: string; length: number }[];
      flags: string[];
      /** Whether to forget the place and the values of the design that runs. */
      afresh: boolean;
    },
    Report & { frame: Frame | null },
  ];
}

/** A line from 1, and a column from 0 in the line's composed form. */
export interface Place {
  line: number;
  column: number;
}

export interface Problem {
  severity: "error" | "warning";
  path: string;
  from: Place;
  to: Place;
  message: string;
  notes: string[];
  help: string;
}

export interface Report {
  problems: Problem[];
  /** Those that the source's `cfg` tests. */
  flags: string[];
}

/** Each part is null if it has not changed. */
export interface Frame {
  glass: Glass | null;
  panel: Panel | null;
  cost: { instructions: number; us: number } | null;
  events: { name: string; value: string | null; at: number }[];
  refusals: { name: string; help: string }[];
}

export interface Glass {
  width: number;
  height: number;
  /** The background is first. A box is four numbers: left, top, width and height. */
  layers: { color: string; boxes: number[] }[];
  /** The snapshot text. */
  text: string;
  /** The rows of dots of each slot that a cell shows, with bit 4 leftmost. */
  slots: (number[] | null)[];
}

export interface Field {
  heading: string;
  name: string;
  type: string;
  value: string;
  /** The decimal places of a number. */
  places: number | null;
  choices: string[];
}

export interface Panel {
  module: string | null;
  columns: number;
  rows: number;
  dotRows: number;
  screens: string[];
  menus: string[];
  subject: string;
  languages: string[];
  language: string;
  fields: Field[];
  /** The names of the menu's own keys. */
  keys: string[];
  covers: { name: string; isAlarm: boolean }[];
  slots: number;
  mostSlots: number;
}
