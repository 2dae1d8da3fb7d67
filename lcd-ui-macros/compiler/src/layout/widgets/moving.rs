//! Text that moves: marquees, pages and spinners.

use lcd_ui_core::format::flag;

use super::Room;
use crate::base::diagnostic::{Outcome, Span, count, fail};
use crate::base::limits;
use crate::layout::glyphs::{Shape, dots};
use crate::layout::nodes::{Cell, Draw, Selector};
use crate::layout::{Layout, Strip};
use crate::model::text::Text;
use crate::model::widgets::{Prose, Turns};

/// A line that turns. It is drawn, since no ROM has `\` together with the rest.
const SPINNER: [[u8; 6]; 4] =
    [[0, 4, 4, 4, 4, 4], [0, 1, 2, 4, 8, 16], [0, 0, 0, 31, 0, 0], [0, 16, 8, 4, 2, 1]];

pub(super) fn marquee(
    layout: &mut Layout,
    text: &Prose,
    width: usize,
    period: u16,
) -> Outcome<Strip> {
    match text {
        Prose::Text(text) => scrolling(layout.static_text(text)?, width, period, text.span()),
        Prose::Field(field, span) => {
            let index = layout.offset(field, *span)?;
            Ok(Strip::op(*span, Draw::MarqueeString { index, period }, (width, 1), &[]))
        }
    }
}

/// Cells that scroll round if they are more than `width`.
pub(crate) fn scrolling(cells: Vec<Cell>, width: usize, period: u16, span: Span) -> Outcome<Strip> {
    if cells.len() <= width {
        return Ok(Strip::cells(span, cells).widened(width, flag::LEFT));
    }
    if cells.len() > u8::MAX.into() {
        return fail(
            span,
            format!("this text is {} too long to scroll", count(cells.len() - 255, "cell")),
            "shorten it to 255, or show it with `wrap`",
        );
    }
    Ok(Strip::op(span, Draw::Marquee { period }, (width, 1), &cells))
}

pub(super) fn wrap(
    layout: &mut Layout,
    text: &Prose,
    Room { width, height }: Room,
    alignment: u8,
    turns: Option<&Turns>,
) -> Outcome<Strip> {
    let (period, page) = match turns {
        Some(Turns::Clock(period)) => (Some(*period), None),
        Some(Turns::Field(field, span)) => (None, Some(layout.offset(field, *span)?)),
        None => (None, None),
    };
    let (paragraphs, span) = match text {
        Prose::Text(text) => (layout.paragraphs(text)?, text.span()),
        Prose::Field(field, span) => {
            let wrap =
                Draw::Wrap { index: layout.offset(field, *span)?, flags: alignment, period, page };
            return Ok(Strip::op(*span, wrap, (width, height), &[]));
        }
    };
    let is_mark = |cell: Cell| layout.glyphs.is_voicing_mark(cell);
    let lines: Vec<_> =
        paragraphs.iter().flat_map(|paragraph| lines(paragraph, width, is_mark)).collect();
    let mut pages: Vec<_> = (lines.chunks(height))
        .map(|lines| {
            let mut page = Strip { height, ..Strip::blank(width) };
            for (row, line) in lines.iter().enumerate() {
                page.put(row, 0, Strip::cells(span, line.to_vec()).widened(width, alignment));
            }
            page
        })
        .collect();
    match period.map(Selector::Clock).or(page.map(Selector::Byte)) {
        _ if pages.len() == 1 => Ok(pages.remove(0)),
        Some(selector) if pages.len() <= limits::ARMS => {
            let mut strip = Strip::op(span, Draw::Pages(pages.len() as u8), (0, 0), &[]);
            strip.push(Strip::branch(span, selector, pages, flag::LEFT));
            Ok(strip)
        }
        Some(_) => fail(
            span,
            format!("this text has {} pages", pages.len()),
            format!("shorten it to {}", limits::ARMS),
        ),
        None => {
            let message = format!("this text is {} too long", count(lines.len() - height, "row"));
            fail(span, message, "shorten it, or turn its pages with `every: 2 s` or `page: field`")
        }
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

pub(super) fn spinner(
    layout: &mut Layout,
    text: Option<&Text>,
    period: u16,
    span: Span,
) -> Outcome<Strip> {
    let Some(text) = text else {
        let shape = Shape::Frames(period, SPINNER.map(dots).into());
        return Ok(Strip::cells(span, vec![layout.glyphs.tile(shape, || "a `spinner`".into())]));
    };
    let frames = layout.text(text)?.static_cells().unwrap_or_default();
    if !(2..=limits::ARMS).contains(&frames.len()) {
        return fail(
            text.span(),
            format!("a spinner has from 2 to {} frames", limits::ARMS),
            "write one character for each, like \".oOo\"",
        );
    }
    let arms = frames.into_iter().map(|cell| Strip::cells(span, vec![cell])).collect();
    Ok(Strip::branch(span, Selector::Clock(period), arms, flag::LEFT))
}
