//! Keeps names apart, and fit to be Rust's.

use std::collections::HashSet;

use crate::base::diagnostic::{Outcome, fail};
use crate::model::types::Type;
use crate::syntax::Name;

const KEYWORDS: &str = "_ abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv \
    pub ref return self Self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield";

/// The names that one scope has given out.
#[derive(Debug, Default)]
pub(crate) struct Names(HashSet<String>);

impl Names {
    pub(crate) fn claim(&mut self, name: &Name, what: &str) -> Outcome<()> {
        if self.0.insert(name.text.clone()) {
            return Ok(());
        }
        fail(
            name.span,
            format!("the name `{}` is used twice", name.text),
            format!("give this {what} another"),
        )
    }

    /// A name that becomes an identifier.
    pub(crate) fn claim_in_rust(&mut self, name: &Name, what: &str) -> Outcome<()> {
        let mut characters = name.text.chars();
        let is_identifier =
            characters.next().is_some_and(|c| c == '_' || unicode_ident::is_xid_start(c))
                && characters.all(unicode_ident::is_xid_continue);
        if !is_identifier || KEYWORDS.split_whitespace().any(|keyword| keyword == name.text) {
            let message = format!("Rust does not allow `{}` as a name", name.text);
            return fail(name.span, message, format!("give this {what} another"));
        }
        self.claim(name, what)
    }

    pub(crate) fn claim_type(&mut self, name: &Name) -> Outcome<()> {
        self.claim_in_rust(name, "declaration")
    }

    /// An enum is named in fields, where it must not hide a built-in type.
    pub(super) fn claim_enum(&mut self, name: &Name) -> Outcome<()> {
        if Type::is_built_in(&name.text) {
            return fail(
                name.span,
                format!("`{}` is a built-in type", name.text),
                "give this enum another name",
            );
        }
        self.claim_type(name)
    }
}
