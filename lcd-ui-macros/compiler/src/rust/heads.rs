//! Writes what comes before a declaration: its docs, its attributes and its visibility.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::Token;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;

use super::Generator;
use crate::base::diagnostic::Span;
use crate::syntax::{Attribute, Head};

/// All that comes before `struct` or `enum`.
pub(super) struct Heading {
    tokens: TokenStream,
    /// `Default` is asked for, and is left to the caller, which knows the samples.
    pub(super) asks_default: bool,
    /// The last word of each trait that the source derives, and of each of its other attributes.
    words: Vec<String>,
}

impl ToTokens for Heading {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

impl Heading {
    pub(super) fn has(&self, word: &str) -> bool {
        self.words.iter().any(|own| own == word)
    }
}

fn last_word(path: &syn::Path) -> String {
    path.segments.last().map_or(String::new(), |last| last.ident.to_string())
}

/// The attributes that one stands for on the type of a menu that `target` names.
fn for_target(attribute: &Attribute, target: &str) -> Vec<Attribute> {
    let (own, read) =
        (attribute.target(), |input: ParseStream| Attribute::list(input, attribute.span));
    match own.zip(attribute.arguments.clone().and_then(|arguments| read.parse2(arguments).ok())) {
        Some((own, inner)) if own == target => inner,
        Some(_) => Vec::new(),
        None => vec![attribute.clone()],
    }
}

impl Generator<'_> {
    pub(super) fn head(&self, span: Span) -> Option<&Head> {
        self.model.heads.get(&span)
    }

    pub(super) fn visibility(&self, span: Span) -> TokenStream {
        self.head(span)
            .and_then(|head| head.visibility.as_ref())
            .map_or(quote!(pub), ToTokens::to_token_stream)
    }

    /// The source's docs of what is declared at `span`, and then our own.
    pub(super) fn docs(&self, span: Span, own: &str) -> TokenStream {
        let lines = self.head(span).map_or(&[][..], |head| &head.docs);
        let own = if lines.is_empty() { own.into() } else { format!("\n{own}") };
        // Rustdoc takes away the space that all lines start with.
        let own = own.split('\n').map(|line| format!(" {line}"));
        quote!(#(#[doc = #lines])* #(#[doc = #own])*)
    }

    /// The docs and the attributes of a field, a variant or a constant.
    pub(super) fn attributes(&self, span: Span, doc: &str) -> TokenStream {
        let (docs, attributes) =
            (self.docs(span, doc), self.head(span).into_iter().flat_map(|head| &head.attributes));
        let attributes = attributes.map(|attribute| &attribute.tokens);
        quote!(#docs #(#[#attributes])*)
    }

    /// `derives` are those that the type always has. With a `target`, it is one of a menu's other
    /// types, which do not have the menu's docs.
    pub(super) fn heading(&self, span: Span, target: &str, doc: &str, derives: &str) -> Heading {
        let written = self
            .model
            .attributes
            .iter()
            .chain(self.head(span).into_iter().flat_map(|head| &head.attributes));
        let mut derived: Vec<syn::Path> =
            derives.split_whitespace().map(|name| format_ident!("{name}").into()).collect();
        let (mut others, mut words) = (Vec::new(), Vec::new());
        for attribute in written.flat_map(|attribute| for_target(attribute, target)) {
            let traits = attribute.arguments.clone().filter(|_| attribute.path.is_ident("derive"));
            match traits.and_then(|traits| {
                Punctuated::<syn::Path, Token![,]>::parse_terminated.parse2(traits).ok()
            }) {
                Some(traits) => traits.into_iter().for_each(|path| {
                    let word = last_word(&path);
                    derived.extend(
                        (word != "Default" && derived.iter().all(|known| last_word(known) != word))
                            .then_some(path),
                    );
                    words.push(word);
                }),
                None => {
                    words.push(last_word(&attribute.path));
                    others.push(attribute.tokens);
                }
            }
        }
        let docs = if target.is_empty() { self.docs(span, doc) } else { quote!(#[doc = #doc]) };
        let (visibility, asks_default) =
            (self.visibility(span), words.iter().any(|word| word == "Default"));
        Heading {
            tokens: quote!(#docs #[derive(#(#derived),*)] #(#[#others])* #visibility),
            asks_default,
            words,
        }
    }

    /// A type with serde's traits if `lcd-ui` has that feature, unless the source derives its own.
    pub(super) fn with_serde(
        &self,
        name: &Ident,
        heading: &Heading,
        item: TokenStream,
    ) -> TokenStream {
        if heading.has("Serialize") || heading.has("Deserialize") {
            return item;
        }
        // Serde is imported by a name of the type's own, which is given as a word and as a string.
        let (root, path) = (self.root, format!("__lcd_ui_serde_for_{name}"));
        let alias = format_ident!("{path}");
        quote!(#root::__private::data! { #alias #path #item })
    }
}
