//! Takes a macro's tokens from rustc.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::text::literal;
use super::{Kind, Token, Tokens, bounded, too_deep, too_many};
use crate::base::diagnostic::{Outcome, Report, Span};
use crate::base::limits;

/// Rustc's own tokens, which the spans of ours count in.
#[derive(Default)]
pub(crate) struct Originals(Vec<Original>);

struct Original {
    span: proc_macro2::Span,
    /// The tree that starts here, which a closing bracket does not, and the index after it.
    tree: Option<TokenTree>,
    end: usize,
}

impl Originals {
    /// The tokens of a macro's input.
    pub(crate) fn read(&mut self, stream: TokenStream, report: &mut Report) -> Tokens {
        let trees = self.tokens(stream, 0, report);
        Tokens {
            trees: report.check(trees).unwrap_or_default(),
            comments: Vec::new(),
            count: self.0.len(),
        }
    }

    pub(crate) fn span(&self, index: usize) -> proc_macro2::Span {
        self.0.get(index).map_or_else(proc_macro2::Span::call_site, |original| original.span)
    }

    /// The tokens at a span, just as they were given.
    pub(crate) fn rust(&self, span: Span) -> Option<TokenStream> {
        let (mut stream, mut index) = (TokenStream::new(), span.start);
        while index < span.end {
            let Original { tree, end, .. } = self.0.get(index)?;
            stream.extend(tree.clone());
            index = *end;
        }
        Some(stream)
    }

    fn mark(&mut self, span: proc_macro2::Span, tree: Option<TokenTree>) -> Span {
        let (start, end) = (self.0.len(), self.0.len() + 1);
        self.0.push(Original { span, tree, end });
        Span { file: 0, start, end }
    }

    fn tokens(
        &mut self,
        stream: TokenStream,
        depth: usize,
        report: &mut Report,
    ) -> Outcome<Vec<Token>> {
        let (mut tokens, mut docs) = (Vec::<Token>::new(), Vec::new());
        for tree in stream {
            let start =
                if let TokenTree::Group(group) = &tree { group.span_open() } else { tree.span() };
            let mut span = self.mark(start, Some(tree.clone()));
            let kind = match tree {
                _ if self.0.len() > limits::TOKENS => return Err(too_many(span)),
                TokenTree::Ident(word) => {
                    bounded(Kind::Word(word.to_string().trim_start_matches("r#").into()), span)?
                }
                TokenTree::Punct(mark) => Kind::Punctuation(mark.as_char()),
                TokenTree::Literal(value) => {
                    let source = value.to_string();
                    if source.starts_with('-') {
                        tokens.push(Token { kind: Kind::Punctuation('-'), span, docs: Vec::new() });
                    }
                    match source.trim_start_matches('-') {
                        digits if digits.starts_with(|c: char| c.is_ascii_digit()) => {
                            bounded(Kind::Number(digits.into()), span)?
                        }
                        _ => report.check(literal(&source, span)).unwrap_or(Kind::Broken),
                    }
                }
                TokenTree::Group(_) if depth == limits::NESTING => return Err(too_deep(span)),
                TokenTree::Group(group) => {
                    let mut inner = self.tokens(group.stream(), depth + 1, report)?;
                    span = span.to(self.mark(group.span_close(), None));
                    self.0[span.start].end = span.end;
                    match group.delimiter() {
                        Delimiter::Parenthesis => Kind::Group('(', inner),
                        Delimiter::Brace => Kind::Group('{', inner),
                        Delimiter::Bracket => match take_doc_comment(&mut tokens, &inner) {
                            Some(lines) => {
                                docs = lines;
                                continue;
                            }
                            None => Kind::Group('[', inner),
                        },
                        Delimiter::None => {
                            inner.iter_mut().take(1).for_each(|first| first.docs.append(&mut docs));
                            tokens.extend(inner);
                            continue;
                        }
                    }
                }
            };
            tokens.push(Token { kind, span, docs: std::mem::take(&mut docs) });
        }
        Ok(tokens)
    }
}

/// Rustc hands over a `///` comment as `#[doc = "..."]`, and a `//!` one with a `!`. This takes the
/// marks off the tokens `before` the brackets, and gives the docs so far.
fn take_doc_comment(before: &mut Vec<Token>, inner: &[Token]) -> Option<Vec<String>> {
    let is = |token: &Token, mark| matches!(token.kind, Kind::Punctuation(own) if own == mark);
    let [Token { kind: Kind::Word(word), .. }, equals, Token { kind: Kind::Text(line), .. }] =
        inner
    else {
        return None;
    };
    let marks = match before.as_slice() {
        _ if word != "doc" || !is(equals, '=') => return None,
        [.., hash] if is(hash, '#') => 1,
        [.., hash, bang] if is(hash, '#') && is(bang, '!') => 2,
        _ => return None,
    };
    let mut docs = before.drain(before.len() - marks..).next()?.docs;
    docs.extend((marks == 1).then(|| line.clone()));
    Some(docs)
}
