//! The Rust before a declaration: its docs, its attributes and its visibility.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};

use super::cfg::Flags;
use super::cursor::{Cursor, like};
use super::tokens::Kind;
use crate::base::diagnostic::{Fault, Outcome, Span, fail};

#[derive(Clone, Default)]
pub(crate) struct Head {
    /// Its `///` lines.
    pub(crate) docs: Vec<String>,
    /// All but `cfg`.
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: Option<syn::Visibility>,
    /// Where it is in Rust, if this block does not declare it there.
    pub(crate) path: Option<syn::Path>,
    /// That is in another block, and not in the crate's own code.
    pub(crate) is_shared: bool,
    /// `cfg` leaves it out.
    pub(crate) is_off: bool,
}

/// What is between the brackets of `#[...]`.
#[derive(Clone)]
pub(crate) struct Attribute {
    pub(crate) path: syn::Path,
    pub(crate) tokens: TokenStream,
    /// What is in round brackets after the path.
    pub(crate) arguments: Option<TokenStream>,
    pub(crate) span: Span,
}

impl Attribute {
    /// Reads one, up to any comma.
    pub(crate) fn parse(input: ParseStream, span: Span) -> syn::Result<Self> {
        let (path, mut rest) = (syn::Path::parse_mod_style(input)?, Vec::<TokenTree>::new());
        while !input.is_empty() && !input.peek(syn::Token![,]) {
            rest.push(input.parse()?);
        }
        let arguments = match rest.as_slice() {
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                Some(group.stream())
            }
            _ => None,
        };
        Ok(Self { tokens: quote::quote!(#path #(#rest)*), path, arguments, span })
    }

    /// Reads any number, with commas between them.
    pub(crate) fn list(input: ParseStream, span: Span) -> syn::Result<Vec<Self>> {
        let mut list = Vec::new();
        while !input.is_empty() {
            list.push(Self::parse(input, span)?);
            input.parse::<Option<syn::Token![,]>>()?;
        }
        Ok(list)
    }

    /// Works out a `cfg_attr`. Rustc cannot be left to, since what a type derives decides what else
    /// is written for it.
    fn configured(self, flags: &Flags) -> syn::Result<Vec<Self>> {
        if !self.path.is_ident("cfg_attr") {
            return Ok(vec![self]);
        }
        let read = |input: ParseStream| {
            let holds = flags.predicate(input)?;
            input.parse::<syn::Token![,]>()?;
            let mut all = Vec::new();
            for inner in Self::list(input, self.span)?.into_iter().filter(|_| holds) {
                all.extend(inner.configured(flags)?);
            }
            Ok(all)
        };
        read.parse2(self.arguments.clone().unwrap_or_default())
    }

    /// The type of a menu that it holds attributes for.
    pub(crate) fn target(&self) -> Option<&'static str> {
        let targets = ["settings", "inputs", "event", "item", "screen"];
        targets.into_iter().find(|target| self.path.is_ident(target))
    }
}

impl Cursor<'_> {
    /// Parses the tokens at `span` as Rust.
    pub(super) fn rust<T>(
        &self,
        span: Span,
        example: &str,
        parse: impl FnOnce(ParseStream) -> syn::Result<T>,
    ) -> Outcome<T> {
        let tokens = (self.context.rust)(span)
            .ok_or_else(|| Fault::new(span, "this is not Rust", like(example)))?;
        parse.parse2(tokens).map_err(|error| Fault::new(span, error.to_string(), like(example)))
    }

    /// A path such as `crate::model::Mode`.
    pub(super) fn path(&mut self, example: &str) -> Outcome<syn::Path> {
        let start = self.span();
        self.take("::");
        self.name(example)?;
        while self.take("::") {
            self.name(example)?;
        }
        self.rust(start.to(self.last), example, syn::Path::parse_mod_style)
    }

    /// The attributes that the `[...]` after a `#` stands for.
    pub(super) fn attributes(&mut self) -> Outcome<Vec<Attribute>> {
        const EXAMPLE: &str = "#[derive(Hash)]";
        self.group('[', EXAMPLE)?;
        let span = self.last;
        self.rust(span, EXAMPLE, |input| {
            let inner;
            syn::bracketed!(inner in input);
            Attribute::parse(&inner, span)?.configured(self.context.flags)
        })
    }

    pub(super) fn head(&mut self) -> Outcome<Head> {
        let mut head = Head::default();
        loop {
            head.docs.extend_from_slice(self.docs());
            if !self.take("#") {
                break;
            }
            for attribute in self.attributes()? {
                match attribute.path.is_ident("cfg") {
                    true => head.is_off |= !self.holds(attribute)?,
                    false => head.attributes.push(attribute),
                }
            }
        }
        let (mut ahead, start) = (*self, self.span());
        if ahead.take_word("pub")
            && matches!(ahead.peek(), Some(Kind::Word(_) | Kind::Group('(', _)))
        {
            ahead.take_group('(');
            *self = ahead;
            head.visibility =
                Some(self.rust(start.to(self.last), "pub(crate)", |input| input.parse())?);
        }
        Ok(head)
    }

    fn holds(&self, cfg: Attribute) -> Outcome<bool> {
        let help = like("#[cfg(feature = \"cards\")]");
        let read = |input: ParseStream| self.context.flags.predicates(input);
        match read.parse2(cfg.arguments.unwrap_or_default()).as_deref() {
            Ok([holds]) => Ok(*holds),
            Ok(_) => fail(cfg.span, "`cfg` takes one predicate", help),
            Err(error) => fail(cfg.span, error.to_string(), help),
        }
    }

    /// Keeps a head for the name at `span`.
    pub(super) fn keep(&self, head: Head, span: Span) {
        if !head.docs.is_empty()
            || !head.attributes.is_empty()
            || head.visibility.is_some()
            || head.path.is_some()
        {
            self.context.heads.borrow_mut().insert(span, head);
        }
    }
}

impl Head {
    /// Checks the head of a declaration other than a menu.
    pub(super) fn no_targets(&self) -> Outcome<()> {
        match self.attributes.iter().find_map(|own| Some((own.span, own.target()?))) {
            Some((span, target)) => fail(
                span,
                format!("`#[{target}(...)]` is for one of a menu's types"),
                "put it before the `menu`, or write just what is in its brackets",
            ),
            None => Ok(()),
        }
    }

    /// Checks the head of something at `span` for which the block writes no item.
    pub(super) fn only_cfg(&self, span: Span, what: &str) -> Outcome<()> {
        let attribute = self.attributes.iter().find(|attribute| !attribute.path.is_ident("doc"));
        match attribute.map(|attribute| attribute.span).or(self.visibility.as_ref().map(|_| span)) {
            Some(span) => fail(
                span,
                format!(
                    "{what} declares nothing in Rust, so it takes no visibility, and no attribute but `cfg`"
                ),
                "remove it",
            ),
            None => Ok(()),
        }
    }
}
