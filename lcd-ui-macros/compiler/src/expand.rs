//! The two macros: from their input to Rust, or to errors at the right tokens.

use std::path::{Path, PathBuf};

use proc_macro2::{Span as RustSpan, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::base::diagnostic::{Diagnostic, Severity, Span, line_and_column};
use crate::base::files::text::decode;
use crate::base::files::{Disk, Files};
use crate::driver::{Compiled, Compiler};
use crate::model::Model;
use crate::rust::Generator;
use crate::syntax::tokens;

/// Expands `ui!`. `root` is the path of `lcd_ui`, and files are looked for in `directory`.
pub fn ui(root: &TokenStream, input: TokenStream, directory: &Path) -> TokenStream {
    let mut spans = Vec::new();
    let read = |report: &mut _| tokens::from_stream(input, &mut spans, report);
    let (compiled, model) = Compiler::new(&Disk).build(&directory.join("ui!"), "", read);
    let span_at = |index: usize| spans.get(index).copied().unwrap_or_else(RustSpan::call_site);
    let report = |diagnostic: &Diagnostic| {
        let Span { start, end, .. } = diagnostic.span;
        emit(
            diagnostic.severity,
            &diagnostic.to_string(),
            span_at(start),
            span_at(end.saturating_sub(1).max(start)),
        )
    };
    let diagnostics: TokenStream = compiled.diagnostics.iter().map(report).collect();
    // A name keeps its place but not its hygiene, so that it works from inside another macro, and
    // so that rustc takes it for a library's and gives no warning about its case or its use.
    let code = generate(&compiled, &model, root, &|span| {
        RustSpan::call_site().located_at(span_at(span.start))
    });
    quote!(#diagnostics #code)
}

/// Expands `include_ui!`, whose path starts from `directory`.
pub fn include_ui(root: &TokenStream, input: TokenStream, directory: &Path) -> TokenStream {
    let (name, span) = match path_argument(input) {
        Ok(argument) => argument,
        Err(span) => {
            return emit(
                Severity::Error,
                "expected the path of a file\nhelp: write it like `include_ui!(\"screens.lcd\")`",
                span,
                span,
            );
        }
    };
    let path = find(&name, directory);
    let text = match Disk.read(&path).and_then(|bytes| decode(&bytes)) {
        Ok(text) => text,
        Err(error) => {
            let message = format!("{}\nhelp: {}", error.message_in(&name), error.help);
            return emit(Severity::Error, &message, span, span);
        }
    };
    let read = |report: &mut _| tokens::from_text(&text, 0, report);
    let (mut compiled, model) = Compiler::new(&Disk).build(&path, &text, read);
    compiled.files.push(path);
    let report = |diagnostic: &Diagnostic| {
        let (line, column) = line_and_column(&text, diagnostic.span.start);
        let mut located = diagnostic.clone();
        let source = text.lines().nth(line - 1).unwrap_or_default().trim();
        located
            .notes
            .insert(0, format!("  {line} | {}", source.chars().take(100).collect::<String>()));
        emit(diagnostic.severity, &format!("{name}:{line}:{column}: {located}"), span, span)
    };
    let diagnostics: TokenStream = compiled.diagnostics.iter().map(report).collect();
    let code = generate(&compiled, &model, root, &|_| RustSpan::call_site().located_at(span));
    quote!(#diagnostics #code)
}

/// A path starts beside the source file, as for `include_str!`, or else at the package's root.
fn find(name: &str, directory: &Path) -> PathBuf {
    let beside = directory.join(name);
    let from_root = std::env::var_os("CARGO_MANIFEST_DIR").map(|root| Path::new(&root).join(name));
    from_root.filter(|path| !beside.exists() && path.exists()).unwrap_or(beside)
}

fn path_argument(input: TokenStream) -> Result<(String, RustSpan), RustSpan> {
    match Vec::from_iter(input).as_slice() {
        [TokenTree::Group(group)] => path_argument(group.stream()),
        [TokenTree::Literal(literal)] | [TokenTree::Literal(literal), TokenTree::Punct(_)] => {
            let path = litrs::StringLit::parse(literal.to_string()).map_err(|_| literal.span())?;
            Ok((path.value().into(), literal.span()))
        }
        tokens => Err(tokens.first().map_or_else(RustSpan::call_site, TokenTree::span)),
    }
}

/// After an error the types are still there, so that their uses give no more errors.
fn generate(
    compiled: &Compiled,
    model: &Model,
    root: &TokenStream,
    locate: &dyn Fn(Span) -> RustSpan,
) -> TokenStream {
    let code = Generator { model, program: &compiled.program, root, locate }.block();
    // Including a file is how a macro on stable Rust has Cargo watch it.
    let files = compiled.files.iter().filter_map(|path| std::path::absolute(path).ok());
    let files = files
        .filter(|path| compiled.is_ok() && path.is_file())
        .filter_map(|path| path.into_os_string().into_string().ok());
    quote!(#code #(const _: &[u8] = ::core::include_bytes!(#files);)*)
}

/// Rustc underlines from the first token of a macro call to its last.
fn emit(severity: Severity, message: &str, first: RustSpan, last: RustSpan) -> TokenStream {
    if severity == Severity::Advice {
        return TokenStream::new();
    }
    let message = crate::printable_lines(message);
    if severity == Severity::Error {
        let (name, arguments) =
            (quote_spanned!(first=> ::core::compile_error!), quote_spanned!(last=> { #message }));
        return quote!(#name #arguments);
    }
    // A macro cannot warn on stable Rust, but what it writes can use something deprecated.
    quote_spanned!(first=> const _: () = { #[deprecated(note = #message)] struct Warning; let _ = Warning; };)
}
