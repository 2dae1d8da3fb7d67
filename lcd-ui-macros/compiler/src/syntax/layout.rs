//! Parses the body of a screen or a part.

use super::cursor::{Cursor, like};
use super::{Choice, Piece, Statement};
use crate::base::diagnostic::{Fault, Outcome, Report, fail};
use crate::base::limits;
use crate::syntax::tokens::Kind;

const KEYWORDS: [&str; 7] = ["row", "region", "use", "if", "match", "budget", "letters"];
/// Those that cannot also start a piece.
const ONLY_STATEMENTS: [&str; 5] = ["row", "region", "use", "budget", "letters"];

/// What the arms of an `if` or a `match` hold.
trait Body: Sized {
    fn block(cursor: Cursor, report: &mut Report, depth: usize) -> Outcome<Vec<Self>>;
    /// An arm of a `match` that has no braces.
    fn single(cursor: &mut Cursor, report: &mut Report, depth: usize) -> Outcome<Self>;
    fn choice(choice: Choice<Self>) -> Self;
}

impl Body for Statement {
    fn block(cursor: Cursor, report: &mut Report, depth: usize) -> Outcome<Vec<Self>> {
        Ok(statements(cursor, report, depth))
    }

    fn single(cursor: &mut Cursor, _: &mut Report, _: usize) -> Outcome<Self> {
        Err(cursor.expected("`{`", like("Eco => { row \"Eco\"; }")))
    }

    fn choice(choice: Choice<Self>) -> Self {
        Self::Choice(choice)
    }
}

impl Body for Piece {
    fn block(mut cursor: Cursor, report: &mut Report, depth: usize) -> Outcome<Vec<Self>> {
        let pieces = pieces(&mut cursor, report, depth)?;
        if cursor.is_empty() {
            return Ok(pieces);
        }
        let help =
            "inside a row, an alternative holds pieces of that row; is a `;` missing before it?";
        Err(cursor.expected("a string or a widget", help))
    }

    fn single(cursor: &mut Cursor, report: &mut Report, depth: usize) -> Outcome<Self> {
        const EXAMPLE: &str = "row \"Tank \" bar(level, 0..=100);";
        if let Some(text) = cursor.take_text() {
            return Ok(Self::Text(text));
        }
        match cursor.peek_word() {
            Some("if" | "match") => Ok(Self::Choice(choice(cursor, report, depth)?)),
            Some(word) => {
                let name = cursor.name(EXAMPLE)?;
                let call = cursor.arguments(name, EXAMPLE)?;
                if word != "blink" {
                    return Ok(Self::Call(call));
                }
                let body = match cursor.take_text() {
                    Some(text) => vec![Self::Text(text)],
                    None => {
                        Self::block(cursor.group('{', "blink { \"HOT\" }")?, report, depth + 1)?
                    }
                };
                Ok(Self::Blink(call, body))
            }
            None => Err(cursor.expected("a string or a widget", like(EXAMPLE))),
        }
    }

    fn choice(choice: Choice<Self>) -> Self {
        Self::Choice(choice)
    }
}

fn pieces(cursor: &mut Cursor, report: &mut Report, depth: usize) -> Outcome<Vec<Piece>> {
    let mut pieces = Vec::new();
    while !cursor.is_empty()
        && !cursor.is_at(";")
        && !cursor.peek_word().is_some_and(|word| ONLY_STATEMENTS.contains(&word))
    {
        pieces.push(Piece::single(cursor, report, depth)?);
        cursor.take(",");
    }
    Ok(pieces)
}

fn choice<T: Body>(cursor: &mut Cursor, report: &mut Report, depth: usize) -> Outcome<Choice<T>> {
    const IF: &str = "if level > 80 { ... } else { ... }";
    const MATCH: &str = "match mode { Off | Eco => { ... } _ => { ... } }";
    if depth >= limits::NESTING {
        let message = format!("alternatives nest more than {} deep here", limits::NESTING);
        return fail(cursor.span(), message, "use one `match` in place of a chain of `else if`");
    }
    if cursor.take_word("if") {
        let condition = cursor.value(IF)?;
        if cursor.is_at("&&") || cursor.is_at("||") {
            return fail(
                cursor.span(),
                "a condition tests one field",
                "put one `if` inside another, or add a `bool` field",
            );
        }
        let then = T::block(cursor.group('{', IF)?, report, depth + 1)?;
        let otherwise = if !cursor.take_word("else") {
            Vec::new()
        } else if cursor.peek_word() == Some("if") {
            vec![T::choice(choice(cursor, report, depth + 1)?)]
        } else {
            T::block(cursor.group('{', IF)?, report, depth + 1)?
        };
        return Ok(Choice::If { condition, then, otherwise });
    }
    cursor.advance();
    let field = cursor.name(MATCH)?;
    let mut inner = cursor.group('{', MATCH)?;
    let mut arms = Vec::new();
    while !inner.is_empty() {
        let mut patterns = vec![inner.range(MATCH)?];
        while inner.take("|") {
            patterns.push(inner.range(MATCH)?);
        }
        inner.need("=>", MATCH)?;
        let body = match inner.take_group('{') {
            Some(block) => T::block(block, report, depth + 1)?,
            None => vec![T::single(&mut inner, report, depth + 1)?],
        };
        inner.take(",");
        arms.push((patterns, body));
    }
    Ok(Choice::Match { field, arms })
}

pub(super) fn statements(cursor: Cursor, report: &mut Report, depth: usize) -> Vec<Statement> {
    let mut statements = Vec::new();
    cursor.each(&KEYWORDS, report, |cursor, report| {
        statements.push(statement(cursor, report, depth)?);
        Ok(())
    });
    statements
}

fn statement(cursor: &mut Cursor, report: &mut Report, depth: usize) -> Outcome<Statement> {
    const REGION: &str = "region(row: 0, column: 12) { ... }";
    const USE: &str = "use header(\"Boiler\");";
    const BUDGET: &str = "budget 5 ms on pcf8574 at 100 kHz;";
    if let Some("if" | "match") = cursor.peek_word() {
        return Ok(Statement::Choice(choice(cursor, report, depth)?));
    }
    if !matches!(cursor.peek(), Some(Kind::Word(_))) {
        return Err(cursor.expected("`row`", like("row \"Hello\";")));
    }
    let keyword = cursor.name("")?;
    let statement = match keyword.text.as_str() {
        "row" => Statement::Row(keyword.span, pieces(cursor, report, depth)?),
        "region" => {
            let call = cursor.arguments(keyword, REGION)?;
            return Ok(Statement::Region(
                call,
                statements(cursor.group('{', REGION)?, report, depth + 1),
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
