//! Parses the declarations of a block.

use super::cursor::{Cursor, like};
use super::layout::statements;
use super::{Art, Call, Display, Entry, Enum, Field, Glyph, Menu, Name, Part, Rom, Screen, Source};
use crate::base::diagnostic::{Fault, Outcome, Report, Span, fail};
use crate::base::limits;
use crate::syntax::tokens::{Kind, Token};

const KEYWORDS: [&str; 9] =
    ["display", "rom", "languages", "glyph", "enum", "part", "screen", "transition", "menu"];

pub(crate) fn parse(tokens: &[Token], report: &mut Report) -> Source {
    let mut source = Source::default();
    super::tested::find_tested(tokens, false, &mut source.tested);
    let mut declarations = 0;
    Cursor::new(tokens, Span::default()).each(&KEYWORDS, report, |cursor, report| {
        let keyword = cursor.name("screen Home { ... }")?;
        declarations += 1;
        let screens = source.screens.len()
            + source.menus.len()
            + usize::from(matches!(&*keyword.text, "screen" | "menu"));
        for (count, most, what) in [
            (screens, limits::SCREENS, "screens"),
            (declarations, limits::DECLARATIONS, "declarations"),
        ] {
            if count > most {
                *cursor = Cursor::new(&[], keyword.span);
                source = Source { broken: ["display".into()].into(), ..Source::default() };
                return fail(
                    keyword.span,
                    format!("a block can have at most {most} {what}"),
                    "split it into several blocks",
                );
            }
        }
        let name = cursor.peek_word().unwrap_or_default();
        let outcome = declaration(&keyword, cursor, &mut source, report);
        if outcome.is_err() {
            source.broken.extend([name.into(), keyword.text]);
        }
        outcome
    });
    source
}

fn declaration(
    keyword: &Name,
    cursor: &mut Cursor,
    source: &mut Source,
    report: &mut Report,
) -> Outcome<()> {
    match keyword.text.as_str() {
        "display" => {
            let name = cursor.name_or_number("display 16x2;")?;
            let has_kind = cursor.peek_word().is_some_and(|word| !KEYWORDS.contains(&word));
            let kind = has_kind.then(|| cursor.name("")).transpose()?;
            source.displays.push(Display { name, kind });
            cursor.end(report);
        }
        "rom" => source.roms.push(rom(cursor, report)?),
        "languages" => source
            .languages
            .push(variants(cursor, "languages Language { English, German = \"de.po\" }")?),
        "enum" => source.enums.push(variants(cursor, "enum Mode { Off, Eco = \"Economy\" }")?),
        "glyph" => {
            let name = cursor.name("glyph bell { ... }")?;
            source.glyphs.push(Glyph { name, art: art(cursor, report)? });
        }
        "part" => {
            const EXAMPLE: &str = "part header(title) { ... }";
            let name = cursor.name(EXAMPLE)?;
            let parameters =
                cursor.take_group('(').map(|inner| inner.list(EXAMPLE, |list| list.name(EXAMPLE)));
            let parameters = parameters.transpose()?.unwrap_or_default();
            let body = statements(cursor.group('{', EXAMPLE)?, report, 0);
            source.parts.push(Part { name, parameters, body });
        }
        "screen" => {
            const EXAMPLE: &str = "screen Home(count: u16) { ... }";
            let (name, fields) = (cursor.name(EXAMPLE)?, fields(cursor, report));
            let body = statements(cursor.group('{', EXAMPLE)?, report, 0);
            source.screens.push(Screen { name, fields, body });
        }
        "menu" => {
            const EXAMPLE: &str = "menu Settings { ... }";
            let (name, inputs) = (cursor.name(EXAMPLE)?, fields(cursor, report));
            let entries = entries(cursor.group('{', EXAMPLE)?, report);
            source.menus.push(Menu { name, inputs, entries });
        }
        "transition" => {
            const EXAMPLE: &str = "transition Home -> Alarm;";
            let from = cursor.name(EXAMPLE)?;
            let both_ways = cursor.take("<");
            cursor.need("->", EXAMPLE)?;
            let to = cursor.name(EXAMPLE)?;
            source.transitions.extend(both_ways.then(|| (to.clone(), from.clone())));
            source.transitions.push((from, to));
            cursor.end(report);
        }
        other => return Err(Fault::unknown(keyword.span, "declaration", other, KEYWORDS)),
    }
    Ok(())
}

