//! Writes random menus.

use std::collections::BTreeMap;

use fastrand::Rng;

/// What the name of each item behind a PIN starts with. No key that is pressed is its digit.
pub(crate) const SECRET: &str = "secret";

/// What the name of any other item starts with.
const NAME: &str = "id";

const CONDITIONS: [&str; 7] = [
    "on",
    "!on",
    "mode in Off | Eco",
    "low > high",
    "reading",
    "on && reading > 100 || mode == Full",
    "owned >= high - 20",
];
const INPUTS: &str = "low: i16, high: u8, on: bool, mode: Mode, count: u16 = 9, depth: u8, name: str<16>, reading: Option<u8>, owned: u8";

pub(crate) struct Block {
    pub(crate) source: String,
    /// The ends of each number, which are literals or inputs.
    pub(crate) ranges: BTreeMap<String, [String; 2]>,
}

struct Writer<'r> {
    rng: &'r mut Rng,
    ranges: BTreeMap<String, [String; 2]>,
    names: usize,
    rows: usize,
    /// Those that are outside any loop, and so can be named anywhere.
    editors: Vec<String>,
    loops: usize,
}

impl Writer<'_> {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    /// Each of these options, one time in three.
    fn some(&mut self, options: &[&str]) -> String {
        let mut chosen = String::new();
        for option in options {
            let option = if option.ends_with(':') {
                format!("{option} {}", self.pick(&CONDITIONS))
            } else {
                (*option).into()
            };
            chosen.extend(
                (self.rng.u8(..if option.contains(':') { 5 } else { 3 }) == 0)
                    .then(|| format!(", {option}")),
            );
        }
        chosen
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("{NAME}{}", self.names)
    }

    /// Its name and its declaration.
    fn editor(&mut self, label: &str) -> (String, String) {
        let name = self.name();
        let own = match self.rng.u8(..9) {
            0 => format!("toggle {name} {label}"),
            1 => format!("choice {name} {label}: Mode{}", self.some(&["live", "keep"])),
            2 => format!("time {name} {label}{}", self.some(&["live", "keep", "events"])),
            3 => format!(
                "duration {name} {label}, range: 0 s..=90 min{}",
                self.some(&["live", "wrap", "zero: \"off\""])
            ),
            4 => format!("text {name} {label}, length: 3{}", self.some(&["keep", "stay"])),
            _ => {
                let ends = [self.pick(&["0", "-20", "low"]), self.pick(&["40", "high"])];
                self.ranges.insert(name.clone(), ends.map(String::from));
                let step =
                    self.pick(&["", ", step: 7", ", step: [10, 1]", ", digits", ", step: high"]);
                let options = self.some(&["live", "keep", "wrap", "events", "zero: \"-\""]);
                format!(
                    "number {name} {label}: i16 = 5, range: {}..={}, within: -30..=99{step}{options}",
                    ends[0], ends[1]
                )
            }
        };
        self.editors.extend((self.loops == 0).then(|| name.clone()));
        (name, format!("{own}{};\n", self.some(&["hidden:", "disabled:"])))
    }

    /// The editors of a row, and the row.
    fn row(&mut self) -> (String, String) {
        let [(one, first), (other, second)] = [(); 2].map(|()| self.editor(""));
        let row = match self.rng.bool() {
            true => format!("edit({one}) right edit({other})"),
            false => {
                format!("if {} {{ edit({one}) }} else {{ edit({other}) }}", self.pick(&CONDITIONS))
            }
        };
        (first + &second, row)
    }

    fn page(&mut self, name: &str, label: &str, options: &[&str]) -> String {
        let (editors, row) = self.row();
        let rows = if self.rows > 1 {
            format!("row \"PAGE {{name:8}}\"; row {row};")
        } else {
            format!("row \"PAGE\" {row};")
        };
        format!("page {name} {label}{} {{ {editors} {rows} }}\n", self.some(options))
    }

    fn step(&mut self) -> String {
        let name = self.name();
        match self.rng.u8(..6) {
            0 => {
                self.page(&name, "\"Page\"", &["until:", "hidden:", "disabled:", "stay", "events"])
            }
            1 => {
                format!("action {name} \"Ask\", confirm{};\n", self.some(&["hidden:", "disabled:"]))
            }
            2 => {
                let (editors, row) = self.row();
                format!("{editors} row {row};\n")
            }
            _ => self.editor("\"Set\"").1,
        }
    }

    fn item(&mut self, depth: usize) -> String {
        let (name, closes) = (self.name(), self.some(&["hidden:", "disabled:"]));
        match self.rng.u8(..if depth < 3 { 17 } else { 12 }) {
            0 => format!(
                "action {name} \"Do {{reading}}\", confirm: \"Sure?\"{}{closes};\n",
                self.some(&["when:"])
            ),
            1 => format!("toggle {name} \"Guard\", confirm{}{closes};\n", self.some(&["when:"])),
            2 => format!(
                "browser {name} \"Files\", count: count, depth: depth{closes}{};\n",
                self.some(&["events"])
            ),
            3 => format!("list {name} \"List\", count: count, show: \"\"{closes};\n"),
            4 => format!(
                "number owned \"Own\", range: 0..=50{closes}{};\n",
                self.some(&["live", "keep"])
            ),
            5 => "heading \"Heading\"; row \"{@icon.bell}\" tight(\"{name:6}/{high}\");\n".into(),
            6 if !self.editors.is_empty() => format!(
                "item {} \"Again\"{closes};\n",
                self.editors[self.rng.usize(..self.editors.len())]
            ),
            6..12 => self.step(),
            12 => {
                let steps = String::from_iter((0..self.rng.usize(1..5)).map(|_| self.step()));
                format!(
                    "wizard {name} \"Wizard\"{closes}{} {{ {steps} }}\n",
                    self.some(&["stay", "events"])
                )
            }
            13 => format!(
                "if {} {{ {} }} else {{ {} }}\n",
                self.pick(&CONDITIONS),
                self.item(depth + 1),
                self.item(depth + 1)
            ),
            14 => {
                self.loops += 1;
                let body = self.item(depth + 2);
                self.loops -= 1;
                format!("for turn in 1..={} {{ {body} }}\n", self.rng.u8(1..4))
            }
            _ => {
                let rows =
                    String::from_iter((0..self.rng.usize(1..5)).map(|_| self.item(depth + 1)));
                format!(
                    "submenu {name} \"More\"{closes}{} {{ {rows} back \"Back\"; }}\n",
                    self.some(&["stay", "events"])
                )
            }
        }
    }
}

