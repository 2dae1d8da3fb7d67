//! Random menus, each as a source and as a plain model of what that declares.

use fastrand::Rng;
use lcd_ui::Key;

/// The inputs that conditions test.
pub(crate) const FLAGS: [&str; 4] = ["a", "b", "c", "lamp"];
/// The inputs that numbers edit.
pub(crate) const OWNED: [&str; 3] = ["own0", "own1", "own2"];
pub(crate) const IDLE_MS: u32 = 150;
pub(crate) const PIN: u8 = 7;
/// A number's lowest value, and its highest unless that is the input `most`.
pub(crate) const RANGE: (u8, u8) = (6, 40);

/// A flag, and the value for which it holds.
pub(crate) type Condition = Option<(usize, bool)>;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Kind {
    Number,
    /// A choice, a time or a text.
    Editor,
    Toggle,
    #[default]
    Action,
    Link,
    List,
    Inline,
    Submenu,
    Locked,
    Wizard,
    Page,
    Pages,
    /// A `row` with editors, which has no name in the source.
    Row,
}

#[derive(Debug, Default)]
pub(crate) struct Item {
    pub(crate) name: String,
    pub(crate) kind: Kind,
    /// The item that it is declared in.
    pub(crate) parent: Option<usize>,
    pub(crate) closes: [Condition; 2],
    pub(crate) until: Condition,
    pub(crate) is_rowless: bool,
    pub(crate) is_limited: bool,
    pub(crate) is_live: bool,
    pub(crate) keeps: bool,
    pub(crate) has_events: bool,
    /// Back accepts its edit.
    pub(crate) counts_on_leaving: bool,
    /// The edits in it count at its end.
    pub(crate) is_whole: bool,
}

/// What one of the menu's own keys does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    Open(usize),
    Step(usize),
    As(Key),
    Accept,
    Other,
}

/// How many keys of its own a menu has, if it has any.
pub(crate) const KEYS: u8 = 4;

pub(crate) struct Design {
    pub(crate) source: String,
    pub(crate) items: Vec<Item>,
    /// The items that Back, Previous and Next open from the home screen.
    pub(crate) shortcuts: [Option<usize>; 3],
    /// For each of its own keys: a flag, and the actions for when that is off and on.
    pub(crate) keys: Vec<(usize, [Action; 2])>,
}

struct Writer<'r> {
    rng: &'r mut Rng,
    items: Vec<Item>,
    inputs: Vec<&'static str>,
}