fn rom(cursor: &mut Cursor, report: &mut Report) -> Outcome<Rom> {
    const EXAMPLE: &str = "rom A00 { 0x80 = \"ÇüÉ\", 0x5C = none }";
    let name = cursor.name("rom A02;")?;
    let Some(inner) = cursor.take_group('{') else {
        cursor.end(report);
        return Ok(Rom { name, changes: Vec::new() });
    };
    let changes = inner.list(EXAMPLE, |list| {
        let codes = list.range(EXAMPLE)?;
        list.need("=", EXAMPLE)?;
        Ok((codes, list.atom(EXAMPLE)?))
    })?;
    Ok(Rom { name, changes })
}

fn variants(cursor: &mut Cursor, example: &str) -> Outcome<Enum> {
    let name = cursor.name(example)?;
    let variants = cursor.group('{', example)?.list(example, |list| {
        let name = list.name(example)?;
        let text = list
            .take("=")
            .then(|| list.take_text().ok_or_else(|| list.expected("a string", like(example))));
        Ok((name, text.transpose()?))
    })?;
    Ok(Enum { name, variants })
}

fn art(cursor: &mut Cursor, report: &mut Report) -> Outcome<Art> {
    const FRAMES: &str = "glyph fan every 200 ms { { ... } { ... } }";
    if cursor.take("=") {
        let value = cursor.atom("glyph back = mirror(forward);")?;
        cursor.end(report);
        return Ok(Art::Derived(value));
    }
    if !cursor.take_word("every") {
        return art_rows(cursor.group('{', "glyph bell { \"..#..\" ... }")?);
    }
    let period = cursor.atom(FRAMES)?;
    let mut inner = cursor.group('{', FRAMES)?;
    let mut frames = Vec::new();
    while !inner.is_empty() {
        let span = inner.span();
        frames.push(match inner.take_group('{') {
            Some(rows) => (span, art_rows(rows)?),
            None => (span, Art::Derived(inner.atom(FRAMES)?)),
        });
        inner.take(",");
    }
    Ok(Art::Frames(period, frames))
}

fn art_rows(mut cursor: Cursor) -> Outcome<Art> {
    let mut rows = Vec::new();
    while !cursor.is_empty() {
        rows.push(
            cursor
                .take_text()
                .ok_or_else(|| cursor.expected("a row of dots", like("\"..#..\"")))?,
        );
        let _ = cursor.take(",") || cursor.take(";");
    }
    Ok(Art::Rows(rows))
}

/// A field whose type cannot be read is kept, so that using it is no second error.
fn fields(cursor: &mut Cursor, report: &mut Report) -> Vec<Field> {
    const EXAMPLE: &str = "(count: u16, name: str = \"Ada\")";
    let mut fields = Vec::new();
    let Some(mut inner) = cursor.take_group('(') else { return fields };
    while !inner.is_empty() && !report.is_full() {
        let outcome = inner.name(EXAMPLE).and_then(|name| {
            let mut field = Field { name, kind: None, sample: None };
            let outcome = (|| {
                inner.need(":", EXAMPLE)?;
                field.kind = Some(inner.field_type()?);
                field.sample = inner.take("=").then(|| inner.atom(EXAMPLE)).transpose()?;
                if inner.is_empty() { Ok(()) } else { inner.need(",", EXAMPLE) }
            })();
            fields.push(field);
            outcome
        });
        if report.check(outcome).is_none() {
            while !inner.is_empty() && !inner.take(",") {
                inner.advance();
            }
        }
    }
    fields
}

fn entries(cursor: Cursor, report: &mut Report) -> Vec<Entry> {
    const EXAMPLE: &str = "number day \"Day\": u8 = 21, range: 5..=30;";
    let mut list = Vec::new();
    cursor.each(&[], report, |cursor, report| {
        let name = cursor.name(EXAMPLE)?;
        let mut subjects = Vec::new();
        // Only the first may be a word. A later one starts the next item, after a lost `;`.
        while matches!(cursor.peek(), Some(Kind::Text(_) | Kind::Number(_)))
            || subjects.is_empty() && cursor.peek_word().is_some()
        {
            subjects.push(cursor.atom(EXAMPLE)?);
        }
        let kind = cursor.take(":").then(|| cursor.field_type()).transpose()?;
        let default = cursor.take("=").then(|| cursor.atom(EXAMPLE)).transpose()?;
        let mut arguments = Vec::new();
        while cursor.take(",") {
            arguments.push(cursor.argument(EXAMPLE)?);
            if cursor.is_at("&&") || cursor.is_at("||") {
                return fail(
                    cursor.span(),
                    "a condition tests one field",
                    "work it out in Rust, and pass it in as a `bool` input",
                );
            }
        }
        let children = cursor.take_group('{').map(|inner| entries(inner, report));
        if children.is_none() {
            cursor.end(report);
        }
        list.push(Entry { call: Call { name, arguments }, subjects, kind, default, children });
        Ok(())
    });
    list
}
