//! The compiler behind `lcd_ui::ui!` and `lcd_ui::include_ui!`. Use those, which have its runtime.
//!
//! Each macro here takes the path of `lcd_ui` as its first token, and then what the user wrote.

use std::path::PathBuf;

use proc_macro::{TokenStream, TokenTree};

/// Expands `lcd_ui::ui!`.
#[proc_macro]
pub fn ui(input: TokenStream) -> TokenStream {
    let (root, input, directory) = split(input);
    lcd_ui_compiler::ui(&root.into(), input.into(), &directory).into()
}

/// Expands `lcd_ui::include_ui!`.
#[proc_macro]
pub fn include_ui(input: TokenStream) -> TokenStream {
    let (root, input, directory) = split(input);
    lcd_ui_compiler::include_ui(&root.into(), input.into(), &directory).into()
}

/// The path of `lcd_ui`, the user's tokens, and the folder that they were written in.
fn split(input: TokenStream) -> (TokenStream, TokenStream, PathBuf) {
    let mut tokens = input.into_iter().peekable();
    let root = tokens.next().into_iter().collect();
    let directory = directory(tokens.peek());
    (root, tokens.collect(), directory)
}

/// The folder of the file that has a token. An editor may not say, and gets `src`.
fn directory(token: Option<&TokenTree>) -> PathBuf {
    let file = token.and_then(|token| token.span().local_file());
    file.and_then(|file| Some(file.parent()?.to_owned())).unwrap_or_else(|| {
        PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join("src")
    })
}
