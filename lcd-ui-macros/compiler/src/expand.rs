//! The two macros: from their input to Rust, or to errors at the right tokens.

use std::path::{Path, PathBuf};

use proc_macro2::{Ident, Span as RustSpan, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::base::diagnostic::{Diagnostic, Severity, Span, line_and_column, printable_lines};
use crate::base::files::text::decode;
use crate::base::files::{Disk, Files};
use crate::driver::{Compiled, Compiler, Input};
use crate::model::Model;
use crate::rust::Generator;
use crate::syntax::cfg::{Flag, Flags};
use crate::syntax::tokens::Originals;

/// One call of a macro.
#[derive(Debug)]
pub struct Call {
    /// The path of `lcd_ui`.
    pub root: TokenStream,
    /// What rustc has said so far of the flags that the block tests: `true` or `false` for each.
    pub answers: TokenStream,
    /// What the user wrote.
    pub input: TokenStream,
    /// Where the files that it names are looked for.
    pub directory: PathBuf,
}

impl Call {
    /// Expands `ui!`.
    pub fn ui(&self) -> TokenStream {
        let mut originals = Originals::default();
        let input = Input::Macro(self.input.clone(), &mut originals);
        match self.compile("ui", &self.directory.join("ui!"), input) {
            Ok((compiled, model)) => {
                self.generate(&compiled, &model, &|index| originals.span(index), None)
            }
            Err(question) => question,
        }
    }

    /// Expands `include_ui!`.
    pub fn include_ui(&self) -> TokenStream {
        let (name, span) = match path_argument(self.input.clone()) {
            Ok(argument) => argument,
            Err(span) => {
                let message = "expected the path of a file\nhelp: write it like `include_ui!(\"screens.lcd\")`";
                return emit(Severity::Error, message, span, span);
            }
        };
        let path = find(&name, &self.directory);
        let text = match Disk.read(&path).and_then(|bytes| decode(&bytes)) {
            Ok(text) => text,
            Err(error) => {
                let message = format!("{}\nhelp: {}", error.message_in(&name), error.help);
                return emit(Severity::Error, &message, span, span);
            }
        };
        match self.compile("include_ui", &path, Input::Text(&text)) {
            Ok((mut compiled, model)) => {
                compiled.files.push(path);
                self.generate(&compiled, &model, &|_| span, Some(&name))
            }
            Err(question) => question,
        }
    }

    /// A macro cannot see `cfg`. For the first flag that has no answer, it therefore gives two more
    /// calls of itself, of which rustc keeps one.
    fn compile(
        &self,
        name: &str,
        path: &Path,
        input: Input,
    ) -> Result<(Compiled, Model), TokenStream> {
        let given = Vec::from_iter(
            self.answers.clone().into_iter().map(|answer| answer.to_string() == "true"),
        );
        let is_set = |_: &Flag, index: usize| given.get(index) == Some(&true);
        let (flags, compiler) = (Flags::new(&is_set), Compiler::new(&Disk));
        let parsed = compiler.parse(path, input, &flags);
        let Some((_, flag)) = flags.tested.take().into_iter().nth(given.len()) else {
            return Ok(compiler.build(parsed));
        };
        let (Self { root, answers, input, .. }, name) =
            (self, Ident::new(name, RustSpan::call_site()));
        Err(quote! {
            #[cfg(#flag)]
            #root::__private::#name! { #root [#answers true] #input }
            #[cfg(not(#flag))]
            #root::__private::#name! { #root [#answers false] #input }
        })
    }

    /// `span_at` gives rustc's span for a token of the block's own, unless that is the file `name`.
    ///
    /// After an error the types are still there, so that their uses give no more errors.
    fn generate(
        &self,
        compiled: &Compiled,
        model: &Model,
        span_at: &dyn Fn(usize) -> RustSpan,
        name: Option<&str>,
    ) -> TokenStream {
        let report = |diagnostic: &Diagnostic| {
            let Span { start, end, .. } = compiled.outermost(diagnostic.span);
            let message = match (diagnostic.span.file, name) {
                (0, None) => diagnostic.to_string(),
                (0, Some(name)) => located(diagnostic, name, &compiled.sources[0].text),
                (file, _) => {
                    let source = &compiled.sources[file];
                    let path = source.path.strip_prefix(&self.directory).unwrap_or(&source.path);
                    located(diagnostic, &path.display().to_string(), &source.text)
                }
            };
            emit(
                diagnostic.severity,
                &message,
                span_at(start),
                span_at(end.saturating_sub(1).max(start)),
            )
        };
        let diagnostics = compiled.diagnostics.iter().map(report);
        // A name keeps its place but not its hygiene, so that it works from inside another macro, and
        // so that rustc takes it for a library's and gives no warning about its case or its use.
        let locate =
            |span: Span| RustSpan::call_site().located_at(span_at(compiled.outermost(span).start));
        let code =
            Generator { model, program: &compiled.program, root: &self.root, locate: &locate }
                .block();
        // Including a file is how a macro on stable Rust has Cargo watch it.
        let files = compiled.files.iter().filter_map(|path| std::path::absolute(path).ok());
        let files = files
            .filter(|path| compiled.is_ok() && path.is_file())
            .filter_map(|path| path.into_os_string().into_string().ok());
        quote!(#(#diagnostics)* #code #(const _: &[u8] = ::core::include_bytes!(#files);)*)
    }
}

/// A diagnostic with its place and its line, in a file that rustc does not read.
fn located(diagnostic: &Diagnostic, name: &str, text: &str) -> String {
    let (line, column) = line_and_column(text, diagnostic.span.start);
    let (mut located, source) =
        (diagnostic.clone(), text.lines().nth(line - 1).unwrap_or_default().trim());
    located.notes.insert(0, format!("  {line} | {}", source.chars().take(100).collect::<String>()));
    format!("{name}:{line}:{column}: {located}")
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
            match syn::Lit::new(literal.clone()) {
                syn::Lit::Str(path) => Ok((path.value(), literal.span())),
                _ => Err(literal.span()),
            }
        }
        tokens => Err(tokens.first().map_or_else(RustSpan::call_site, TokenTree::span)),
    }
}

/// Rustc underlines from the first token of a macro call to its last.
fn emit(severity: Severity, message: &str, first: RustSpan, last: RustSpan) -> TokenStream {
    if severity == Severity::Advice {
        return TokenStream::new();
    }
    let message = printable_lines(message);
    if severity == Severity::Error {
        let (name, arguments) =
            (quote_spanned!(first=> ::core::compile_error!), quote_spanned!(last=> { #message }));
        return quote!(#name #arguments);
    }
    // A macro cannot warn on stable Rust, but what it writes can use something deprecated.
    quote_spanned!(first=> const _: () = { #[deprecated(note = #message)] struct Warning; let _ = Warning; };)
}
