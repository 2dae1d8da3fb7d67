//! Digits that are two or four rows high.

use std::collections::BTreeSet;

use lcd_ui_core::format::{BIG_ROW, BIG_WIDE, flag};

use crate::base::diagnostic::{Outcome, Span, fail};
use crate::layout::glyphs::{Shape, dots};
use crate::layout::nodes::{Cell, Draw, Kind, Node, Op, Selector};
use crate::layout::{Layout, Strip};
use crate::model::shown::Style;
use crate::model::text::Text;

// Each of `BIG_WIDE`, then the point and the colon. `#` is a full cell, `^` its top, `_` its
// bottom, `=` both, and `o` a dot.
const TWO_ROWS: [&str; 2] = [
    "#^#|^# |==#|==#|#_#|#==|#==|^^#|#=#|#=#|___|_#_|   |===| |o",
    "#_#|_#_|#__|__#|  #|__#|#_#|  #|#_#|__#|   | ^ |   |===|_|o",
];
const FOUR_ROWS: [&str; 4] = [
    "#^#|_# |^^#|^^#|# #|#^^|#^^|^^#|#^#|#^#|   |   |   |^^^| | ",
    "# #| # |__#|__#|#_#|#__|#__|  #|#_#|#_#|___|_#_|   |^^^| |^",
    "# #| # |#  |  #|  #|  #|# #|  #|# #|  #|   | ^ |   |^^^| |_",
    "#_#|_#_|#__|__#|  #|__#|#_#|  #|#_#|__#|   |   |   |^^^|_| ",
];
const COLON_MS: u16 = 500;

pub(super) fn big(
    layout: &mut Layout,
    text: &Text,
    rows: usize,
    blinks: bool,
    span: Span,
) -> Outcome<Strip> {
    let mut small = layout.text(text)?;
    let art: &[&str] = if rows == 4 { &FOUR_ROWS } else { &TWO_ROWS };
    let mut marks = vec![b'0'; small.width];
    find_marks(&small.nodes, &mut marks, text.span())?;
    let usual = marks.iter().fold(Pen::default(), |pen, &mark| pen.write(mark)).width;
    let pens = write(&small.nodes, BTreeSet::from([Pen::default()]));
    let width = pens.iter().map(|pen| pen.inked).fold(usual, usize::max);

    // A point or a colon that is never shown takes no slot.
    let is_used = |index: usize| {
        let mark = index.checked_sub(BIG_WIDE.len()).map(|mark| b".:"[mark]);
        mark.is_none_or(|mark| marks.contains(&mark) || has(&small.nodes, mark))
    };
    let mut font = Vec::new();
    for row in art {
        let start = font.len();
        for (index, marks) in row.split('|').enumerate() {
            if is_used(index) {
                font.extend(marks.chars().map(|mark| segment(layout, mark, art.len())));
            }
            font.resize(start + 3 * (index + 1), Cell::BLANK);
        }
        font.resize(start + usize::from(BIG_ROW), Cell::BLANK);
    }
    let big = Draw::Big { length: small.width as u8, colon_period: blinks.then_some(COLON_MS) };
    // Padding must be written in each frame, or the last frame's strokes would be read as text.
    let mut is_padding = vec![true; small.width];
    small.nodes.iter().for_each(|node| node.each_cell(&mut |_, column| is_padding[column] = false));
    for column in (0..is_padding.len()).filter(|&column| is_padding[column]) {
        small.put(0, column, Strip::cells(span, vec![Cell::BLANK]));
    }
    small.put(0, 0, Strip::op(span, big, (width, rows), &font));
    Ok(Strip::branch(span, Selector::Always, vec![small], flag::LEFT))
}

/// How far big text has come, after some cells of the small text.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Pen {
    cells: usize,
    width: usize,
    /// The width without the blanks at its end.
    inked: usize,
    needs_gap: bool,
}

