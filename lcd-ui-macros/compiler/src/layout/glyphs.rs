//! Everything that needs a glyph slot, each kept once.

use std::cell::OnceCell;
use std::collections::HashMap;

use lcd_ui_core::sheet::Dots;

use super::nodes::Cell;
use crate::base::font;
use crate::model::Display;
use crate::model::pictures::{Bitmap, Picture};

/// What a slot holds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Still(Dots),
    /// A period in milliseconds, and what is shown in turn.
    Frames(u16, Vec<Dots>),
    /// Dots that a widget works out at run time. The number tells one widget from another.
    Drawn(usize),
}

pub(crate) struct Glyphs<'m> {
    pub(crate) display: &'m Display,
    /// Each shape, and its first user as an error names it.
    shapes: Vec<(Shape, String)>,
    ids: HashMap<Shape, usize>,
    /// The character of each of the ROM's codes, once it has been looked for.
    characters: Vec<OnceCell<Option<char>>>,
}

impl<'m> Glyphs<'m> {
    pub(super) fn new(display: &'m Display) -> Self {
        Self {
            display,
            shapes: Vec::new(),
            ids: HashMap::new(),
            characters: vec![OnceCell::new(); 256],
        }
    }

    /// The cell that shows a shape. One that the ROM has needs no slot.
    pub(super) fn tile(&mut self, shape: Shape, user: impl FnOnce() -> String) -> Cell {
        if let Shape::Still(dots) = &shape
            && let Some(code) = self.display.charset.code_with_dots(dots)
        {
            return Cell::Code(code);
        }
        let id = *self.ids.entry(shape).or_insert_with_key(|shape| {
            self.shapes.push((shape.clone(), user()));
            self.shapes.len() - 1
        });
        Cell::Glyph { id, code: 0 }
    }

    /// The cells that show a character: from the ROM, or else from the built-in font.
    pub(super) fn cells(&mut self, character: char) -> Option<Vec<Cell>> {
        if let Some(codes) = self.display.charset.codes(character) {
            return Some(codes.into_iter().map(Cell::Code).collect());
        }
        let dots = font::letter_beside(self.display.module.rom(), character)?;
        Some(vec![self.tile(Shape::Still(dots), || format!("the character `{character}`"))])
    }

    /// The rows of cells that a picture is cut into.
    pub(super) fn tiles(&mut self, picture: &Picture, name: &str) -> Vec<Vec<Cell>> {
        let (width, height) = picture.size();
        let cell_height = if self.display.geometry().is_tall() { height } else { 8 };
        let mut tile = |row: usize, column: usize| {
            let cut = |frame: &Bitmap| {
                let rows = frame[row * cell_height..][..cell_height].iter();
                dots(rows.map(|row| {
                    row[column * 5..][..5].iter().fold(0, |bits, &lit| bits << 1 | u8::from(lit))
                }))
            };
            let frames: Vec<_> = picture.frames.iter().map(cut).collect();
            let shape = match frames.iter().all(|frame| *frame == frames[0]) {
                true => Shape::Still(frames[0]),
                false => Shape::Frames(picture.period, frames),
            };
            self.tile(shape, || format!("the glyph `{name}`"))
        };
        (0..height / cell_height)
            .map(|row| (0..width / 5).map(|column| tile(row, column)).collect())
            .collect()
    }

    /// The character that a cell shows. Of those that look alike, it is one that is a column wide.
    pub(super) fn character_of(&self, cell: Cell) -> Option<char> {
        match cell {
            Cell::Code(code) => *self.characters[usize::from(code)]
                .get_or_init(|| self.display.charset.character(code)),
            Cell::Glyph { id, .. } => match self.shape(id) {
                Shape::Still(dots) => font::letter_with_dots(dots),
                _ => None,
            },
        }
    }

    pub(super) fn is_voicing_mark(&self, cell: Cell) -> bool {
        matches!(cell, Cell::Code(code) if self.display.charset.is_voicing_mark(code))
    }

    /// A shape that is like no other.
    pub(crate) fn drawn(&self) -> Shape {
        Shape::Drawn(self.shapes.len())
    }

    pub(crate) fn shape(&self, id: usize) -> &Shape {
        &self.shapes[id].0
    }

    pub(crate) fn user(&self, id: usize) -> &str {
        &self.shapes[id].1
    }
}

/// A cell's dots, from its top rows.
pub(crate) fn dots(rows: impl IntoIterator<Item = u8>) -> Dots {
    let mut dots = Dots::default();
    dots.iter_mut().zip(rows).for_each(|(dots, row)| *dots = row);
    dots
}
