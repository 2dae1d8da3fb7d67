//! The Rust before a declaration: its docs, its attributes and its visibility.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};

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
    pub(super) is_off: bool,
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

    /// The `[...]` after a `#`.
    pub(super) fn attribute(&mut self) -> Outcome<Attribute> {
        const EXAMPLE: &str = "#[derive(Hash)]";
        self.group('[', EXAMPLE)?;
        let span = self.last;
        self.rust(span, EXAMPLE, |input| {
            let inner;
            syn::bracketed!(inner in input);
            Attribute::parse(&inner, span)
        })
    }

    pub(super) fn head(&mut self) -> Outcome<Head> {
        let mut head = Head::default();
        loop {
            head.docs.extend_from_slice(self.docs());
            if !self.take("#") {
                break;
            }
            let attribute = self.attribute()?;
            if !attribute.path.is_ident("cfg") {
                head.attributes.push(attribute);
                continue;
            }
            let help = like("#[cfg(feature = \"cards\")]");
            let read = |input: ParseStream| self.context.flags.predicates(input);
            match read.parse2(attribute.arguments.unwrap_or_default()).as_deref() {
                Ok([holds]) => head.is_off |= !holds,
                Ok(_) => return fail(attribute.span, "`cfg` takes one predicate", help),
                Err(error) => return fail(attribute.span, error.to_string(), help),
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
    /// Checks the head of something that becomes nothing in Rust, at `span`.
    pub(super) fn only_cfg(&self, span: Span, what: &str) -> Outcome<()> {
        let attribute = self.attributes.iter().find(|attribute| !attribute.path.is_ident("doc"));
        match attribute.map(|attribute| attribute.span).or(self.visibility.as_ref().map(|_| span)) {
            Some(span) => fail(
                span,
                format!(
                    "{what} is no item in Rust, so it takes no visibility, and no attribute but `cfg`"
                ),
                "remove it",
            ),
            None => Ok(()),
        }
    }
}