impl Block {
    pub(crate) fn new(rng: &mut Rng) -> Self {
        let (display, rows) =
            [("20x4", 4), ("16x2", 2), ("40x4", 4), ("20x1", 1), ("16x4", 4)][rng.usize(..5)];
        let mut writer =
            Writer { rng, ranges: BTreeMap::new(), names: 0, rows, editors: Vec::new(), loops: 0 };
        let mut body = String::from_iter((0..writer.rng.usize(1..7)).map(|_| writer.item(0)));
        let title = if rows > 1 { "title \"Top\";" } else { "" };
        for option in [
            "wrap;",
            "keypad;",
            "arrows;",
            "letters Latin;",
            title,
            "alarm Fire, when: on && reading; alarm Flood, when: low > 50;",
        ] {
            body += if writer.rng.u8(..3) == 0 { option } else { "" };
        }
        let rowless = writer.page("rowless", "", &["until:", "stay", "events"]);
        body += &match writer.rng.u8(..3) {
            0 => format!("{rowless} home rowless; shortcut rowless, key: turn;"),
            1 => format!("{rowless} home Home; shortcut rowless, key: up;"),
            _ => rowless,
        };
        let screens = ["Home", "Fire", "Flood"]
            .map(|name| format!("screen {name} {{ row \"SCREEN\"; }}\n"))
            .concat();
        let source = format!(
            "display {display};\nenum Mode {{ Off, Eco, Full }}\n{screens}menu M({INPUTS}) {{\nidle 30 s;\n{body}
            submenu \"Locked\", pin: \"99999999\" {{ action {SECRET} \"Secret\"; }}\n}}"
        );
        Self { source, ranges: writer.ranges }
    }
}

/// The inputs that each record of [`records`] has settings in place of.
const OWN: [&str; 4] = ["low", "high", "on", "mode"];

/// A menu of records that are declared in a loop, and the same menu written out. Their conditions,
/// limits and rows read settings of their own record, which start at random values.
pub(crate) fn records(rng: &mut Rng) -> [String; 2] {
    let mut writer =
        Writer { rng, ranges: BTreeMap::new(), names: 0, rows: 4, editors: Vec::new(), loops: 0 };
    let items = String::from_iter((0..writer.rng.usize(4..8)).map(|_| writer.item(1)));
    let turns = writer.rng.usize(12..20);
    let mut each = |pick: &dyn Fn(&mut Writer) -> String| {
        Vec::from_iter((0..turns).map(|_| pick(&mut writer)))
    };
    let defaults = [
        each(&|writer| writer.rng.i16(-40..50).to_string()),
        each(&|writer| writer.rng.u8(10..120).to_string()),
        each(&|writer| writer.rng.bool().to_string()),
        each(&|writer| writer.pick(&["Off", "Eco", "Full"]).into()),
    ];
    let record = |turn: &str, suffix: &str, [low, high, on, mode]: [String; 4]| {
        let body = format!(
            "submenu \"Record\", show: \"{{high}}\" {{ {items}
                number low \"Low\": i16 = {low}, range: -40..=120;
                number high \"High {{low:3}}\": u8 = {high}, range: 0..=120;
                toggle on \"On\" = {on};
                choice mode \"Mode\": Mode = {mode};
            }}\n"
        );
        rename(&body, |word| match word {
            "name" => format!("names[{turn}]"),
            _ if OWN.contains(&word) => format!("own_{word}{suffix}"),
            _ if word.starts_with(NAME) => format!("{word}{suffix}"),
            _ => word.into(),
        })
    };
    let lists = defaults.each_ref().map(|each| format!("[{}]", each.join(", ")));
    let looped = format!("for n in 0..={} {{ {} }}", turns - 1, record("n", "", lists));
    let written = String::from_iter((0..turns).map(|turn| {
        let own = defaults.each_ref().map(|each| each[turn].clone());
        record(&turn.to_string(), &format!("_x{turn}"), own)
    }));
    let names = Vec::from_iter((0..turns).map(|turn| format!("\"N{turn}\""))).join(", ");
    [looped, written].map(|body| {
        format!(
            "display 20x4;\nenum Mode {{ Off, Eco, Full }}
            menu M({INPUTS}, names: [str<3>; {turns}] = [{names}]) {{ title \"Top\"; {body} }}"
        )
    })
}

/// The text with each word replaced.
fn rename(text: &str, new: impl Fn(&str) -> String) -> String {
    let is_mark = |c: char| !c.is_alphanumeric() && c != '_';
    let pieces = text.split_inclusive(is_mark).map(|piece| {
        let word = piece.trim_end_matches(is_mark);
        new(word) + &piece[word.len()..]
    });
    pieces.collect()
}
