//! Works out `#[cfg(...)]`.

use std::cell::RefCell;
use std::fmt;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{LitStr, Token};

use crate::base::limits;

/// One thing that `cfg` can test, such as `unix` or `feature = "cards"`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flag {
    /// What comes before any `=`.
    pub name: String,
    /// What comes after it.
    pub value: Option<String>,
}

impl fmt::Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        self.value.iter().try_for_each(|value| write!(f, " = {value:?}"))
    }
}

/// The flags that a block has tested.
pub(crate) struct Flags<'a> {
    /// Whether a flag is set. It is also told how many others were tested before it.
    is_set: &'a dyn Fn(&Flag, usize) -> bool,
    /// Each once, with its tokens.
    pub(crate) tested: RefCell<Vec<(Flag, TokenStream)>>,
}

impl<'a> Flags<'a> {
    pub(crate) fn new(is_set: &'a dyn Fn(&Flag, usize) -> bool) -> Self {
        Self { is_set, tested: RefCell::default() }
    }

    /// Reads the predicates between a pair of brackets, and says whether each holds.
    pub(super) fn predicates(&self, input: ParseStream) -> syn::Result<Vec<bool>> {
        let mut outcomes = Vec::new();
        while !input.is_empty() {
            outcomes.push(self.predicate(input)?);
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(outcomes)
    }

    pub(super) fn predicate(&self, input: ParseStream) -> syn::Result<bool> {
        let name = Ident::parse_any(input)?;
        if input.peek(syn::token::Paren) {
            let inner;
            syn::parenthesized!(inner in input);
            return match (name.to_string().as_str(), self.predicates(&inner)?.as_slice()) {
                ("all", each) => Ok(!each.contains(&false)),
                ("any", each) => Ok(each.contains(&true)),
                ("not", [one]) => Ok(!one),
                _ => {
                    Err(input
                        .error("expected `all(...)`, `any(...)`, or `not(...)` of one predicate"))
                }
            };
        }
        if name == "true" || name == "false" {
            return Ok(name == "true");
        }
        let value: Option<LitStr> =
            input.parse::<Option<Token![=]>>()?.map(|_| input.parse()).transpose()?;
        let flag = Flag { name: name.to_string(), value: value.as_ref().map(LitStr::value) };
        let mut tested = self.tested.borrow_mut();
        let index = tested.iter().position(|(known, _)| *known == flag).unwrap_or(tested.len());
        if index == limits::FLAGS {
            return Err(input.error(format!("a block can test at most {} flags", limits::FLAGS)));
        }
        if index == tested.len() {
            let value = value.iter();
            tested.push((flag.clone(), quote!(#name #(= #value)*)));
        }
        Ok((self.is_set)(&flag, index))
    }
}
