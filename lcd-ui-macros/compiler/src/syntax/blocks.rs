//! Finds the `ui!` blocks of a Rust file, for a tool that is not rustc.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};

use crate::base::files::FileError;

/// The most brackets within one another that are looked into.
const DEPTH: usize = 200;

/// The calls of lcd-ui's macros in a Rust file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Blocks {
    /// The bytes between the brackets of each `ui!`.
    pub written: Vec<Range<usize>>,
    /// The first byte of each `include_ui!`.
    pub included: Vec<usize>,
}

/// Finds the blocks in the text of a Rust file, wherever in it they are.
pub fn blocks_in_rust(text: &str) -> Result<Blocks, FileError> {
    let refuse = |span: proc_macro2::Span| {
        FileError::new("this is not Rust's tokens", "mend it until `cargo check` can read it")
            .at(span.start().line)
    };
    // A script's first line is not Rust.
    let is_script = text.starts_with("#!") && !text[2..].trim_start().starts_with('[');
    let text = if is_script { text.replacen("#!", "//", 1) } else { text.into() };
    let stream: TokenStream =
        text.parse().map_err(|error: proc_macro2::LexError| refuse(error.span()))?;
    if let Some(group) = too_deep(stream.clone()) {
        let message = format!("brackets nest more than {DEPTH} deep here");
        return Err(FileError::new(message, "move the block to a .lcd file").at(group.start().line));
    }
    let mut blocks = Blocks::default();
    let searched = (|input: ParseStream| search(input, &mut blocks)).parse2(stream);
    searched.map(|()| blocks).map_err(|error| refuse(error.span()))
}

fn too_deep(stream: TokenStream) -> Option<proc_macro2::Span> {
    let mut open = vec![stream.into_iter()];
    while let Some(tokens) = open.last_mut() {
        match tokens.next() {
            Some(TokenTree::Group(group)) if open.len() > DEPTH => return Some(group.span()),
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => _ = open.pop(),
        }
    }
    None
}

fn search(input: ParseStream, blocks: &mut Blocks) -> syn::Result<()> {
    while !input.is_empty() {
        let is_call = input.peek(syn::Ident) && input.peek2(syn::Token![!]);
        match is_call.then(|| input.fork().parse::<syn::Macro>()) {
            Some(Ok(call)) if call.path.is_ident("ui") => {
                let brackets = call.delimiter.span();
                blocks
                    .written
                    .push(brackets.open().byte_range().end..brackets.close().byte_range().start);
                input.parse::<syn::Macro>()?;
                continue;
            }
            Some(Ok(call)) if call.path.is_ident("include_ui") => {
                blocks.included.push(input.span().byte_range().start);
            }
            _ => {}
        }
        if let TokenTree::Group(group) = input.parse()? {
            (|inner: ParseStream| search(inner, blocks)).parse2(group.stream())?;
        }
    }
    Ok(())
}
