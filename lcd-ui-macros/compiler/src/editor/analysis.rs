//! A compiled block, with what is where in its files.

use std::collections::HashMap;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use super::mentions::{self, Mention, Setting, ending};
use super::statements::{Holds, extent, keyword, lex};
use super::symbols::{self, Role, Symbol};
use crate::base::diagnostic::{Diagnostic, Span};
use crate::base::font;
use crate::base::sources::SourceFile;
use crate::driver::{Compiled, Compiler};
use crate::layout::Spares;
use crate::model::pictures::Picture;
use crate::syntax::tokens::{Kind, Token};
use crate::tables::Program;

/// What is known of a block. Its spans count in its `sources`.
#[non_exhaustive]
pub struct Analysis {
    /// What it compiles to. A screen or a menu with an error in it has no tables.
    pub program: Arc<Program>,
    /// Its errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// Its files of the language.
    pub sources: Vec<SourceFile>,
    /// The declarations of all of those.
    pub symbols: Vec<Symbol>,
    pub(super) trees: Vec<Vec<Token>>,
    pub(super) mentions: Vec<Mention>,
    /// The names that settings, and their elements, are saved under.
    pub(super) element_keys: Vec<String>,
    spares: Spares,
    pictures: HashMap<String, (Span, Option<Rc<Picture>>)>,
}

/// What a row leaves free.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Spare {
    /// Where its statement ends.
    pub offset: usize,
    /// How many more cells would fit. A label that has to scroll leaves less than none.
    pub cells: isize,
    /// The index of the first language in which it is so full.
    pub language: usize,
}

/// What there is to show of a name.
#[derive(Clone, Debug)]
pub enum Sight {
    /// The screen or the menu of this name.
    Glass(String),
    /// The frames of a glyph or an icon, each as rows of dots.
    Dots(Vec<Vec<Vec<bool>>>),
    /// The first line of its declaration.
    Declaration(String),
}

impl Compiler<'_> {
    /// Compiles `text` as the file at `path`, for an editor.
    pub fn analyse(self, path: &Path, text: &str) -> Analysis {
        let (Compiled { program, diagnostics, sources, uses, spares, .. }, model) =
            self.compile_with_model(path, text);
        let (mut trees, mut symbols, mut mentions) = (Vec::new(), Vec::new(), Vec::new());
        for (file, SourceFile { text, .. }) in sources.iter().enumerate() {
            let tokens = lex(text, file).trees;
            symbols.extend(symbols::declared(&tokens, text));
            mentions::find(&tokens, Holds::Declarations, "", text, &mut mentions);
            trees.push(tokens);
        }
        mentions::bind(&mut mentions, &uses, &symbols);
        let elements = model.menus.iter().flat_map(|menu| &menu.elements);
        let element_keys = elements.map(|element| element.key.clone()).collect();
        let (program, pictures) = (Arc::new(program), model.pictures);
        Analysis {
            program,
            diagnostics,
            sources,
            symbols,
            trees,
            mentions,
            element_keys,
            spares,
            pictures,
        }
    }
}

impl Analysis {
    /// A cursor just after a name is at it too.
    fn mention_at(&self, file: usize, offset: usize) -> Option<&Mention> {
        let index = self.mentions.partition_point(|mention| ending(mention.span) < (file, offset));
        self.mentions.get(index).filter(|at| at.span.file == file && at.span.start <= offset)
    }

    /// The name at a place, and each declaration that it stands for.
    pub fn name_at(&self, file: usize, offset: usize) -> Option<(Span, &[Span])> {
        let mention = self.mention_at(file, offset).filter(|at| !at.targets.is_empty())?;
        Some((mention.span, &mention.targets))
    }

    /// Each name in the order of the source, and the declarations that it stands for, if any.
    pub fn names(&self) -> impl Iterator<Item = (Span, &[Span])> {
        self.mentions.iter().map(|mention| (mention.span, &*mention.targets))
    }

    /// The declaration that a place is in.
    pub(super) fn enclosing(&self, span: Span) -> Option<&Symbol> {
        let next = self.symbols.partition_point(|at| ending(at.extent) < ending(span));
        self.symbols.get(next).filter(|symbol| symbol.extent.holds(span))
    }

    /// The symbol whose name is at `span`.
    pub(super) fn symbol(&self, span: Span) -> Option<&Symbol> {
        let top = self.enclosing(span)?;
        top.descendants().into_iter().chain([top]).find(|symbol| symbol.span.holds(span))
    }

    /// What to show for the word at a place, and where that word is.
    pub fn sight(&self, file: usize, offset: usize) -> Option<(Span, Sight)> {
        let mention = self.mention_at(file, offset)?;
        if mention.setting == Setting::Icon {
            let row = |bits: &u8| (0..5).rev().map(|bit| bits >> bit & 1 != 0).collect();
            let rows = font::icon(&mention.name)?[..8].iter().map(row).collect();
            return Some((mention.span, Sight::Dots(vec![rows])));
        }
        let symbol = match mention.targets.first() {
            Some(&target) => self.symbol(target)?,
            None if mention.setting == Setting::Reserved => self
                .enclosing(mention.span)
                .filter(|top| [&*top.detail, "row"].contains(&&*mention.name))?,
            None => return None,
        };
        let picture = self.pictures.get(&symbol.name).and_then(|(_, picture)| picture.as_ref());
        let sight = match (symbol.role, picture) {
            (Role::Screen | Role::Menu, _) => Sight::Glass(symbol.name.clone()),
            (Role::Glyph, Some(picture)) => Sight::Dots(picture.frames.clone()),
            _ => {
                let Span { file, start, end } = symbol.extent;
                let text = &self.sources[file].text[start..end];
                let line = text[..symbol.span.start - start].rfind('\n').map_or(0, |at| at + 1);
                Sight::Declaration(text[line..].lines().next()?.trim().into())
            }
        };
        Some((mention.span, sight))
    }

    /// What each row of a file leaves free, in their order. A part's row leaves the least of its uses.
    pub fn spares(&self, file: usize) -> Vec<Spare> {
        let mut spares = Vec::new();
        self.find_spares(&self.trees[file], Holds::Declarations, &mut spares);
        spares.sort_by_key(|spare| spare.offset);
        spares
    }

    fn find_spares(&self, tokens: &[Token], holds: Holds, spares: &mut Vec<Spare>) {
        for statement in holds.split(tokens, &self.sources[extent(tokens).file].text) {
            let (word, mut offset, mut least) = (keyword(statement), extent(statement).end, None);
            for (index, token) in statement.iter().enumerate() {
                let label = match &token.kind {
                    Kind::Group(bracket, inner) => {
                        let holds = holds.within(word, statement[..index].last(), *bracket);
                        if holds == Holds::Statements {
                            self.find_spares(inner, holds, spares);
                            offset = token.span.start + 1;
                        }
                        continue;
                    }
                    Kind::Text(label) => label.clone(),
                    _ => String::new(),
                };
                least = least.into_iter().chain(self.spares.get(&(token.span, label))).min();
            }
            spares.extend(least.map(|&(cells, language)| Spare { offset, cells, language }));
        }
    }
}
