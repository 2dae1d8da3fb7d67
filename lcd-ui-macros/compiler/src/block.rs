//! What a block declares for all of its screens: the display, enums, glyphs and languages.

mod charset;
mod display;
mod glyphs;
mod languages;
mod names;
mod pictures;

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

pub(crate) use charset::Charset;
pub(crate) use glyphs::{Glyphs, Shape, dots};
use languages::Languages;
pub(crate) use languages::Worded;
use lcd_ui_core::{Geometry, Module};
pub(crate) use names::Names;
pub(crate) use pictures::Picture;

use crate::diagnostic::{Fault, Outcome, Report, Span};
use crate::files::FileError;
use crate::limits::{self, PIECE, Size};
use crate::nodes::Cell;
use crate::syntax::{self, Name, Part, Source};
use crate::types::{Enum, Type};

pub(crate) struct Block<'s> {
    pub(crate) module: Module,
    /// Without a display, there is nothing to lay screens out on.
    pub(crate) has_display: bool,
    /// The glyph slots of each controller that the block may use.
    pub(crate) slots: u8,
    pub(crate) charset: Charset,
    pub(crate) glyphs: Glyphs,
    pub(crate) enums: Vec<Arc<Enum>>,
    pub(crate) languages: Languages,
    pub(crate) parts: HashMap<&'s str, &'s Part>,
    /// The names of the Rust types that the block becomes.
    pub(crate) types: Names,
    pub(crate) files: Files,
    /// The names that a condition may test.
    pub(crate) tested: &'s HashSet<String>,
    /// `None` for one with an error in it.
    pictures: HashMap<String, Option<Picture>>,
    broken: &'s [String],
    pub(crate) size: Rc<Size>,
    /// Doubts about what may well be right, which the command shows and a build does not.
    pub(crate) hints: Report,
    enums_by_name: HashMap<String, Arc<Enum>>,
    explained: RefCell<HashMap<(Span, String), Fault>>,
}

/// Reads the files that a source names, and remembers them so that a change rebuilds it.
pub(crate) struct Files {
    directory: PathBuf,
    pub(crate) read: Vec<PathBuf>,
    size: Rc<Size>,
}

impl Files {
    fn read<T>(&mut self, name: &Name, read: fn(PathBuf) -> Result<T, FileError>) -> Outcome<T> {
        let path = self.directory.join(&name.text);
        self.size.grow(8 * PIECE, name.span)?;
        let bytes = path.metadata().map_or(0, |file| file.len().min(crate::files::MAX_BYTES));
        self.size.add_steps(bytes as usize + name.text.len());
        self.read.push(path.clone());
        read(path).map_err(|error| Fault::new(name.span, error.message_in(&name.text), error.help))
    }
}

impl<'s> Block<'s> {
    pub(crate) fn new(source: &'s Source, directory: &Path, report: &mut Report) -> Self {
        let module = display::module(source, report);
        let has_display = module.is_some();
        let module = module.unwrap_or(Module::AC_204A);
        let size = Rc::new(Size::default());
        let mut files = Files { directory: directory.into(), read: Vec::new(), size: size.clone() };

        let mut types = Names::default();
        let declared = (source.languages.iter().take(1).map(|languages| (languages, true)))
            .chain(source.enums.iter().map(|declared| (declared, false)));
        let enums: Vec<_> = declared
            .filter_map(|(declared, is_language)| {
                let outcome = enumeration(declared, is_language, &mut types, report);
                report.check(outcome)
            })
            .collect();

        let mut part_names = Names::default();
        let parts = (source.parts.iter())
            .filter(|part| report.check(part_names.claim(&part.name, "part")).is_some())
            .map(|part| (part.name.text.as_str(), part))
            .collect();

        let mut block = Self {
            module,
            has_display,
            slots: if source.displays.first().is_some_and(display::is_rom_only) {
                0
            } else {
                module.geometry().slots()
            },
            charset: Charset::new(module),
            glyphs: Glyphs::default(),
            enums_by_name: enums.iter().map(|one| (one.name.clone(), one.clone())).collect(),
            enums,
            languages: Languages::new(source, &mut files, report),
            parts,
            types,
            files,
            pictures: HashMap::new(),
            tested: &source.tested,
            broken: &source.broken,
            size,
            hints: Report::default(),
            explained: RefCell::default(),
        };
        block.draw_pictures(&source.glyphs, report);
        block
    }

