//! Parses an item or an option of a menu.

use super::cursor::Cursor;
use super::layout::{self, Place, statements};
use super::tokens::Kind;
use super::{Call, Entry};
use crate::base::diagnostic::{Outcome, Report};

/// The words that start an item.
pub(crate) const ITEMS: [&str; 21] = [
    "submenu", "back", "action", "toggle", "choice", "number", "slider", "value", "heading",
    "link", "list", "text", "time", "date", "ip", "duration", "browser", "page", "wizard", "item",
    "pages",
];
/// The words that start an option of the whole menu.
pub(crate) const OPTIONS: [&str; 17] = [
    "title",
    "wrap",
    "arrows",
    "one_button",
    "keypad",
    "home",
    "idle",
    "alarm",
    "message",
    "shortcut",
    "cursor",
    "scroll",
    "brackets",
    "margin",
    "key",
    "on",
    "counts",
];
/// A source may use these as names too, so they only ever start a statement.
pub(crate) const FREE: [&str; 4] = ["pages", "key", "on", "counts"];

pub(super) fn is_keyword(word: &str) -> bool {
    ITEMS.contains(&word) || OPTIONS.contains(&word)
}

pub(super) fn entry(cursor: &mut Cursor, report: &mut Report, depth: usize) -> Outcome<Entry> {
    const EXAMPLE: &str = "number day \"Day\": u8 = 21, range: 5..=30;";
    let name = cursor.name(EXAMPLE)?;
    let mut subjects = Vec::new();
    // After the first, a keyword starts the next item, and a `;` has been lost.
    let is_subject =
        |word| FREE.contains(&word) || !is_keyword(word) && !layout::KEYWORDS.contains(&word);
    while matches!(cursor.peek(), Some(Kind::Text(_) | Kind::Number(_)))
        || cursor.peek_word().is_some_and(|word| subjects.is_empty() || is_subject(word))
    {
        subjects.push(cursor.atom(EXAMPLE)?);
    }
    let kind = cursor.take(":").then(|| cursor.field_type(0)).transpose()?;
    let default = cursor.take("=").then(|| cursor.sum(EXAMPLE)).transpose()?;
    let mut arguments = Vec::new();
    while cursor.take(",") {
        arguments.push(cursor.argument(EXAMPLE)?);
    }
    let children =
        cursor.take_group('{').map(|inner| statements(inner, Place::Menu, report, depth + 1));
    if children.is_none() {
        cursor.end(report);
    }
    Ok(Entry { call: Call { name, arguments }, subjects, kind, default, children })
}
