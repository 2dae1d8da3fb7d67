//! What a source compiles to, and the order of the stages that make it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use lcd_ui_core::format::menu::Options;
use lcd_ui_core::{Module, Plan};

use crate::block::Block;
use crate::diagnostic::{Diagnostic, Report, Severity, Span};
use crate::fields::Field;
use crate::menu::Interface;
use crate::syntax::{self, Source};
use crate::tables::Writer;
use crate::types::Enum;
use crate::{menu, screens, slots, tokens};

/// The outcome of compiling a source.
#[derive(Debug)]
#[non_exhaustive]
pub struct Compiled {
    /// What it declares. After an error the names and fields are there, but no tables.
    pub program: Program,
    /// Its errors and warnings, in the order of the source.
    pub diagnostics: Vec<Diagnostic>,
    /// Warnings about what may well be right, which the command shows and a build does not.
    pub hints: Vec<Diagnostic>,
    /// The translations and pictures that it names.
    pub files: Vec<PathBuf>,
}

impl Compiled {
    /// Whether there is no error.
    pub fn is_ok(&self) -> bool {
        self.diagnostics.iter().all(|diagnostic| diagnostic.severity != Severity::Error)
    }
}

/// One block's tables, with the names and types that go with them.
#[derive(Debug)]
#[non_exhaustive]
pub struct Program {
    /// The display.
    pub module: Module,
    /// The glyph slots of each of its controllers, which are none if it is `rom_only`.
    pub slots: u8,
    /// The glyphs, fonts and ROM map that its screens share.
    pub art: Vec<u8>,
    /// The parts of the runtime that it needs.
    pub features: u64,
    /// Its enums, that of its languages included.
    pub enums: Vec<Arc<Enum>>,
    /// Its languages. The first is the source's, which has no name unless they are declared.
    pub languages: Vec<Language>,
    /// Its screens.
    pub screens: Vec<Screen>,
    /// Its menus.
    pub menus: Vec<Menu>,
    /// The strings to translate.
    pub phrases: Vec<Phrase>,
}

impl Program {
    /// The bytes of all of its tables.
    pub fn table_bytes(&self) -> usize {
        let screens = self.screens.iter().map(|screen| screen.table.len());
        self.art.len() + screens.chain(self.menus.iter().map(Menu::table_bytes)).sum::<usize>()
    }
}

/// A language that the screens can be shown in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Language {
    /// Its variant's name.
    pub name: String,
    /// What the tables know it by: a hash of its name, so that blocks that share a display agree.
    /// A block shows its source for a key that it has no translation for, such as 0.
    pub key: u16,
}

/// A string that can be translated.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Phrase {
    /// The declaration that it is in.
    pub context: String,
    /// The string.
    pub text: String,
    /// The most cells that it can take, unless it scrolls or wraps.
    pub room: Option<usize>,
    /// The fewest cells of it that show at once, if it is a menu's label, which scrolls.
    pub shown: Option<usize>,
    /// Where it is first written.
    pub span: Span,
}

/// A compiled screen.
#[derive(Debug)]
#[non_exhaustive]
pub struct Screen {
    /// Its name.
    pub name: String,
    /// Its fields.
    pub fields: Vec<Field>,
    /// Its plans.
    pub table: Vec<u8>,
    /// The most glyph slots that it uses in one controller, in any language.
    pub slots: usize,
    /// The most that showing it after any other screen can send.
    pub entry: Plan,
    /// The most that a change of its fields can send.
    pub update: Plan,
    /// The same for each screen that has a `transition` to it.
    pub transitions: Vec<(String, Plan)>,
    pub(crate) span: Span,
}

/// A compiled menu.
#[derive(Debug)]
#[non_exhaustive]
pub struct Menu {
    /// Its name.
    pub name: String,
    /// The values that the application feeds it.
    pub inputs: Vec<Field>,
    /// The values that it edits, with their defaults as their samples.
    pub settings: Vec<Field>,
    /// The screens that it can ask for, each with how long it stays as a message, `ALARM` or `PLAIN`.
    pub screens: Vec<(String, u16)>,
    /// Its items' records.
    pub items: Vec<u8>,
    /// The plans of each group of its items.
    pub texts: Vec<Vec<u8>>,
    /// How it behaves.
    pub options: Options,
    /// The name of each item that has one, by its index.
    pub names: Vec<Option<String>>,
    /// The packed inputs, the settings, and what the menu keeps for itself, as they start.
    pub values: Vec<u8>,
    /// The most glyph slots that one of its pages uses, in any language.
    pub slots: usize,
    pub(crate) interface: Interface,
}

impl Menu {
    /// The bytes of its tables.
    pub fn table_bytes(&self) -> usize {
        self.items.len() + self.values.len() + self.texts.iter().map(Vec::len).sum::<usize>()
    }
}

/// Compiles the text of a `.lcd` file. The files that it names are looked for in `directory`.
pub fn compile(text: &str, directory: &Path) -> Compiled {
    let (source, report) = parse(text);
    compile_source(&source, directory, report)
}

/// As [`compile`], in the source's language alone. No translation is read.
pub fn compile_untranslated(text: &str, directory: &Path) -> Compiled {
    let (mut source, report) = parse(text);
    source.skips_translations = true;
    compile_source(&source, directory, report)
}

fn parse(text: &str) -> (Source, Report) {
    let mut report = Report::default();
    let tokens = tokens::from_text(text, &mut report);
    (syntax::parse(&tokens, &mut report), report)
}

pub(crate) fn compile_source(source: &Source, directory: &Path, mut report: Report) -> Compiled {
    let mut block = Block::new(source, directory, &mut report);
    let mut units = Vec::new();
    let mut screens = screens::lay_out(source, &mut block, &mut units, &mut report);
    let mut menus: Vec<_> = (source.menus.iter())
        .filter_map(|menu| {
            block.size.grow(0, menu.name.span).ok()?;
            menu::lay_out(menu, source, &mut block, &mut units, &mut report)
        })
        .collect();
    block.languages.report_missing(&mut report);
    slots::assign(&mut units, &screens::neighbours(&screens), &block, &mut report);

    let mut writer = Writer::new(&block);
    if let Some(fault) = block.size.fault() {
        report.add(fault);
    } else {
        screens::write(&mut screens, &units, &mut writer, &mut report);
        menus.iter_mut().for_each(|menu| menu::write(menu, &units, &mut writer, &mut report));
    }
    let (art, features) = writer.finish(&mut report);
    let program = Program {
        module: block.module,
        slots: block.slots,
        art,
        features,
        enums: block.enums,
        languages: block.languages.list(),
        screens: screens.into_iter().map(|draft| draft.screen).collect(),
        menus: menus.into_iter().map(|draft| draft.menu).collect(),
        phrases: block.languages.phrases,
    };
    Compiled {
        program,
        diagnostics: report.finish(),
        hints: block.hints.finish(),
        files: block.files.read,
    }
}
