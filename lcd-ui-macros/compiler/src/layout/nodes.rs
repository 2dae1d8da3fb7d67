//! A layout once every cell has its place: what the slots are assigned to, and tables written from.

use std::collections::BTreeSet;

use lcd_ui_core::Geometry;
use lcd_ui_core::format::operands::{Amount, Brackets, Cursor, Source};

use super::conditions::Tests;
use crate::base::diagnostic::Span;
use crate::base::limits::{PIECE, Size};
use crate::model::shown::Style;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cell {
    Code(u8),
    /// The code is that of its slot, once it has one.
    Glyph {
        id: usize,
        code: u8,
    },
}

impl Cell {
    pub(crate) const BLANK: Self = Self::Code(lcd_ui_core::planner::BLANK);

    pub(crate) fn code(self) -> u8 {
        let (Self::Code(code) | Self::Glyph { code, .. }) = self;
        code
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) row: usize,
    pub(crate) column: usize,
    pub(crate) span: Span,
    pub(crate) kind: Kind,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Cells(Vec<Cell>),
    Op(Op),
    /// Alternatives, of which one shows.
    Branch(Selector, Vec<Vec<Node>>),
}

/// What is drawn at run time. It writes every cell of its area.
#[derive(Clone, Debug)]
pub(crate) struct Op {
    pub(crate) draws: Draw,
    pub(crate) width: usize,
    pub(crate) height: usize,
    /// The cells that it draws with, as its kind lists them.
    pub(crate) cells: Vec<Cell>,
}

/// An `offset` is among the packed values, and an `index` among the strings.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Draw {
    /// Its cells are the fill, and any separator.
    Number {
        style: Style,
        source: Source,
        flags: u8,
        point: u8,
    },
    Char {
        offset: u8,
    },
    /// Its cell is the fill.
    String {
        index: u8,
        limit: u8,
        flags: u8,
    },
    /// The same for an `ascii` field.
    AsciiString {
        index: u8,
        limit: u8,
        flags: u8,
    },
    /// With a field, it scrolls to keep the cursor in view while that is edited.
    Ascii {
        offset: u8,
        window: Option<u8>,
    },
    /// Its cells are the text.
    Marquee {
        period: u16,
    },
    MarqueeString {
        index: u8,
        period: u16,
    },
    /// Its pages turn by the clock, or by the byte at an offset.
    Wrap {
        index: u8,
        flags: u8,
        period: Option<u16>,
        page: Option<u8>,
    },
    /// It tells how many pages static text has.
    Pages(u8),
    /// Its cells are the full one and the partial one.
    Bar {
        source: Source,
        ends: [Amount; 2],
        leftward: bool,
    },
    /// Its cells are the full one, and then one for each level if they are `shared`, or each column.
    Columns {
        source: Source,
        ends: [Amount; 2],
        shared: bool,
    },
    /// Its cell is the slot that it loads.
    Canvas {
        offset: u8,
    },
    /// It enlarges the `length` cells that are there. Its cells are the font.
    Big {
        length: u8,
        colon_period: Option<u16>,
    },
    Brackets(Brackets),
    Cursor(Cursor),
    /// The display's cursor, with these [bits](lcd_ui_core::format::cursor).
    Point(u8),
    /// It closes up the cells that are there, and aligns them by these flags.
    Tight(u8),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Selector {
    /// The one arm is drawn in every frame, its static cells too.
    Always,
    /// The offset of a byte that is the arm's index.
    Byte(u8),
    /// A source, and the arm for each range of keys. Any other key picks the last.
    Ranges(Source, Vec<(u32, u32, u8)>),
    /// The first arm if a condition holds, and else the second.
    Test(Tests),
    /// The first arm whose condition holds, and else the last.
    Tests(Vec<Tests>),
    /// The offset of a date, whose day of the week is the arm's index.
    Weekday(u8),
    /// The arms take turns of this many milliseconds.
    Clock(u16),
    /// The first arm if a menu's row is in one of these states, else the second.
    State(u8),
    /// The first arm while this field of a menu's row is edited, else the second.
    Focus(u8),
    /// An arm for each of the display's rows that a menu's row can be on.
    Row,
}

impl Node {
    pub(crate) fn new(span: Span, kind: Kind) -> Self {
        Self { row: 0, column: 0, span, kind }
    }

    pub(crate) fn shift(&mut self, rows: usize, columns: usize) {
        (self.row, self.column) = (self.row + rows, self.column + columns);
        if let Kind::Branch(_, arms) = &mut self.kind {
            arms.iter_mut().flatten().for_each(|node| node.shift(rows, columns));
        }
    }

    /// Calls `visit` with the row and column of each cell that it can write.
    pub(crate) fn each_cell(&self, visit: &mut impl FnMut(usize, usize)) {
        let (width, height) = match &self.kind {
            Kind::Cells(cells) => (cells.len(), 1),
            Kind::Op(op) => (op.width, op.height),
            Kind::Branch(_, arms) => {
                return arms.iter().flatten().for_each(|node| node.each_cell(visit));
            }
        };
        for row in self.row..self.row + height {
            (self.column..self.column + width).for_each(|column| visit(row, column));
        }
    }

    pub(crate) fn place(&self, geometry: Geometry) -> u8 {
        place(geometry, self.row, self.column)
    }

    /// A bit for each controller that it draws on.
    pub(crate) fn halves(&self, geometry: Geometry) -> u8 {
        let height = if let Kind::Op(op) = &self.kind { op.height.max(1) } else { 1 };
        let half = |row: usize| 1 << u8::from(geometry.controllers() == 2 && row >= 2);
        half(self.row) | half(self.row + height - 1)
    }

    /// Its own cells, without those of its arms.
    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell> {
        match &self.kind {
            Kind::Cells(cells) | Kind::Op(Op { cells, .. }) => cells.iter().copied(),
            Kind::Branch(..) => [].iter().copied(),
        }
    }

    pub(crate) fn cells_mut(&mut self) -> &mut [Cell] {
        match &mut self.kind {
            Kind::Cells(cells) | Kind::Op(Op { cells, .. }) => cells,
            Kind::Branch(..) => &mut [],
        }
    }
}

/// Adds nodes to their block's size.
pub(crate) fn weigh(nodes: &[Node], size: &Size) {
    for node in nodes {
        size.add(PIECE / 4 + node.cells().count());
        if let Kind::Branch(_, arms) = &node.kind {
            size.add(2 * arms.len());
            arms.iter().for_each(|arm| weigh(arm, size));
        }
    }
}

pub(crate) fn place(geometry: Geometry, row: usize, column: usize) -> u8 {
    geometry.row_start(row as u8) + column as u8
}

/// The places that these nodes can write.
pub(crate) fn area<'a>(
    nodes: impl IntoIterator<Item = &'a Node>,
    geometry: Geometry,
) -> BTreeSet<u8> {
    let mut places = BTreeSet::new();
    for node in nodes {
        node.each_cell(&mut |row, column| _ = places.insert(place(geometry, row, column)));
    }
    places
}
