//! Parses a block, and the files that it includes.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::PathBuf;

use proc_macro2::TokenStream;

use super::cfg::Flags;
use super::cursor::{Context, Cursor, like};
use super::declaration::{KEYWORDS, declaration};
use super::tokens::{self, Tokens};
use super::{Head, Name, Source, tested};
use crate::base::diagnostic::{Outcome, Report, Span, fail};
use crate::base::files::text::decode;
use crate::base::limits::{self, Size};
use crate::base::sources::Sources;

struct Parser<'a, 's> {
    source: Source,
    sources: &'a mut Sources<'s>,
    size: &'a Size,
    flags: &'a Flags<'a>,
    heads: &'a RefCell<HashMap<Span, Head>>,
    /// The files that are being read, from the outermost, each with the name that it was given.
    open: Vec<(PathBuf, String)>,
    /// Each file that has been included, and whether it was as another block's.
    seen: HashMap<PathBuf, bool>,
    /// The module whose block declares the types of the file that is being read.
    home: Option<syn::Path>,
    declarations: usize,
    tokens: usize,
}

/// `rust` gives the tokens at a span of the block's own as Rust's.
pub(crate) fn parse(
    tokens: Tokens,
    rust: &dyn Fn(Span) -> Option<TokenStream>,
    sources: &mut Sources,
    flags: &Flags,
    size: &Size,
    report: &mut Report,
) -> Source {
    let own = &sources.texts[0].path;
    let name = own.file_name().unwrap_or_default().to_string_lossy().into();
    let (open, heads) = (vec![(sources.identity(own), name)], RefCell::default());
    let (source, seen, home, declarations) = Default::default();
    let mut parser = Parser {
        source,
        sources,
        size,
        flags,
        heads: &heads,
        open,
        seen,
        home,
        declarations,
        tokens: 0,
    };
    parser.file(tokens, rust, report);
    let source = parser.source;
    Source { heads: heads.into_inner(), ..source }
}

impl Parser<'_, '_> {
    fn file(
        &mut self,
        tokens: Tokens,
        rust: &dyn Fn(Span) -> Option<TokenStream>,
        report: &mut Report,
    ) {
        tested::find_tested(&tokens.trees, false, &mut self.source.tested);
        self.source.comments.extend(tokens.comments);
        self.tokens += tokens.count;
        let paths = RefCell::default();
        let context = Context { rust, flags: self.flags, heads: self.heads, paths: &paths };
        Cursor::new(&tokens.trees, Span::default(), &context).each(
            &KEYWORDS,
            report,
            |cursor, report| {
                if cursor.take("#!") {
                    let outcome = self.for_every_type(cursor);
                    report.check(outcome);
                    return Ok(());
                }
                let head = cursor.head()?;
                let keyword = cursor.name("screen Home { ... }")?;
                self.count(&keyword).inspect_err(|_| cursor.give_up())?;
                let name = cursor.peek_word().unwrap_or_default();
                let outcome = match keyword.text.as_str() {
                    "include" => self.include(cursor, &head, report),
                    _ => declaration(
                        &keyword,
                        head,
                        self.home.as_ref(),
                        cursor,
                        &mut self.source,
                        report,
                    ),
                };
                if outcome.is_err() {
                    self.source.broken.extend([name.into(), keyword.text]);
                }
                outcome
            },
        );
        self.source.paths.extend(paths.take());
    }

    /// Reads what follows a `#!`.
    fn for_every_type(&mut self, cursor: &mut Cursor) -> Outcome<()> {
        let attributes = cursor.attributes()?;
        if let Some(cfg) = attributes.iter().find(|attribute| attribute.path.is_ident("cfg")) {
            let help = "put `#[cfg(...)]` before the macro's call, or before the `include`";
            return fail(cfg.span, "a block or a file cannot leave itself out", help);
        }
        self.source.attributes.extend(attributes.into_iter().filter(|_| self.home.is_none()));
        Ok(())
    }

    fn count(&mut self, keyword: &Name) -> Outcome<()> {
        self.declarations += 1;
        let is_screen = matches!(&*keyword.text, "screen" | "menu");
        let screens = self.source.screens.len() + self.source.menus.len() + usize::from(is_screen);
        for (count, most, what) in [
            (screens, limits::SCREENS, "screens"),
            (self.declarations, limits::DECLARATIONS, "declarations"),
            (self.tokens, limits::TOKENS, "words, strings and marks"),
        ] {
            if count > most {
                self.source = Source { broken: ["display".into()].into(), ..Source::default() };
                let message = format!("a block can have at most {most} {what}");
                return fail(keyword.span, message, "split it into several blocks");
            }
        }
        Ok(())
    }

    /// A file that is included twice is read once.
    fn include(&mut self, cursor: &mut Cursor, head: &Head, report: &mut Report) -> Outcome<()> {
        const EXAMPLE: &str = "include \"common.lcd\" from crate::common;";
        let name = cursor
            .take_text()
            .ok_or_else(|| cursor.expected("the path of a file", like(EXAMPLE)))?;
        let home = cursor
            .take_word("from")
            .then(|| cursor.path(EXAMPLE))
            .transpose()?
            .or(self.home.clone());
        cursor.end(report);
        head.only_cfg(name.span, "an `include`")?;
        if head.is_off {
            return Ok(());
        }
        let path = self.sources.path(&name.text, name.span);
        let identity = self.sources.identity(&path);
        self.check_depth(&identity, &name)?;
        match self.seen.insert(identity.clone(), home.is_some()) {
            Some(was_shared) if was_shared == home.is_some() => return Ok(()),
            Some(_) => {
                let message = format!("{} is included both with `from` and without", name.text);
                return fail(
                    name.span,
                    message,
                    "write the same `from` wherever this block includes it",
                );
            }
            None => {}
        }
        // Whatever the file declares is missing too, which is no further mistake.
        let text = self.sources.read(&name.text, name.span, self.size, |bytes| decode(&bytes?));
        let text = text.inspect_err(|_| report.hush_after_next())?;
        let tokens = tokens::from_text(&text, self.sources.add(path, &text, name.span), report);
        let outer = std::mem::replace(&mut self.home, home);
        self.open.push((identity, name.text));
        self.file(tokens, &|span| tokens::rust_in(&text, span), report);
        self.open.pop();
        self.home = outer;
        Ok(())
    }

    fn check_depth(&self, identity: &PathBuf, name: &Name) -> Outcome<()> {
        if let Some(first) = self.open.iter().position(|(open, _)| open == identity) {
            let names = self.open[first..].iter().map(|(_, name)| name).chain([&name.text]);
            let circle = names.map(String::as_str).collect::<Vec<_>>().join(" -> ");
            let help = "move what they share to a file of its own, and include that from each";
            return fail(
                name.span,
                format!("these files include one another in a circle: {circle}"),
                help,
            );
        }
        if self.open.len() > limits::NESTING {
            let message = format!("includes nest more than {} deep here", limits::NESTING);
            return fail(name.span, message, "include this file from further out");
        }
        Ok(())
    }
}