impl Writer<'_> {
    fn one_in(&mut self, count: u8) -> bool {
        self.rng.u8(..count) == 0
    }

    fn condition(&mut self, option: &str, one_in: u8, text: &mut String) -> Condition {
        let (flag, value) = (self.rng.usize(..FLAGS.len()), self.rng.u8(..4) > 0);
        self.one_in(one_in).then(|| {
            *text += &format!(", {option}: {}{}", if value { "" } else { "!" }, FLAGS[flag]);
            (flag, value)
        })
    }

    fn option(&mut self, option: &str, text: &mut String) -> bool {
        self.one_in(3).then(|| *text += &format!(", {option}")).is_some()
    }

    /// Adds an item, and gives its index, its name with any label, and the options of any item.
    fn add(
        &mut self,
        kind: Kind,
        parent: Option<usize>,
        has_label: bool,
    ) -> (usize, String, String) {
        let (index, mut options) = (self.items.len(), String::new());
        let mut item = Item { name: format!("i{index}"), kind, parent, ..Item::default() };
        if kind == Kind::Number && self.rng.bool() {
            item.name = self.inputs.pop().map_or(item.name, String::from);
        }
        if kind != Kind::Row {
            item.closes = ["hidden", "disabled"].map(|word| self.condition(word, 7, &mut options));
        }
        if !matches!(kind, Kind::Toggle | Kind::Action | Kind::Link | Kind::Row | Kind::Inline) {
            item.has_events = self.option("events", &mut options);
            options += if self.one_in(6) { ", stay" } else { "" };
        }
        if matches!(kind, Kind::Page | Kind::Wizard) && self.one_in(4) {
            (item.is_whole, options) = (true, options + ", counts: end");
        }
        let head = format!(
            "{} {}",
            item.name,
            if has_label { format!("\"L{index}\"") } else { String::new() }
        );
        self.items.push(item);
        (index, head, options)
    }

    fn editor(&mut self, parent: Option<usize>, has_label: bool) -> (usize, String) {
        let kind = if self.one_in(3) { Kind::Editor } else { Kind::Number };
        let (index, head, mut options) = self.add(kind, parent, has_label);
        let (is_live, keeps) = (self.rng.bool(), self.option("keep", &mut options));
        let is_limited = kind == Kind::Number && self.rng.bool();
        options += if is_live { ", live" } else { "" };
        let leaves = self.one_in(2) && self.option("counts: leave", &mut options);
        let item = &mut self.items[index];
        (item.is_live, item.keeps, item.is_limited) = (is_live, keeps || leaves, is_limited);
        item.counts_on_leaving = leaves;
        let default = if OWNED.contains(&item.name.as_str()) { "" } else { ": u8 = 20" };
        let (low, high) = (RANGE.0, if is_limited { "most".into() } else { RANGE.1.to_string() });
        let step = ["", "", ", step: 3", ", digits", ", wrap", ", speedup: 5, coarse: 10"]
            [self.rng.usize(..6)];
        let text = match (kind, self.rng.u8(..3)) {
            (Kind::Number, _) => {
                format!("number {head}{default}, range: {low}..={high}, within: 0..=99{step}")
            }
            (_, 0) => format!("choice {head}: Mode"),
            (_, 1) => format!("time {head}"),
            _ => format!("text {head}, length: 2"),
        };
        (index, format!("{text}{options};\n"))
    }

    /// Editors with no label, and a row that has them all.
    fn fields(&mut self, form: usize, least: usize) -> String {
        let (mut text, mut row) = (String::new(), String::from("row \"F\""));
        for _ in 0..self.rng.usize(least..=2) {
            let (index, editor) = self.editor(Some(form), false);
            (text, row) = (text + &editor, format!("{row} \" \" edit({})", self.items[index].name));
        }
        format!("{text}{row};\n")
    }

    fn step(&mut self, parent: Option<usize>, has_label: bool) -> String {
        match self.rng.u8(..if has_label { 7 } else { 4 }) {
            0..3 => {
                let (index, head, mut options) = self.add(Kind::Page, parent, has_label);
                self.items[index].until = self.condition("until", 2, &mut options);
                format!("page {head}{options} {{ {} }}\n", self.fields(index, 0))
            }
            3 => {
                let (_, head, options) = self.add(Kind::Action, parent, has_label);
                format!("action {head}, confirm: \"Sure?\"{options};\n")
            }
            4 => {
                let (index, ..) = self.add(Kind::Row, parent, false);
                self.fields(index, 1)
            }
            _ => self.editor(parent, true).1,
        }
    }

    fn pages(&mut self, head: &str, index: usize) -> String {
        let mut leaves = String::from_iter((0..self.rng.u8(1..4)).map(|_| {
            let kind = if self.one_in(4) { Kind::Link } else { Kind::Page };
            let (leaf, head, options) = self.add(kind, Some(index), false);
            match kind {
                Kind::Link => format!("link {head}, screen: About{options};\n"),
                _ => format!("page {head}{options} {{ {} }}\n", self.fields(leaf, 0)),
            }
        }));
        // The home must always have one to show.
        if head == "leaves" {
            let (name, parent) = ("last".into(), Some(index));
            self.items.push(Item { name, kind: Kind::Page, parent, ..Item::default() });
            leaves += "page last { row \"F\"; }";
        }
        format!(
            "pages {head}{} {{ {leaves} }}\n",
            if self.rng.bool() { ", every: 40 ms" } else { "" }
        )
    }

    fn item(&mut self, parent: Option<usize>, depth: u8) -> String {
        let (first, has_label) = (self.items.len(), !self.one_in(5));
        let kind = self.rng.u8(..if depth < 3 { 16 } else { 12 });
        // Each menu starts with a wizard, where most features meet.
        let text = match if first == 0 { 12 } else { kind } {
            0 if self.rng.bool() => {
                let (_, head, options) = self.add(Kind::Inline, parent, true);
                return format!("list {head}, count: count, inline{options};\n");
            }
            1 => {
                let (index, head, options) = self.add(Kind::Pages, parent, has_label);
                self.pages(&(head + &options), index)
            }
            0..5 => self.step(parent, has_label),
            5..7 => return self.editor(parent, true).1,
            7 => {
                let (index, mut head, mut options) = self.add(Kind::Toggle, parent, true);
                if self.items.iter().all(|item| item.name != "lamp") && self.rng.bool() {
                    (self.items[index].name, head) = ("lamp".into(), "lamp \"Lamp\"".into());
                }
                if self.option("confirm", &mut options) {
                    self.condition("when", 2, &mut options);
                }
                return format!("toggle {head}{options};\n");
            }
            8..12 => {
                let (kind, word, own) = [
                    (Kind::Action, "action", ""),
                    (Kind::Link, "link", ", screen: About"),
                    (Kind::List, "list", ", count: count"),
                    (Kind::List, "browser", ", count: count, depth: depth"),
                ][self.rng.usize(..4)];
                let (_, head, options) = self.add(kind, parent, has_label);
                format!("{word} {head}{own}{options};\n")
            }
            12 | 13 => {
                let (index, head, options) = self.add(Kind::Wizard, parent, has_label);
                let labels = Vec::from_iter((0..self.rng.u8(1..7)).map(|_| !self.one_in(4)));
                let steps =
                    String::from_iter(labels.into_iter().map(|own| self.step(Some(index), own)));
                format!("wizard {head}{options} {{ {steps} }}\n")
            }
            _ => {
                let kind = if self.one_in(3) { Kind::Locked } else { Kind::Submenu };
                let (index, head, options) = self.add(kind, parent, has_label);
                let pin =
                    if kind == Kind::Locked { format!(", pin: \"{PIN}\"") } else { String::new() };
                let rows = String::from_iter(
                    (0..self.rng.u8(1..4)).map(|_| self.item(Some(index), depth + 1)),
                );
                format!("submenu {head}{pin}{options} {{ {rows} back \"Back\"; }}\n")
            }
        };
        self.items[first].is_rowless = !has_label;
        text
    }
}

