//! Takes a macro's tokens from rustc.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::text::literal;
use super::{Kind, Token, bounded, too_deep, too_many};
use crate::base::diagnostic::{Outcome, Report, Span};
use crate::base::limits;

/// The tokens of a macro's input. Their spans count in `spans`, which gets rustc's own.
pub(crate) fn from_stream(
    stream: TokenStream,
    spans: &mut Vec<proc_macro2::Span>,
    report: &mut Report,
) -> Vec<Token> {
    let tokens = Reader { spans, report }.tokens(stream, 0);
    report.check(tokens).unwrap_or_default()
}

struct Reader<'a> {
    spans: &'a mut Vec<proc_macro2::Span>,
    report: &'a mut Report,
}

impl Reader<'_> {
    fn mark(&mut self, span: proc_macro2::Span) -> Span {
        self.spans.push(span);
        Span { file: 0, start: self.spans.len() - 1, end: self.spans.len() }
    }

    fn tokens(&mut self, stream: TokenStream, depth: usize) -> Outcome<Vec<Token>> {
        let mut tokens: Vec<Token> = Vec::new();
        for tree in stream {
            let mut span = self.mark(match &tree {
                TokenTree::Group(group) => group.span_open(),
                _ => tree.span(),
            });
            let kind = match tree {
                _ if self.spans.len() > limits::TOKENS => return Err(too_many(span)),
                TokenTree::Ident(word) => {
                    bounded(Kind::Word(word.to_string().trim_start_matches("r#").into()), span)?
                }
                TokenTree::Punct(mark) => Kind::Punctuation(mark.as_char()),
                TokenTree::Literal(value) => {
                    let source = value.to_string();
                    if source.starts_with('-') {
                        tokens.push(Token { kind: Kind::Punctuation('-'), span });
                    }
                    match source.trim_start_matches('-') {
                        digits if digits.starts_with(|c: char| c.is_ascii_digit()) => {
                            bounded(Kind::Number(digits.into()), span)?
                        }
                        _ => self.report.check(literal(&source, span)).unwrap_or(Kind::Broken),
                    }
                }
                TokenTree::Group(_) if depth == limits::NESTING => return Err(too_deep(span)),
                TokenTree::Group(group) => {
                    let inner = self.tokens(group.stream(), depth + 1)?;
                    span = span.to(self.mark(group.span_close()));
                    match group.delimiter() {
                        Delimiter::Parenthesis => Kind::Group('(', inner),
                        Delimiter::Brace => Kind::Group('{', inner),
                        Delimiter::Bracket if ends_doc_comment(&tokens, &inner) => {
                            tokens.pop();
                            continue;
                        }
                        Delimiter::Bracket => Kind::Group('[', inner),
                        Delimiter::None => {
                            tokens.extend(inner);
                            continue;
                        }
                    }
                }
            };
            tokens.push(Token { kind, span });
        }
        Ok(tokens)
    }
}

/// rustc hands over a `///` comment as `#[doc = "..."]`.
fn ends_doc_comment(before: &[Token], inner: &[Token]) -> bool {
    matches!(before.last(), Some(Token { kind: Kind::Punctuation('#'), .. }))
        && matches!(inner.first(), Some(Token { kind: Kind::Word(word), .. }) if word == "doc")
}
