//! Keeps names apart, and fit to be Rust's.

use std::collections::HashMap;

use crate::base::diagnostic::{Outcome, fail};
use crate::model::types::Type;
use crate::syntax::Name;

const KEYWORDS: &str = "_ abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv \
    pub ref return self Self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield";

/// The names that one scope has given out.
#[derive(Debug, Default)]
pub(crate) struct Names(HashMap<String, Option<String>>);

impl Names {
    pub(crate) fn claim(&mut self, name: &Name, what: &str) -> Outcome<()> {
        let text = &name.text;
        match self.0.get(text) {
            None => _ = self.0.insert(text.clone(), None),
            Some(None) => {
                return fail(
                    name.span,
                    format!("the name `{text}` is used twice"),
                    format!("give this {what} another"),
                );
            }
            Some(Some(menu)) => return made_by(menu, name),
        }
        Ok(())
    }

    /// The name of one of the types that a menu makes.
    pub(super) fn claim_for_menu(&mut self, menu: &Name, suffix: &str) -> Outcome<()> {
        let name = Name { text: format!("{}{suffix}", menu.text), span: menu.span };
        if !suffix.is_empty() && self.0.contains_key(&name.text) {
            return made_by(&menu.text, &name);
        }
        self.claim_type(&name)?;
        self.0.insert(name.text, (!suffix.is_empty()).then(|| menu.text.clone()));
        Ok(())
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

fn made_by(menu: &str, Name { text, span }: &Name) -> Outcome<()> {
    let message = format!("`menu {menu}` makes a type called `{text}`, and the block has another");
    fail(*span, message, format!("rename the menu, or the other `{text}`"))
}