    pub(crate) fn geometry(&self) -> Geometry {
        self.module.geometry()
    }

    /// The error for a name that is not declared, unless its declaration has had one.
    pub(crate) fn unknown<S: AsRef<str>>(
        &self,
        span: Span,
        what: &str,
        name: &str,
        known: impl IntoIterator<Item = S>,
    ) -> Fault {
        if self.is_broken(name) {
            return Fault::REPORTED;
        }
        self.explain(span, name, || Fault::unknown(span, what, name, known))
    }

    /// Suggesting a name reads all that are known, so it is done once for each place, and for no
    /// more places than are reported.
    pub(crate) fn explain(&self, span: Span, name: &str, fault: impl FnOnce() -> Fault) -> Fault {
        let (mut explained, key) = (self.explained.borrow_mut(), (span, name.to_owned()));
        if explained.len() >= Report::MOST && !explained.contains_key(&key) {
            return Fault::REPORTED;
        }
        explained.entry(key).or_insert_with(fault).clone()
    }

    pub(crate) fn is_broken(&self, name: &str) -> bool {
        self.broken.iter().any(|broken| broken == name)
    }

    pub(crate) fn resolve(&self, written: &syntax::Type) -> Outcome<Type> {
        let Name { text: name, span } = &written.name;
        let named = self.enums_by_name.get(name).map_or(&[][..], std::slice::from_ref);
        Type::resolve(written, named).map_err(|fault| match self.is_broken(name) {
            true => Fault::REPORTED,
            false => self.explain(*span, name, || {
                Type::resolve(written, &self.enums).err().unwrap_or(fault)
            }),
        })
    }

    /// The cells that show a character: from the ROM, or else from the built-in font.
    pub(crate) fn cells(&mut self, character: char) -> Option<Vec<Cell>> {
        if let Some(codes) = self.charset.codes(character) {
            return Some(codes.into_iter().map(Cell::Code).collect());
        }
        let dots = crate::font::letter_beside(self.module.rom(), character)?;
        Some(vec![self.tile(Shape::Still(dots), || format!("the character `{character}`"))])
    }

    /// The character that a cell shows. Of those that look alike, it is one that is a column wide.
    pub(crate) fn character_of(&self, cell: Cell) -> Option<char> {
        match cell {
            Cell::Code(code) => self.charset.character(code),
            Cell::Glyph { id, .. } => match self.glyphs.shape(id) {
                Shape::Still(dots) => crate::font::letter_with_dots(dots),
                _ => None,
            },
        }
    }

    /// The cell that shows a shape. One that the ROM has needs no slot.
    pub(crate) fn tile(&mut self, shape: Shape, user: impl FnOnce() -> String) -> Cell {
        if let Shape::Still(dots) = &shape
            && let Some(code) = self.charset.code_with_dots(dots)
        {
            return Cell::Code(code);
        }
        Cell::Glyph { id: self.glyphs.intern(shape, user), code: 0 }
    }
}

fn enumeration(
    declared: &syntax::Enum,
    is_language: bool,
    types: &mut Names,
    report: &mut Report,
) -> Outcome<Arc<Enum>> {
    let name = &declared.name;
    types.claim_enum(name)?;
    let most = if is_language { limits::LANGUAGES } else { limits::ARMS };
    if !(1..=most).contains(&declared.variants.len()) {
        let message = format!("`{}` has {} variants", name.text, declared.variants.len());
        return Err(Fault::new(name.span, message, format!("give it from 1 to {most}")));
    }
    let mut names = Names::default();
    let variants: Vec<_> = (declared.variants.iter())
        .filter(|(variant, _)| report.check(names.claim_in_rust(variant, "variant")).is_some())
        .collect();
    let label = |(variant, label): &&(Name, Option<Name>)| {
        label.as_ref().filter(|_| !is_language).unwrap_or(variant).clone()
    };
    if variants.is_empty() {
        return Err(Fault::REPORTED);
    }
    Ok(Arc::new(Enum {
        name: name.text.clone(),
        labels: variants.iter().map(label).collect(),
        variants: variants.iter().map(|(variant, _)| variant.text.clone()).collect(),
        span: name.span,
        is_language,
    }))
}
