//! The compiler behind `lcd_ui::ui!` and `lcd_ui::include_ui!`. Use those, which have its runtime.
//!
//! Each macro here takes the path of `lcd_ui`, then in square brackets whether each flag that the
//! block tests is set, and then what the user wrote.

use std::path::PathBuf;

use lcd_ui_compiler::Call;
use proc_macro::{TokenStream, TokenTree};

/// Expands `lcd_ui::ui!`.
#[proc_macro]
pub fn ui(input: TokenStream) -> TokenStream {
    call(input).ui().into()
}

/// Expands `lcd_ui::include_ui!`.
#[proc_macro]
pub fn include_ui(input: TokenStream) -> TokenStream {
    call(input).include_ui().into()
}

fn call(input: TokenStream) -> Call {
    let mut tokens = input.into_iter().peekable();
    let root = TokenStream::from_iter(tokens.next()).into();
    let answers = if let Some(TokenTree::Group(group)) = tokens.next() {
        group.stream()
    } else {
        TokenStream::new()
    };
    let directory = directory(tokens.peek());
    Call { root, answers: answers.into(), input: TokenStream::from_iter(tokens).into(), directory }
}

/// The folder of the file that has a token. An editor may not say, and gets `src`.
fn directory(token: Option<&TokenTree>) -> PathBuf {
    let file = token.and_then(|token| token.span().local_file());
    file.and_then(|file| Some(file.parent()?.to_owned())).unwrap_or_else(|| {
        PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join("src")
    })
}