impl Pen {
    fn write(self, code: u8) -> Self {
        let is_narrow = matches!(code, b'.' | b':');
        let width = self.width + if is_narrow { 1 } else { 3 + usize::from(self.needs_gap) };
        let inked = if code == b' ' { self.inked } else { width };
        Self { cells: self.cells + 1, width, inked, needs_gap: !is_narrow }
    }
}

/// Where the pens can be after these nodes, whichever of their arms show.
fn write(nodes: &[Node], mut pens: BTreeSet<Pen>) -> BTreeSet<Pen> {
    for node in nodes {
        let codes: Vec<u8> = match &node.kind {
            Kind::Cells(cells) => cells.iter().map(|cell| cell.code()).collect(),
            // An overflow has no point, and the runtime makes up for that with one `#` fewer.
            Kind::Op(number) => {
                let point = point_of(number);
                (0..number.width).map(|at| if point == Some(at) { b'.' } else { b'0' }).collect()
            }
            Kind::Branch(_, arms) => {
                pens = arms.iter().flat_map(|arm| write(arm, pens.clone())).collect();
                continue;
            }
        };
        let go_on = |pen: Pen| {
            let blanks = (pen.cells..node.column).map(|_| b' ');
            blanks.chain(codes.iter().copied()).fold(pen, Pen::write)
        };
        pens = pens.into_iter().map(go_on).collect();
    }
    pens
}

/// The cell of a number's point, when the number fills its field.
fn point_of(number: &Op) -> Option<usize> {
    let Draw::Number { point: places @ 1.., .. } = number.draws else { return None };
    Some(number.width - 1 - usize::from(places))
}

/// Whether any arm of these nodes writes a code, or pads with it.
fn has(nodes: &[Node], code: u8) -> bool {
    nodes.iter().any(|node| match &node.kind {
        Kind::Branch(_, arms) => arms.iter().any(|arm| has(arm, code)),
        Kind::Op(number) if code == b'.' && point_of(number).is_some() => true,
        _ => node.cells().any(|cell| cell == Cell::Code(code)),
    })
}

/// Notes where the small text has a point or a colon, and refuses what has no big form.
fn find_marks(nodes: &[Node], marks: &mut [u8], span: Span) -> Outcome<()> {
    let refuse = || {
        fail(
            span,
            "big text can have only digits, spaces and `+-.:`",
            "show decimal numbers and times, and put any unit beside them",
        )
    };
    for node in nodes {
        let is_big = |cell: Cell| matches!(cell, Cell::Code(code) if code == b'.' || code == b':' || BIG_WIDE.contains(char::from(code)));
        if !node.cells().all(is_big) || node.row > 0 {
            return refuse();
        }
        match &node.kind {
            Kind::Cells(cells) => marks[node.column..]
                .iter_mut()
                .zip(cells)
                .for_each(|(mark, cell)| *mark = cell.code()),
            Kind::Branch(_, arms) => {
                arms.iter().try_for_each(|arm| find_marks(arm, marks, span))?
            }
            Kind::Op(number) => {
                let has_separator = number.cells.len() > 1;
                if has_separator
                    || !matches!(number.draws, Draw::Number { style, .. } if !matches!(style, Style::Radix(_)))
                {
                    return refuse();
                }
                if let Some(point) = point_of(number) {
                    marks[node.column + point] = b'.';
                }
            }
        }
    }
    Ok(())
}

fn segment(layout: &mut Layout, mark: char, rows: usize) -> Cell {
    let stroke = if rows == 2 { 3 } else { 4 };
    let lit = |top: u8, bottom: u8| {
        dots((0..8).map(|row| if row < top || row >= 8 - bottom { 0x1F } else { 0 }))
    };
    let dots = match mark {
        '#' => return layout.full_cell(),
        '^' => lit(stroke, 0),
        '_' => lit(0, stroke),
        '=' => lit(stroke, 2),
        'o' => match layout.model.display.charset.code('·') {
            Some(code) => return Cell::Code(code),
            None => dots([0, 0, 0, 0x0E, 0x0E]),
        },
        _ => return Cell::BLANK,
    };
    layout.glyphs.tile(Shape::Still(dots), || "the strokes of `big` digits".into())
}
