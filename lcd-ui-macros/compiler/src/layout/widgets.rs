//! Lays out the widgets of a row.

pub(super) mod bars;
mod big;
mod moving;

use lcd_ui_core::format::flag;
pub(super) use moving::scrolling;

use super::nodes::{Cell, Draw};
use super::{Layout, Strip};
use crate::base::diagnostic::Outcome;
use crate::model::widgets::{Kind, Widget};

/// The cells that a widget may fill: its share of the row, down to the bottom of the area.
#[derive(Clone, Copy, Debug)]
pub(super) struct Room {
    pub(super) width: usize,
    pub(super) height: usize,
}

impl Layout<'_, '_> {
    pub(super) fn widget(&mut self, widget: &Widget, room: Room) -> Outcome<Strip> {
        let (name, span, width) = (widget.name, widget.span, widget.width.unwrap_or(room.width));
        self.grow(0, span)?;
        let strip = match widget.kind {
            Kind::Fill(None) => Ok(Strip::blank(width)),
            Kind::Fill(Some(ref text)) => self.static_text(text).map(|pattern| {
                Strip::cells(text.span(), pattern.into_iter().cycle().take(width).collect())
            }),
            Kind::Bar(ref gauge) => bars::bar(self, gauge, width, span),
            Kind::CenterBar(ref gauge) => bars::center_bar(self, gauge, width, span),
            Kind::Columns { ref gauge, count, rows } => {
                bars::columns(self, gauge, (count, rows), name, span)
            }
            Kind::Big { ref text, rows, blinks } => {
                // No cursor can stand under a big digit, and its padding is a blank one.
                let outer = (self.focus.take(), std::mem::take(&mut self.is_tight));
                let strip = big::big(self, text, rows, blinks, span);
                (self.focus, self.is_tight) = outer;
                strip
            }
            Kind::Marquee { ref text, period } => moving::marquee(self, text, width, period),
            Kind::Wrap { ref text, rows, is_centered, ref turns } => {
                let room = Room { width, height: rows.unwrap_or(room.height) };
                let alignment = if is_centered { flag::CENTER } else { flag::LEFT };
                moving::wrap(self, text, room, alignment, turns.as_ref())
            }
            Kind::Spinner { ref frames, period } => {
                moving::spinner(self, frames.as_ref(), period, span)
            }
            Kind::Canvas { ref field, columns, rows } => self.offset(field, span).map(|first| {
                let mut strip = Strip::blank(0);
                for index in 0..columns * rows {
                    let (cell, offset) = (self.drawn_cell(name), first + 8 * index as u8);
                    let load = Strip::op(span, Draw::Canvas { offset }, (0, 0), &[cell]);
                    for part in [load, Strip::cells(span, vec![cell])] {
                        strip.put(index / columns, index % columns, part);
                    }
                }
                strip
            }),
        };
        let strip = match &widget.kind {
            Kind::Bar(gauge) | Kind::CenterBar(gauge) | Kind::Columns { gauge, .. } => {
                self.either(&gauge.is_present, [strip?, Strip::blank(0)], flag::LEFT, span)
            }
            _ => strip,
        };
        self.counted(strip)
    }

    /// A slot whose dots a widget works out at run time.
    fn drawn_cell(&mut self, widget: &str) -> Cell {
        let shape = self.glyphs.drawn();
        self.glyphs.tile(shape, || format!("a `{widget}`"))
    }
}
