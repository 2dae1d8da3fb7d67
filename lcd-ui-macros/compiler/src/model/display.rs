//! Reads the `display` and `rom` lines.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use lcd_ui_core::{Geometry, Module, Rom};

use super::Charset;
use crate::base::diagnostic::{Fault, Outcome, Report, Span, fail};
use crate::syntax::{self, Source, Value};

pub(super) const USUAL: [&str; 2] = ["16x2", "20x4"];
pub(super) const KINDS: [&str; 5] = ["split", "linear", "tall", "rom_only", "fixed_glyphs"];
pub(super) const ROMS: [(&str, Rom); 6] = [
    ("A00", Rom::A00),
    ("A02", Rom::A02),
    ("Cyrillic", Rom::Cyrillic),
    ("Western", Rom::Western),
    ("Western1", Rom::Western1),
    ("ST7032", Rom::ST7032),
];
/// What a code shows once a `rom` line has taken it away.
pub(super) const NONE: char = char::REPLACEMENT_CHARACTER;

/// What a block's screens are shown on.
pub(crate) struct Display {
    pub(crate) module: Module,
    /// Without a `display` line, there is nothing to lay screens out on.
    pub(crate) is_known: bool,
    /// The glyph slots of each controller that the block may use.
    pub(crate) slots: u8,
    /// Whether each glyph has a slot of its own, for good.
    pub(crate) has_fixed_glyphs: bool,
    pub(crate) charset: Charset,
}

impl Display {
    pub(super) fn new(source: &Source, report: &mut Report) -> Self {
        let known = module(source, report);
        let module = known.unwrap_or(Module::AC_204A);
        let has_slots = !source.displays.first().is_some_and(|display| is(display, "rom_only"));
        let has_fixed_glyphs =
            source.displays.first().is_some_and(|display| is(display, "fixed_glyphs"));
        let slots = if has_slots { module.slots() } else { 0 };
        Self {
            module,
            is_known: known.is_some(),
            slots,
            has_fixed_glyphs,
            charset: Charset::new(module),
        }
    }

    /// How a display without slots would get some.
    pub(crate) fn way_to_slots(&self) -> &'static str {
        match self.module.slots() {
            0 => "take `slots = 0` off the `rom` line if the module has slots",
            _ => "take `rom_only` off the `display` line",
        }
    }

    pub(crate) fn geometry(&self) -> Geometry {
        self.module.geometry()
    }
}

fn module(source: &Source, report: &mut Report) -> Option<Module> {
    let displays = source.displays.iter().skip(1).map(|display| (display.name.span, "display"));
    let roms = source.roms.iter().skip(1).map(|rom| (rom.name.span, "rom"));
    for (span, line) in displays.chain(roms) {
        report.add(Fault::new(
            span,
            format!("a block has one `{line}` line"),
            "remove this one, or start another block",
        ));
    }
    let Some(display) = source.displays.first() else {
        // A source that could not be read at all has had its error.
        let is_empty = source.screens.is_empty() && source.menus.is_empty();
        // A block of only enums, constants, glyphs and parts is there for others to share.
        let is_shared = source.enums.len()
            + source.constants.len()
            + source.glyphs.len()
            + source.parts.len()
            + source.languages.len()
            > 0;
        if !(source.broken.contains("display") || is_empty && (is_shared || report.faults > 0)) {
            let names = source
                .screens
                .iter()
                .map(|screen| &screen.name)
                .chain(source.menus.iter().map(|menu| &menu.name));
            let span = names.map(|name| name.span).min().unwrap_or(Span::default());
            report.add(Fault::new(
                span,
                "no display is declared",
                "start with a line like `display 20x4;`, or `include` a file that has the `display` and `rom` lines",
            ));
        }
        return None;
    };
    let module = report.check(named(display))?;
    source.roms.first().map_or(Some(module), |rom| report.check(with_rom(module, rom)))
}

fn is(display: &syntax::Display, word: &str) -> bool {
    display.kind.as_ref().is_some_and(|kind| kind.text == word)
}

