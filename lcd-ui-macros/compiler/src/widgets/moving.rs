//! Text that moves: marquees, pages and spinners.

use std::collections::BTreeMap;

use lcd_ui_core::format::{flag, op};

use super::Room;
use crate::arguments::Arguments;
use crate::block::{Shape, dots};
use crate::diagnostic::{Outcome, Span, count, fail};
use crate::layout::{Layout, Strip};
use crate::limits;
use crate::nodes::{Cell, Kind, Node, Operand, Selector};
use crate::syntax::Value;
use crate::types::Type;

pub(crate) const SCROLL_MS: u16 = 300;
const SPIN_MS: u16 = 150;
/// A line that turns. It is drawn, since no ROM has `\` together with the rest.
const SPINNER: [[u8; 6]; 4] =
    [[0, 4, 4, 4, 4, 4], [0, 1, 2, 4, 8, 16], [0, 0, 0, 31, 0, 0], [0, 16, 8, 4, 2, 1]];

/// The index of the `str` field that a value names, or `None` if it is a string.
fn string_index(layout: &Layout, text: &Value) -> Outcome<Option<u8>> {
    if text.word().is_none() {
        return Ok(None);
    }
    let field = layout.field(&text.name("field")?)?;
    match field.kind {
        Type::Str => Ok(Some(field.offset as u8)),
        _ => Err(field.mismatch(text.span, "is not text", "give a `str` field, or a string")),
    }
}

pub(super) fn marquee(
    layout: &mut Layout,
    arguments: &Arguments,
    Room { width, .. }: Room,
) -> Outcome<Strip> {
    let text = arguments.need("text")?;
    let period = arguments.period("every")?.unwrap_or(SCROLL_MS);
    let Some(index) = string_index(layout, text)? else {
        return scrolling(layout.static_text(&text.text()?)?, width, period, text.span);
    };
    let [low, high] = period.to_le_bytes();
    Ok(Strip::op(
        text.span,
        op::MARQUEE_STRING,
        (width, 1),
        vec![Operand::Map, Operand::Bytes(vec![index, width as u8, low, high])],
    ))
}

/// The index of each `str` field that scrolls or turns its pages by the clock, in any arm, and the
/// narrowest place in which it does.
pub(crate) fn moving_strings(nodes: &[Node]) -> BTreeMap<u8, u8> {
    let mut strings = BTreeMap::new();
    let mut pending = Vec::from_iter(nodes);
    while let Some(node) = pending.pop() {
        let (code, bytes) = match &node.kind {
            Kind::Op(text) => match &text.operands[..] {
                [Operand::Map, Operand::Bytes(bytes)] => (text.code, bytes),
                _ => continue,
            },
            Kind::Branch(_, arms) => {
                pending.extend(arms.iter().flatten());
                continue;
            }
            Kind::Cells(_) => continue,
        };
        if code == op::MARQUEE_STRING || code == op::WRAP && bytes[4..6] != [0, 0] {
            let width = strings.entry(bytes[0]).or_insert(u8::MAX);
            *width = bytes[1].min(*width);
        }
    }
    strings
}

/// Cells that scroll round if they are more than `width`.
pub(crate) fn scrolling(cells: Vec<Cell>, width: usize, period: u16, span: Span) -> Outcome<Strip> {
    if cells.len() <= width {
        return Ok(Strip::cells(span, cells).widened(width, flag::LEFT));
    }
    let Ok(length) = u8::try_from(cells.len()) else {
        return fail(
            span,
            format!("this text is {} too long to scroll", count(cells.len() - 255, "cell")),
            "shorten it to 255, or show it with `wrap`",
        );
    };
    let [low, high] = period.to_le_bytes();
    Ok(Strip::op(
        span,
        op::MARQUEE,
        (width, 1),
        vec![Operand::Bytes(vec![width as u8, low, high, length]), Operand::Cells(cells)],
    ))
}

