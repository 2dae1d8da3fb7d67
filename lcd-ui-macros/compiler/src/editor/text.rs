//! Places in a text as an editor counts them, and as the compiler does.

use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// A line and a column in UTF-16 units, each from 0.
pub type Position = (usize, usize);

/// An editor's text as the compiler reads it: with no byte order mark, with LF line ends, and with
/// composed accents.
#[derive(Clone, Debug)]
pub struct Text {
    plain: String,
    /// Bytes of the plain text with their places. Between two, the text is ASCII or one letter.
    marks: Vec<(usize, Position)>,
}

impl Text {
    /// Reads the text that an editor has.
    pub fn new(written: &str) -> Self {
        let body = written.trim_start_matches('\u{FEFF}');
        let mut column = written[..written.len() - body.len()].chars().count();
        let mut text = Self { plain: String::new(), marks: Vec::new() };
        for (line, mut rest) in body.replace("\r\n", "\n").split(['\n', '\r']).enumerate() {
            text.plain.extend((line > 0).then_some('\n'));
            text.marks.push((text.plain.len(), (line, column)));
            while !rest.is_empty() {
                // The last ASCII character may have an accent after it.
                let run = rest.find(|c: char| !c.is_ascii()).map_or(rest.len(), |at| at.max(1) - 1);
                let part;
                (part, rest) = rest.split_at(if run > 0 { run } else { letter_length(rest) });
                match part.is_ascii() {
                    true => text.plain += part,
                    false => text.plain.extend(part.nfc()),
                }
                column += part.encode_utf16().count();
                text.marks.extend((!rest.is_empty()).then_some((text.plain.len(), (line, column))));
            }
            text.marks.push((text.plain.len(), (line, column)));
            column = 0;
        }
        text
    }

    /// What the compiler's spans count in.
    pub fn plain(&self) -> &str {
        &self.plain
    }

    /// Where a byte of the plain text is in the editor.
    pub fn position(&self, offset: usize) -> Position {
        let next = self.marks.partition_point(|&(start, _)| start <= offset);
        let (start, (line, column)) = self.marks[next - 1];
        self.marks.get(next).map_or((line, column), |&(_, end)| {
            end.min((line, column.saturating_add(offset - start)))
        })
    }

    /// The byte at a place in the editor. A column past the end of its line is that end.
    pub fn offset(&self, position: Position) -> usize {
        let next = self.marks.partition_point(|&(_, start)| start <= position);
        let Some(&(start, (line, column))) = self.marks[..next].last() else { return 0 };
        match self.marks.get(next) {
            Some(&(end, (own, _))) if own == line && self.plain[start..end].is_ascii() => {
                end.min(start.saturating_add(position.1 - column))
            }
            _ => start,
        }
    }
}

/// The bytes of the first character, with all that composes with it.
fn letter_length(text: &str) -> usize {
    let starts_another = |&(at, next): &(usize, char)| {
        next.is_ascii()
            || canonical_combining_class(next) == 0
                && (is_nfc(&text[..at + next.len_utf8()])
                    || text[..at + next.len_utf8()].nfc().eq(text[..at].nfc().chain(next.nfc())))
    };
    text.char_indices().skip(1).find(starts_another).map_or(text.len(), |(at, _)| at)
}