fn named(display @ syntax::Display { name, kind }: &syntax::Display) -> Outcome<Module> {
    // These words give up the copy of CGRAM, for the memory that it takes.
    let lean = ["rom_only", "fixed_glyphs"].into_iter().find(|word| is(display, word));
    if let Some(word) = lean
        && name.text == "40x4"
    {
        return fail(name.span, format!("a 40x4 cannot be `{word}`"), "remove that word");
    }
    let kind = kind.as_ref().filter(|_| lean.is_none());
    let size = name
        .text
        .split_once('x')
        .and_then(|(columns, rows)| Some((columns.parse::<u8>().ok()?, rows.parse::<u8>().ok()?)));
    let known = Module::NAMED.iter().find(|module| module.name() == Some(&name.text));
    let geometry = match (known, size, kind) {
        (Some(&module), _, None) => return Ok(module),
        (None, None, _) => {
            let names = Module::NAMED.iter().filter_map(|module| module.name());
            return Err(Fault::unknown(name.span, "display", &name.text, names.chain(USUAL)));
        }
        (_, Some((columns, rows)), None) => Geometry::new(columns, rows),
        (_, size, Some(kind)) => match (kind.text.as_str(), size) {
            ("split", Some((columns, 1))) => Geometry::new(columns, 1),
            ("linear", Some((columns, 1))) => Geometry::linear(columns),
            ("tall", Some((columns, 1))) => Geometry::tall(columns),
            (word @ ("split" | "linear" | "tall"), _) => {
                return fail(
                    kind.span,
                    format!("only a display of one row can be `{word}`"),
                    "remove this word",
                );
            }
            (other, _) => {
                return Err(Fault::unknown(kind.span, "kind of display", other, KINDS));
            }
        },
    };
    geometry.map(Module::plain).ok_or_else(|| {
        let help = "give 8 to 40 columns of 1 or 2 rows, 8 to 20 columns of 4 rows, or 40x4";
        Fault::new(name.span, format!("no controller drives a {} display", name.text), help)
    })
}

fn with_rom(mut module: Module, syntax::Rom { name, changes }: &syntax::Rom) -> Outcome<Module> {
    let Some(&(_, rom)) = ROMS.iter().find(|(known, _)| *known == name.text) else {
        return Err(Fault::unknown(name.span, "ROM", &name.text, ROMS.map(|(name, _)| name)));
    };
    let mut characters: Vec<(u8, char)> = Vec::new();
    for (codes, shown) in changes {
        if codes.word() == Some("slots") {
            let most = module.geometry().slots();
            module = module.with_slots(shown.count("number of slots", 0..=most.into())? as u8);
            continue;
        }
        for (code, character) in change(codes, shown)? {
            if (code.is_ascii_alphanumeric() || b" #+-.:?".contains(&code))
                && character != char::from(code)
            {
                let message = format!(
                    "code {code:#04X} must stay `{}`, which numbers and stand-ins use",
                    char::from(code)
                );
                return fail(
                    codes.span,
                    message,
                    "leave ASCII's letters, digits, space and `#+-.:?` as they are",
                );
            }
            characters.retain(|&(other, _)| other != code);
            characters.push((code, character));
        }
    }
    // A `Module` is a constant in firmware, so what it lists lives for good.
    Ok(module.with_rom(rom).with_characters(interned(characters)))
}

fn change(codes: &Value, shown: &Value) -> Outcome<Vec<(u8, char)>> {
    let code = |value: &Value| value.count("code", 0x10..=0xFF).map(|code| code as u8);
    let (first, last) = match codes.range() {
        Ok((first, last)) => (code(first)?, Some(code(last)?)),
        Err(_) => (code(codes)?, None),
    };
    if shown.word() == Some("none") {
        return Ok((first..=last.unwrap_or(first)).map(|code| (code, NONE)).collect());
    }
    let text = shown.text()?.text;
    let (length, room) = (text.chars().count(), (first..=last.unwrap_or(0xFF)).len());
    if length > room || last.is_some() && length != room {
        return fail(
            shown.span,
            format!("there are {length} characters for {room} codes"),
            "give one character for each code",
        );
    }
    Ok((first..=0xFF).zip(text.chars()).collect())
}

/// A module keeps its characters for good, so a tool that compiles again and again keeps each list once.
fn interned(characters: Vec<(u8, char)>) -> &'static [(u8, char)] {
    static LISTS: Mutex<BTreeSet<&[(u8, char)]>> = Mutex::new(BTreeSet::new());
    let mut lists = LISTS.lock().unwrap_or_else(PoisonError::into_inner);
    let list = lists.get(characters.as_slice()).copied().unwrap_or_else(|| characters.leak());
    lists.insert(list);
    list
}
