//! A block as Rust code sees it, for a tool that writes such code.

use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

use super::{Compiled, Compiler};
use crate::base::diagnostic::Span;
use crate::model::{Field, Model, Type};
use crate::syntax::Attribute;

/// The words of the attributes that need no other crate, and no other code.
const PLAIN: &str = "derive settings inputs event item screen key Clone Copy Debug Default \
    PartialEq Eq PartialOrd Ord Hash";

/// What a block's Rust types are, beyond what its [`Program`](crate::Program) says.
#[derive(Debug)]
#[non_exhaustive]
pub struct Interface {
    /// In the order of the program's menus.
    pub menus: Vec<MenuInterface>,
    /// The name of the enum of its languages, if it declares them.
    pub languages: Option<String>,
    /// What ties it to the crate round it, in the order of the source.
    pub ties: Vec<(Span, Tie)>,
}

/// A reason why a block cannot stand in a crate of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tie {
    /// A type or a constant is the crate's own, or another block's.
    Path,
    /// An attribute needs another crate.
    Attribute,
    /// A type or a field is not `pub`.
    Visibility,
}

/// The Rust types of a menu.
#[derive(Debug)]
#[non_exhaustive]
pub struct MenuInterface {
    /// The fields of its settings.
    pub settings: Vec<Field>,
    /// The variants of its events.
    pub events: Vec<Event>,
}

/// A variant of a menu's events.
#[derive(Debug)]
#[non_exhaustive]
pub struct Event {
    /// Its name.
    pub name: String,
    /// What it tells of.
    pub doc: String,
    /// Each number that the runtime knows it by, with the indices that it starts with there.
    pub places: Vec<(u16, Vec<usize>)>,
    /// What it carries after those.
    pub payload: Option<Type>,
}

impl Compiler<'_> {
    /// As [`compile`](Self::compile), with the block's interface.
    pub fn compile_with_interface(self, path: &Path, text: &str) -> (Compiled, Interface) {
        let (compiled, model) = self.compile_with_model(path, text);
        let menus = model.menus.iter().map(|written| {
            let events = written.events.iter().map(|event| Event {
                name: event.name.text.clone(),
                doc: event.doc.clone(),
                places: event.places.clone(),
                payload: event.payload.clone(),
            });
            MenuInterface {
                settings: written.settings.iter().map(|(field, _)| field.clone()).collect(),
                events: events.collect(),
            }
        });
        let languages = model.enums.iter().find(|one| one.is_language).map(|one| one.name.clone());
        let interface = Interface { menus: menus.collect(), languages, ties: ties(&model) };
        (compiled, interface)
    }
}

fn ties(model: &Model) -> Vec<(Span, Tie)> {
    let heads = || model.heads.iter().filter(|(_, head)| !head.is_off);
    let paths = heads().filter(|(_, head)| head.path.is_some() || head.is_shared);
    let constants = model.constants.iter().filter(|constant| constant.foreign.is_some());
    let private = heads()
        .filter(|(_, head)| !matches!(head.visibility, None | Some(syn::Visibility::Public(_))));
    let attributes = heads().flat_map(|(_, head)| &head.attributes).chain(&model.attributes);
    let mut ties = Vec::from_iter(
        (paths.map(|(span, _)| (*span, Tie::Path)))
            .chain(constants.map(|constant| (constant.name.span, Tie::Path)))
            .chain(attributes.filter(|one| needs_crate(one)).map(|one| (one.span, Tie::Attribute)))
            .chain(private.map(|(span, _)| (*span, Tie::Visibility))),
    );
    ties.sort_by_key(|(span, _)| *span);
    ties
}

fn needs_crate(attribute: &Attribute) -> bool {
    fn is_plain(tokens: TokenStream) -> bool {
        tokens.into_iter().all(|token| match token {
            TokenTree::Group(group) => is_plain(group.stream()),
            TokenTree::Ident(word) => PLAIN.split_whitespace().any(|plain| word == plain),
            _ => true,
        })
    }
    let is_built_in =
        ["allow", "default", "doc", "repr"].iter().any(|one| attribute.path.is_ident(one));
    !is_built_in && !is_plain(attribute.tokens.clone())
}
