//! Parses the body of a screen, a part or a menu.

use super::cursor::{Cursor, like};
use super::entry::{entry, is_keyword};
use super::{Choice, Loop, Piece, Statement};
use crate::base::diagnostic::{Fault, Outcome, Report, fail};
use crate::base::limits;

pub(crate) const KEYWORDS: [&str; 8] =
    ["row", "region", "use", "if", "match", "for", "budget", "letters"];
/// Those that cannot also start a piece.
pub(crate) const ONLY_STATEMENTS: [&str; 5] = ["row", "region", "use", "budget", "letters"];

/// What statements are in. A part can hold a screen's, or a menu's.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Screen,
    Part,
    Menu,
}

/// How to parse what the arms of an `if` or a `match`, and the body of a `for`, hold.
trait Body: Copy {
    type Item;

    fn block(self, cursor: Cursor, report: &mut Report, depth: usize) -> Outcome<Vec<Self::Item>>;
    /// An arm of a `match` that has no braces.
    fn single(self, cursor: &mut Cursor, report: &mut Report, depth: usize) -> Outcome<Self::Item>;
    fn choice(choice: Choice<Self::Item>) -> Self::Item;
}

impl Body for Place {
    type Item = Statement;

    fn block(self, cursor: Cursor, report: &mut Report, depth: usize) -> Outcome<Vec<Statement>> {
        Ok(statements(cursor, self, report, depth))
    }

    fn single(self, cursor: &mut Cursor, _: &mut Report, _: usize) -> Outcome<Statement> {
        Err(cursor.expected("`{`", like("Eco => { row \"Eco\"; }")))
    }

    fn choice(choice: Choice<Statement>) -> Statement {
        Statement::Choice(choice)
    }
}

#[derive(Clone, Copy)]
struct Row;

impl Body for Row {
    type Item = Piece;

    fn block(self, cursor: Cursor, _: &mut Report, depth: usize) -> Outcome<Vec<Piece>> {
        braced_pieces(cursor, depth)
    }

    fn single(self, cursor: &mut Cursor, report: &mut Report, depth: usize) -> Outcome<Piece> {
        const EXAMPLE: &str = "row \"Tank \" bar(level, 0..=100);";
        if let Some(text) = cursor.take_text() {
            return Ok(Piece::Text(text));
        }
        match cursor.peek_word() {
            Some("if" | "match") => Ok(Piece::Choice(choice(self, cursor, report, depth)?)),
            Some("for") if is_loop(*cursor) => {
                Ok(Piece::For(repeated(self, cursor, report, depth)?))
            }
            Some(word) => {
                let name = cursor.name(EXAMPLE)?;
                let call = cursor.arguments(name, EXAMPLE)?;
                if word != "blink" {
                    return Ok(Piece::Call(call));
                }
                let body = match cursor.take_text() {
                    Some(text) => vec![Piece::Text(text)],
                    None => braced_pieces(cursor.group('{', "blink { \"HOT\" }")?, depth + 1)?,
                };
                Ok(Piece::Blink(call, body))
            }
            None => Err(cursor.expected("a string or a widget", like(EXAMPLE))),
        }
    }

    fn choice(choice: Choice<Piece>) -> Piece {
        Piece::Choice(choice)
    }
}

/// Pieces never go on after an error, so they have nothing to report but what they return.
fn pieces(cursor: &mut Cursor, depth: usize) -> Outcome<Vec<Piece>> {
    let mut pieces = Vec::new();
    while !cursor.is_empty()
        && !cursor.is_at(";")
        && !cursor.peek_word().is_some_and(|word| ONLY_STATEMENTS.contains(&word))
    {
        pieces.push(Row.single(cursor, &mut Report::default(), depth)?);
        cursor.take(",");
    }
    Ok(pieces)
}

pub(super) fn braced_pieces(mut cursor: Cursor, depth: usize) -> Outcome<Vec<Piece>> {
    let pieces = pieces(&mut cursor, depth)?;
    if cursor.is_empty() {
        return Ok(pieces);
    }
    let help = "inside a row, an alternative holds pieces of that row; is a `;` missing before it?";
    Err(cursor.expected("a string or a widget", help))
}

fn is_loop(mut cursor: Cursor) -> bool {
    cursor.take_word("for") && cursor.name("").is_ok() && cursor.take_word("in")
}

fn repeated<B: Body>(
    body: B,
    cursor: &mut Cursor,
    report: &mut Report,
    depth: usize,
) -> Outcome<Loop<B::Item>> {
    const EXAMPLE: &str = "for n in 1..=4 { ... }";
    cursor.advance();
    let name = cursor.name(EXAMPLE)?;
    if !cursor.take_word("in") {
        return Err(cursor.expected("`in`", like(EXAMPLE)));
    }
    let over = cursor.range(EXAMPLE)?;
    Ok(Loop { name, over, body: body.block(cursor.group('{', EXAMPLE)?, report, depth + 1)? })
}