impl Design {
    pub(crate) fn new(rng: &mut Rng) -> Self {
        let display = ["20x4", "16x2", "20x1"][rng.usize(..3)];
        let mut writer = Writer { rng, items: Vec::new(), inputs: OWNED.into() };
        let mut body = String::from_iter((0..writer.rng.u8(2..6)).map(|_| writer.item(None, 0)));
        let home = writer.one_in(4).then(|| {
            let (name, index) = ("leaves".into(), writer.items.len());
            writer.items.push(Item {
                name,
                kind: Kind::Pages,
                is_rowless: true,
                ..Item::default()
            });
            body += &writer.pages("leaves", index);
        });
        let Writer { rng, items, .. } = writer;
        for option in ["wrap;", "keypad;", "alarm Fire, when: a && b && c; alarm Flood, rank: 1;"] {
            body += if rng.u8(..3) > 0 { option } else { "" };
        }
        body += if body.contains("alarm") { "" } else { "alarm Fire; alarm Flood;" };
        let mut design =
            Self { source: String::new(), items, shortcuts: [None; 3], keys: Vec::new() };
        if rng.u8(..4) > 0 {
            body += if home.is_some() { "home leaves;" } else { "home Home;" };
            for (place, key) in ["back", "up", "down"].into_iter().enumerate() {
                let index = rng.usize(..design.items.len());
                // The compiler refuses a shortcut that leads through the row of a PIN's submenu.
                let is_locked =
                    design.and_parents(index).skip(1).any(|own| own.kind == Kind::Locked);
                if design.items[index].kind != Kind::Row && !is_locked {
                    body += &format!("shortcut {}, key: {key};", design.items[index].name);
                    design.shortcuts[place] = Some(index);
                }
            }
        }
        if rng.bool() {
            for key in 0..KEYS {
                let (flag, [(off, otherwise), (on, then)]) =
                    (rng.usize(..FLAGS.len()), [(); 2].map(|()| design.action(rng)));
                body += &format!(
                    "key k{key}; if {} {{ on k{key}, {then}; }} else {{ on k{key}, {otherwise}; }}\n",
                    FLAGS[flag]
                );
                design.keys.push((flag, [off, on]));
            }
        }
        let screens = ["Home", "About", "Fire", "Flood", "Saved"];
        let screens = screens.map(|name| format!("screen {name} {{ row \"{name}\"; }}\n")).concat();
        let inputs = FLAGS.map(|flag| format!("{flag}: bool, ")).concat()
            + &OWNED.map(|number| format!("{number}: u8, ")).concat();
        design.source = format!(
            "display {display};\nenum Mode {{ Off, Eco, Full }}\n{screens}\
             menu M({inputs}most: u8, count: u8, depth: u8) {{\n\
             idle {IDLE_MS} ms; message Saved, for: 60 ms;\n{body}\nlink \"About\", screen: About;\n}}"
        );
        design
    }

    fn action(&self, rng: &mut Rng) -> (Action, String) {
        let index = rng.usize(..self.items.len());
        let Item { name, kind, .. } = &self.items[index];
        let is_locked = self.and_guards(index).any(|own| self.items[own].kind == Kind::Locked);
        match (rng.u8(..10), kind) {
            (0..7, Kind::Number) if !is_locked && rng.bool() => {
                (Action::Step(index), format!("step: {name}"))
            }
            (0..7, kind) if !matches!(kind, Kind::Row | Kind::Inline) => {
                (Action::Open(index), format!("open: {name}"))
            }
            _ => {
                let lines = [
                    (Action::As(Key::Select), "as: select"),
                    (Action::As(Key::Back), "as: back"),
                    (Action::As(Key::Next), "as: down"),
                    (Action::Accept, "accept"),
                    (Action::Accept, "accept, home"),
                    (Action::Other, "home"),
                    (Action::Other, "report"),
                    (Action::Other, "open: menu"),
                ];
                rng.choice(lines).map(|(action, line)| (action, line.into())).unwrap()
            }
        }
    }

    /// The outermost page or wizard round an editor whose edits count at its end.
    pub(crate) fn whole(&self, index: usize) -> Option<usize> {
        self.and_guards(index).skip(1).filter(|&own| self.items[own].is_whole).last()
    }

    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        self.items.iter().position(|item| item.name == name)
    }

    /// An item and those that it is declared in.
    pub(crate) fn and_guards(&self, index: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(index), |&index| self.items[index].parent)
    }

    /// The same, up to the first that has no row.
    pub(crate) fn and_parents(&self, index: usize) -> impl Iterator<Item = &Item> {
        let parent = |item: &&Item| Some(&self.items[item.parent.filter(|_| !item.is_rowless)?]);
        std::iter::successors(Some(&self.items[index]), parent)
    }
}
