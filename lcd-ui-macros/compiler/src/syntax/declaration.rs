//! Parses the declarations of a block.

use super::cursor::{Cursor, like};
use super::layout::{Place, statements};
use super::{
    Art, Constant, Display, Enum, Field, Glyph, Head, Menu, Name, Part, Rom, Screen, Source,
};
use crate::base::diagnostic::{Fault, Outcome, Report};

pub(crate) const KEYWORDS: [&str; 11] = [
    "display",
    "rom",
    "languages",
    "glyph",
    "enum",
    "part",
    "screen",
    "transition",
    "menu",
    "const",
    "include",
];

/// Adds a declaration to the source. With a `home`, the block of that module declares its types.
pub(super) fn declaration(
    keyword: &Name,
    mut head: Head,
    home: Option<&syn::Path>,
    cursor: &mut Cursor,
    source: &mut Source,
    report: &mut Report,
) -> Outcome<()> {
    let mut left_out = Source::default();
    let is_elsewhere = home.is_some() && matches!(keyword.text.as_str(), "menu" | "transition");
    let source = if head.is_off || is_elsewhere { &mut left_out } else { source };
    let name = match keyword.text.as_str() {
        "languages" => {
            let languages =
                variants(cursor, None, "languages Language { English, German = \"de.po\" }")?;
            let name = languages.name.clone();
            source.languages.push(languages);
            name
        }
        "enum" => {
            let declared =
                variants(cursor, Some(&mut head), "enum Mode { Off, Eco = \"Economy\" }")?;
            let name = declared.name.clone();
            source.enums.push(declared);
            name
        }
        "const" => {
            let constant = constant(cursor, report)?;
            let name = constant.name.clone();
            if constant.within.is_some() {
                report.check(head.only_cfg(name.span, "a name for the crate's constant"));
            }
            source.constants.push(constant);
            name
        }
        "screen" => {
            const EXAMPLE: &str = "screen Home(count: u16) { ... }";
            let (name, fields) = (cursor.name(EXAMPLE)?, fields(cursor, report));
            let body = statements(cursor.group('{', EXAMPLE)?, Place::Screen, report, 0);
            match home {
                Some(_) => source.shared_screens.push(name.clone()),
                None => source.screens.push(Screen { name: name.clone(), fields, body }),
            }
            name
        }
        "menu" => {
            const EXAMPLE: &str = "menu Settings { ... }";
            let (name, inputs) = (cursor.name(EXAMPLE)?, fields(cursor, report));
            let body = statements(cursor.group('{', EXAMPLE)?, Place::Menu, report, 0);
            source.menus.push(Menu { name: name.clone(), inputs, body });
            name
        }
        _ => {
            untyped(keyword, cursor, source, report)?;
            report.check(head.only_cfg(keyword.span, &format!("a `{}`", keyword.text)));
            return Ok(());
        }
    };
    if head.path.is_some() {
        report.check(head.only_cfg(name.span, "a list of the crate's own enum"));
    } else if keyword.text != "menu" {
        report.check(head.no_targets());
    }
    if let Some(home) = home.filter(|_| head.path.is_none()) {
        let own =
            cursor.rust(name.span, "enum Mode { ... }", |input| input.parse::<syn::Ident>())?;
        (head.path, head.is_shared) = (Some(syn::parse_quote!(#home::#own)), true);
    }
    cursor.keep(head, name.span);
    Ok(())
}

/// A declaration that becomes nothing in Rust.
fn untyped(
    keyword: &Name,
    cursor: &mut Cursor,
    source: &mut Source,
    report: &mut Report,
) -> Outcome<()> {
    // Each of a block's files may name its display, so that each can be previewed alone.
    let is_again =
        |own: &Name, other: &Name| own.text == other.text && own.span.file != other.span.file;
    match keyword.text.as_str() {
        "display" => {
            let name = cursor.name_or_number("display 16x2;")?;
            let has_kind = cursor.peek_word().is_some_and(|word| !KEYWORDS.contains(&word));
            let kind = has_kind.then(|| cursor.name("")).transpose()?;
            let word = |kind: &Option<Name>| kind.as_ref().map(|kind| kind.text.clone());
            if !source
                .displays
                .iter()
                .take(1)
                .any(|first| is_again(&name, &first.name) && word(&kind) == word(&first.kind))
            {
                source.displays.push(Display { name, kind });
            }
            cursor.end(report);
        }
        "rom" => {
            let rom = rom(cursor, report)?;
            let is_plain = |first: &Rom| first.changes.is_empty() && rom.changes.is_empty();
            if !source
                .roms
                .iter()
                .take(1)
                .any(|first| is_again(&rom.name, &first.name) && is_plain(first))
            {
                source.roms.push(rom);
            }
        }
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
            let body = statements(cursor.group('{', EXAMPLE)?, Place::Part, report, 0);
            source.parts.push(Part { name, parameters, body });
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

fn constant(cursor: &mut Cursor, report: &mut Report) -> Outcome<Constant> {
    const EXAMPLE: &str = "const MOST: u8 = 32;";
    const FOREIGN: &str = "const MOST: u8 = crate::MOST, within: 6..=80;";
    let name = cursor.name(EXAMPLE)?;
    cursor.need(":", EXAMPLE)?;
    let kind = cursor.field_type(0)?;
    cursor.need("=", EXAMPLE)?;
    let mut ahead = *cursor;
    let value = cursor.sum(EXAMPLE)?;
    let path = ahead.path(FOREIGN).ok().filter(|_| ahead.last == cursor.last);
    let within = cursor.take(",").then(|| {
        if !cursor.take_word("within") {
            return Err(cursor.expected("`within`", like(FOREIGN)));
        }
        cursor.need(":", FOREIGN).and_then(|()| cursor.range(FOREIGN))
    });
    let within = within.transpose()?;
    cursor.end(report);
    Ok(Constant { name, kind, value, path, within })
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

/// With a `head`, it may be the crate's own.
fn variants(cursor: &mut Cursor, head: Option<&mut Head>, mut example: &str) -> Outcome<Enum> {
    const FOREIGN: &str = "enum Mode = crate::Mode { Off, Eco }";
    let name = cursor.name(example)?;
    if let Some(head) = head.filter(|_| cursor.take("=")) {
        (head.path, example) = (Some(cursor.path(FOREIGN)?), FOREIGN);
    }
    let variants = cursor.group('{', example)?.list(example, |list| {
        let head = list.head()?;
        let (name, is_off, mut values) = (list.name(example)?, head.is_off, Vec::new());
        if list.take("=") {
            values.push(list.sum(example)?);
            values.extend(
                (!list.is_empty() && !list.is_at(",")).then(|| list.atom(example)).transpose()?,
            );
        }
        list.keep(head, name.span);
        Ok((!is_off).then_some((name, values)))
    })?;
    Ok(Enum { name, variants: variants.into_iter().flatten().collect() })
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
        let outcome = inner.head().and_then(|head| {
            let mut field = Field { name: inner.name(EXAMPLE)?, kind: None, sample: None };
            let outcome = (|| {
                inner.need(":", EXAMPLE)?;
                field.kind = Some(inner.field_type(0)?);
                field.sample = inner.take("=").then(|| inner.sum(EXAMPLE)).transpose()?;
                if inner.is_empty() { Ok(()) } else { inner.need(",", EXAMPLE) }
            })();
            if !head.is_off {
                inner.keep(head, field.name.span);
                fields.push(field);
            }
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