fn choice<B: Body>(
    body: B,
    cursor: &mut Cursor,
    report: &mut Report,
    depth: usize,
) -> Outcome<Choice<B::Item>> {
    const IF: &str = "if level > 80 { ... } else { ... }";
    const MATCH: &str = "match mode { Off | Eco => { ... } _ => { ... } }";
    if depth >= limits::NESTING {
        let message = format!("alternatives nest more than {} deep here", limits::NESTING);
        return fail(cursor.span(), message, "use one `match` in place of a chain of `else if`");
    }
    if cursor.take_word("if") {
        let condition = cursor.value(IF)?;
        let then = body.block(cursor.group('{', IF)?, report, depth + 1)?;
        let otherwise = if !cursor.take_word("else") {
            Vec::new()
        } else if cursor.peek_word() == Some("if") {
            vec![B::choice(choice(body, cursor, report, depth + 1)?)]
        } else {
            body.block(cursor.group('{', IF)?, report, depth + 1)?
        };
        return Ok(Choice::If { condition, then, otherwise });
    }
    cursor.advance();
    let subject = cursor.atom(MATCH)?;
    let mut inner = cursor.group('{', MATCH)?;
    let mut arms = Vec::new();
    while !inner.is_empty() {
        let head = inner.head()?;
        head.only_cfg(inner.span(), "an arm")?;
        let patterns = inner.patterns(MATCH)?;
        inner.need("=>", MATCH)?;
        let arm = match inner.take_group('{') {
            Some(block) => body.block(block, report, depth + 1)?,
            None => vec![body.single(&mut inner, report, depth + 1)?],
        };
        inner.take(",");
        arms.extend((!head.is_off).then_some((patterns, arm)));
    }
    Ok(Choice::Match { subject, arms })
}

pub(super) fn statements(
    cursor: Cursor,
    place: Place,
    report: &mut Report,
    depth: usize,
) -> Vec<Statement> {
    let mut statements = Vec::new();
    cursor.each(if place == Place::Menu { &[] } else { &KEYWORDS }, report, |cursor, report| {
        let head = cursor.head()?;
        let (span, is_off) = (cursor.span(), head.is_off);
        let statement = statement(cursor, place, report, depth)?;
        match statement {
            Statement::Entry(_) => cursor.keep(head, span),
            _ => _ = report.check(head.only_cfg(span, "a statement")),
        }
        statements.extend((!is_off).then_some(statement));
        Ok(())
    });
    statements
}

fn statement(
    cursor: &mut Cursor,
    place: Place,
    report: &mut Report,
    depth: usize,
) -> Outcome<Statement> {
    const REGION: &str = "region(row: 0, column: 12) { ... }";
    const USE: &str = "use header(\"Boiler\");";
    const BUDGET: &str = "budget 5 ms on pcf8574 at 100 kHz;";
    let is_entry = match cursor.peek_word() {
        Some("if" | "match") => {
            return Ok(Statement::Choice(choice(place, cursor, report, depth)?));
        }
        Some("for") => return Ok(Statement::For(repeated(place, cursor, report, depth)?)),
        Some(word) if KEYWORDS.contains(&word) => false,
        Some(word) => place == Place::Menu || is_keyword(word),
        None if place == Place::Menu => true,
        None => return Err(cursor.expected("`row`", like("row \"Hello\";"))),
    };
    if is_entry {
        return Ok(Statement::Entry(Box::new(entry(cursor, report, depth)?)));
    }
    let keyword = cursor.name("")?;
    let statement = match keyword.text.as_str() {
        "row" => Statement::Row(keyword.span, pieces(cursor, depth)?),
        "region" => {
            let call = cursor.arguments(keyword, REGION)?;
            return Ok(Statement::Region(
                call,
                statements(cursor.group('{', REGION)?, place, report, depth + 1),
            ));
        }
        "use" => {
            let name = cursor.name(USE)?;
            Statement::Use(cursor.arguments(name, USE)?)
        }
        "budget" => {
            let time = cursor.atom(BUDGET)?;
            if !cursor.take_word("on") {
                return Err(cursor.expected("`on`", like(BUDGET)));
            }
            let bus = cursor.name(BUDGET)?;
            let clock = cursor.take_word("at").then(|| cursor.atom(BUDGET)).transpose()?;
            Statement::Budget { time, bus, clock }
        }
        "letters" => {
            let mut alphabets = Vec::new();
            while alphabets.is_empty() || cursor.take(",") {
                alphabets.push(cursor.name("letters Latin, Cyrillic;")?);
            }
            Statement::Letters(alphabets)
        }
        other => return Err(Fault::unknown(keyword.span, "statement", other, KEYWORDS)),
    };
    cursor.end(report);
    Ok(statement)
}