pub(super) fn wrap(layout: &mut Layout, arguments: &Arguments, room: Room) -> Outcome<Strip> {
    let (text, width) = (arguments.need("text")?, room.width);
    let height = arguments.count("rows", 1..=4)?.unwrap_or(room.height);
    let alignment = if arguments.flag("center")? { flag::CENTER } else { flag::LEFT };
    let (period, page) = (arguments.period("every")?, page_offset(layout, arguments)?);
    if let (Some(_), Some(page)) = (period, arguments.get("page")) {
        return fail(page.span, "pages turn by `every` or by `page`, not both", "remove one");
    }
    if let Some(index) = string_index(layout, text)? {
        let [low, high] = period.unwrap_or(0).to_le_bytes();
        let bytes =
            vec![index, width as u8, height as u8, alignment, low, high, page.unwrap_or(u8::MAX)];
        return Ok(Strip::op(
            text.span,
            op::WRAP,
            (width, height),
            vec![Operand::Map, Operand::Bytes(bytes)],
        ));
    }

    let paragraphs = layout.paragraphs(&text.text()?)?;
    let is_mark = |cell: Cell| layout.block.charset.is_voicing_mark(cell);
    let lines: Vec<_> =
        paragraphs.iter().flat_map(|paragraph| lines(paragraph, width, is_mark)).collect();
    let mut pages: Vec<_> = (lines.chunks(height))
        .map(|lines| {
            let mut page = Strip { height, ..Strip::blank(width) };
            for (row, line) in lines.iter().enumerate() {
                page.put(row, 0, Strip::cells(text.span, line.to_vec()).widened(width, alignment));
            }
            page
        })
        .collect();
    match period.map(Selector::Clock).or(page.map(Selector::Byte)) {
        _ if pages.len() == 1 => Ok(pages.remove(0)),
        Some(selector) if pages.len() <= limits::ARMS => {
            let mut strip = Strip::op(
                text.span,
                op::PAGES,
                (0, 0),
                vec![Operand::Bytes(vec![pages.len() as u8])],
            );
            strip.push(Strip::branch(text.span, selector, pages, flag::LEFT));
            Ok(strip)
        }
        Some(_) => fail(
            text.span,
            format!("this text has {} pages", pages.len()),
            format!("shorten it to {}", limits::ARMS),
        ),
        None => {
            let message = format!("this text is {} too long", count(lines.len() - height, "row"));
            fail(
                text.span,
                message,
                "shorten it, or turn its pages with `every: 2 s` or `page: field`",
            )
        }
    }
}

fn page_offset(layout: &Layout, arguments: &Arguments) -> Outcome<Option<u8>> {
    let Some(page) = arguments.get("page") else { return Ok(None) };
    let field = layout.field(&page.name("field")?)?;
    match field.kind {
        Type::Integer(integer) if integer.name == "u8" => field.operand(page.span).map(Some),
        _ => Err(field.mismatch(page.span, "cannot number pages", "make it a `u8`")),
    }
}

/// Breaks at the last space that fits, else inside a word, but never before a voicing mark.
fn lines(mut rest: &[Cell], width: usize, is_mark: impl Fn(Cell) -> bool) -> Vec<&[Cell]> {
    let is_ink = |cell: &Cell| *cell != Cell::BLANK;
    let mut lines = Vec::new();
    loop {
        let inside_word = || width - usize::from(width > 1 && is_mark(rest[width]));
        let end = match rest.get(..=width) {
            Some(head) => head.iter().rposition(|cell| !is_ink(cell)).unwrap_or_else(inside_word),
            None => rest.len(),
        };
        let (line, after) = rest.split_at(end);
        lines.push(&line[..line.iter().rposition(is_ink).map_or(0, |last| last + 1)]);
        match after.iter().position(is_ink) {
            Some(start) => rest = &after[start..],
            None => return lines,
        }
    }
}

pub(super) fn spinner(layout: &mut Layout, arguments: &Arguments, _: Room) -> Outcome<Strip> {
    let (period, span) = (arguments.period("every")?.unwrap_or(SPIN_MS), arguments.span());
    let Some(text) = arguments.get("text") else {
        let cell = layout
            .block
            .tile(Shape::Frames(period, SPINNER.map(dots).into()), || "a `spinner`".into());
        return Ok(Strip::cells(span, vec![cell]));
    };
    let frames = layout.verbatim(&text.text()?.text, text.span)?.static_cells().unwrap_or_default();
    if !(2..=limits::ARMS).contains(&frames.len()) {
        return fail(
            text.span,
            format!("a spinner has from 2 to {} frames", limits::ARMS),
            "write one character for each, like \".oOo\"",
        );
    }
    let arms = frames.into_iter().map(|cell| Strip::cells(span, vec![cell])).collect();
    Ok(Strip::branch(span, Selector::Clock(period), arms, flag::LEFT))
}
