//! A block with every name looked up and every type checked, once for all of its languages.
//!
//! Parts are written out where they are used. What is left for layout to find is whether it fits.

pub(crate) mod amount;
pub(crate) mod arguments;
mod bind;
pub(crate) mod body;
mod calendar;
mod charset;
pub(crate) mod choice;
mod comparisons;
pub(crate) mod condition;
pub(crate) mod constants;
pub(crate) mod cursor;
mod display;
mod enums;
pub(crate) mod fields;
mod languages;
pub(crate) mod menu;
mod names;
mod pattern;
pub(crate) mod pictures;
mod scope;
pub(crate) mod screen;
pub(crate) mod shown;
pub(crate) mod text;
pub(crate) mod types;
pub(crate) mod vocabulary;
pub(crate) mod widgets;

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;
use std::sync::Arc;

pub(crate) use charset::Charset;
pub(crate) use display::Display;
pub use fields::Field;
pub use languages::Language;
pub(crate) use languages::Languages;
use names::Names;
pub(crate) use pattern::{Part as PatternPart, Unit as PatternUnit};
use pictures::Picture;
use scope::Scope;
use text::Text;
pub use types::{Enum, Integer, Type};

use crate::base::diagnostic::{Fault, Report, Span};
use crate::base::limits::Size;
use crate::base::sources::Sources;
use crate::syntax::{Attribute, Head, Part, Source};

pub(crate) struct Model {
    pub(crate) display: Display,
    pub(crate) languages: Languages,
    pub(crate) enums: Vec<Arc<Enum>>,
    pub(crate) constants: Vec<Rc<constants::Constant>>,
    pub(crate) screens: Vec<screen::Screen>,
    pub(crate) menus: Vec<menu::Menu>,
    pub(crate) uses: BTreeSet<Use>,
    pub(crate) pictures: HashMap<String, (Span, Option<Rc<Picture>>)>,
    /// What Rust is told of each name, by where that is declared, and of every type.
    pub(crate) heads: HashMap<Span, Head>,
    pub(crate) attributes: Vec<Attribute>,
}

/// A place where a declared name is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Use {
    /// The name, or the string whose placeholder has it.
    pub span: Span,
    /// The name in its declaration.
    pub declared: Span,
}

/// What is known of a block so far, and of the declaration that is being read.
struct Resolver<'a, 's> {
    source: &'a Source,
    sources: &'a mut Sources<'s>,
    size: &'a Size,
    report: &'a mut Report,
    display: Display,
    languages: Languages,
    /// The names of the Rust types that the block becomes.
    types: Names,
    enums: HashMap<String, Arc<Enum>>,
    /// The labels of each enum that shows no field.
    labels: HashMap<String, Rc<[Text]>>,
    constants: constants::Constants<'a>,
    parts: HashMap<&'a str, &'a Part>,
    /// `None` for one with an error in it.
    pictures: HashMap<String, (Span, Option<Rc<Picture>>)>,
    screens: HashMap<&'a str, Span>,
    uses: BTreeSet<Use>,
    explained: RefCell<HashMap<(Span, String), Fault>>,

    fields: HashMap<String, Rc<Field>>,
    /// The bytes of the fields and of what follows them, and the crate's constants among that.
    bytes: usize,
    held: Vec<Field>,
    /// The fields that have been named.
    reads: Vec<Rc<Field>>,
    menu: menu::State<'a>,
    scope: Rc<Scope>,
    depth: usize,
    pieces: usize,
    notes: screen::Notes,
    /// The language of the translation that is being read, in which no other can show.
    language: Option<usize>,
}

/// With `translates` off, no translation is read.
pub(crate) fn resolve(
    source: &Source,
    sources: &mut Sources,
    translates: bool,
    size: &Size,
    report: &mut Report,
) -> Model {
    let display = Display::new(source, report);
    let languages = Languages::new(source, translates.then_some(&mut *sources), size, report);
    let mut part_names = Names::default();
    let parts = (source.parts.iter())
        .filter(|part| report.check(part_names.claim(&part.name, "part")).is_some())
        .map(|part| (part.name.text.as_str(), part))
        .collect();
    let screens =
        source.shared_screens.iter().chain(source.screens.iter().rev().map(|screen| &screen.name));
    let mut resolver = Resolver {
        source,
        sources,
        size,
        report,
        display,
        languages,
        types: Names::default(),
        enums: HashMap::new(),
        labels: HashMap::new(),
        constants: constants::Constants::new(&source.constants),
        parts,
        pictures: HashMap::new(),
        screens: screens.map(|name| (name.text.as_str(), name.span)).collect(),
        uses: BTreeSet::new(),
        explained: RefCell::default(),
        fields: HashMap::new(),
        bytes: 0,
        held: Vec::new(),
        reads: Vec::new(),
        menu: menu::State::default(),
        scope: Scope::of(""),
        depth: 0,
        pieces: 0,
        notes: screen::Notes::default(),
        language: None,
    };
    let enums = resolver.declare_enums();
    resolver.declare_constants();
    resolver.draw_pictures(&source.glyphs);
    let screens = resolver.resolve_screens();
    let menus = source.menus.iter().filter_map(|menu| resolver.menu(menu)).collect();
    let Resolver { display, languages, constants, uses, pictures, .. } = resolver;
    let (constants, heads, attributes) =
        (constants.checked, source.heads.clone(), source.attributes.clone());
    Model {
        display,
        languages,
        enums,
        constants,
        screens,
        menus,
        uses,
        pictures,
        heads,
        attributes,
    }
}

impl Resolver<'_, '_> {
    fn note_use(&mut self, span: Span, declared: Span) {
        self.uses.insert(Use { span, declared });
    }

    /// The error for a name that is not declared, unless its declaration has had one.
    fn unknown<S: AsRef<str>>(
        &self,
        span: Span,
        what: &str,
        name: &str,
        known: impl IntoIterator<Item = S>,
    ) -> Fault {
        if self.source.broken.contains(name) {
            return Fault::REPORTED;
        }
        self.explain(span, &format!("{what} {name}"), || Fault::unknown(span, what, name, known))
    }

    /// Suggesting a name reads all that are known, so it is done once for each place, and for no
    /// more places than are reported.
    fn explain(&self, span: Span, name: &str, fault: impl FnOnce() -> Fault) -> Fault {
        let (mut explained, key) = (self.explained.borrow_mut(), (span, name.to_owned()));
        if explained.len() >= Report::MOST && !explained.contains_key(&key) {
            return Fault::REPORTED;
        }
        explained.entry(key).or_insert_with(fault).clone()
    }
}
