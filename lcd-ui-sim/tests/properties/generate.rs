//! Makes up screens, and renders them naively: cell by cell, with Rust's own formatting.

use std::fmt;

use fastrand::Rng;
use lcd_ui_sim::Glass;

use crate::clocks::Clocks;
use crate::widgets::{RATIOS, Widget};

const DISPLAYS: [(&str, usize, usize); 8] = [
    ("20x4", 20, 4),
    ("AC_204A", 20, 4),
    ("16x4", 16, 4),
    ("16x2", 16, 2),
    ("40x2", 40, 2),
    ("16x1", 16, 1),
    ("8x2", 8, 2),
    ("40x4", 40, 4),
];
const GLYPHS: usize = 12;

type Art = [u8; 8];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Cell {
    Character(char),
    Dots(Art),
}

#[derive(Clone, Copy)]
pub(crate) enum Field {
    Integer,
    Flag,
    Text,
    Level,
    Trim,
    Decimal,
    Ratio,
    Prose,
    Samples(usize),
    Canvas(usize, usize),
}

pub(crate) enum Value {
    Integer(i32),
    Flag(bool),
    Text(String),
}

impl Field {
    pub(crate) fn any_value(self, rng: &mut Rng) -> Value {
        match self {
            Self::Integer => Value::Integer(rng.i32(..) >> rng.u8(16..32)),
            Self::Level => Value::Integer(rng.i32(-5..110)),
            Self::Flag => Value::Flag(rng.bool()),
            Self::Text => Value::Text(word(rng, 0..9)),
            Self::Trim => Value::Integer(rng.i32(-40..60)),
            Self::Decimal => {
                Value::Text(format!("{:.1}", f64::from(rng.i16(..) >> rng.u8(..14)) / 10.0))
            }
            Self::Ratio => Value::Text(format!("R{}", rng.usize(..RATIOS.len()))),
            Self::Prose => {
                let words = (0..rng.usize(..8)).map(|_| {
                    let word =
                        String::from_iter((0..rng.usize(1..11)).map(|_| rng.char('a'..='c')));
                    word + [" ", " ", " ", " ", "\n", "\n\n"][rng.usize(..6)]
                });
                Value::Text(String::from_iter(words).trim_end().into())
            }
            Self::Samples(count) => {
                let shift = rng.u8(..16);
                let samples = (0..count).map(|_| (rng.i16(..) >> shift).to_string());
                Value::Text(Vec::from_iter(samples).join(","))
            }
            Self::Canvas(columns, rows) => {
                let mut dot = || if rng.u8(..20) == 0 { '#' } else { '.' };
                let lines =
                    (0..8 * rows).map(|_| String::from_iter((0..5 * columns).map(|_| dot())));
                Value::Text(Vec::from_iter(lines).join(","))
            }
        }
    }

    fn kind(self) -> String {
        match self {
            Self::Integer => "i32".into(),
            Self::Flag => "bool".into(),
            Self::Text | Self::Prose => "str".into(),
            Self::Level | Self::Trim => "i8".into(),
            Self::Decimal => "Fixed<i16, 1>".into(),
            Self::Ratio => "Ratio".into(),
            Self::Samples(count) => format!("[i16; {count}]"),
            Self::Canvas(columns, rows) => format!("Canvas<{columns}, {rows}>"),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => number.fmt(f),
            Self::Flag(flag) => flag.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

/// Few letters, so that old and new text often agree in places.
fn word(rng: &mut Rng, length: std::ops::Range<usize>) -> String {
    (0..rng.usize(length)).map(|_| ['a', 'b', ' '][rng.usize(..3)]).collect()
}

enum Piece {
    Text(String),
    Glyph(Art),
    Pulse([Art; 2]),
    /// A field, a width, and one of `<^>0+`.
    Value(usize, usize, char),
    Bar(usize, usize),
    Column(usize),
    Marquee(usize, usize),
    Widget(Widget),
    Blink(Vec<Piece>),
    If(usize, usize, [Vec<Piece>; 2]),
}

pub(crate) struct Block {
    pub(crate) source: String,
    pub(crate) screens: Vec<Screen>,
}

#[derive(Default)]
pub(crate) struct Screen {
    pub(crate) fields: Vec<Field>,
    /// Whether it has a glyph that changes in place.
    pub(crate) animates: bool,
    /// Whether it has a sparkline of several rows, for which the planner may not be the cheapest.
    pub(crate) shuffles_slots: bool,
    /// The field and the width of each text that scrolls or turns its pages.
    pub(crate) moving: Vec<(usize, usize)>,
    /// Each row of the source, and how many it takes.
    rows: Vec<(Vec<Piece>, usize)>,
}

struct Maker<'a> {
    rng: &'a mut Rng,
    arts: &'a [Art],
    screen: Screen,
    source: String,
    /// The rows that are left, and how many of them this one takes so far.
    rows: usize,
    height: usize,
}

impl Block {
    pub(crate) fn new(rng: &mut Rng) -> Self {
        let (display, columns, rows) = DISPLAYS[rng.usize(..DISPLAYS.len())];
        let mut source = format!("display {display};\n");
        // Glyphs are alike, so that changing one for another leaves some rows as they are.
        let arts = Vec::from_iter(
            (0..GLYPHS as u8).map(|index| [21, 10 + index % 2, 21, 10, 21, 1 + index, 21, 10]),
        );
        for (index, art) in arts.iter().enumerate() {
            let rows: String = art
                .iter()
                .map(|row| format!("\"{row:05b}\" ").replace('0', ".").replace('1', "#"))
                .collect();
            source += &format!("glyph g{index} {{ {rows}}}\n");
        }
        source += "glyph pulse every 100 ms { g0, g2 }\n";
        let labels =
            RATIOS.iter().enumerate().map(|(index, label)| format!("R{index} = {label:?}, "));
        source += &format!("enum Ratio {{ {}}}\n", String::from_iter(labels));
        let screens = Vec::from_iter((0..3).map(|index| {
            let mut maker = Maker {
                rng,
                arts: &arts,
                screen: Screen::default(),
                source: String::new(),
                rows,
                height: 1,
            };
            let mut slots = 8;
            let unused = maker.rng.usize(..rows);
            while maker.rows > unused {
                maker.source += "    row ";
                let row = maker.pieces(columns, &mut slots, 0).0;
                let height = std::mem::replace(&mut maker.height, 1);
                maker.rows -= height;
                maker.screen.rows.push((row, height));
                maker.source += ";\n";
            }
            let fields: String = maker
                .screen
                .fields
                .iter()
                .enumerate()
                .map(|(index, field)| format!("f{index}: {}, ", field.kind()))
                .collect();
            source += &format!("screen S{index}({fields}) {{\n{}}}\n", maker.source);
            maker.screen
        }));
        Self { source: source + "transition S0 <-> S1;\n", screens }
    }
}

impl Maker<'_> {
    fn field(&mut self, field: Field) -> usize {
        self.screen.fields.push(field);
        self.screen.fields.len() - 1
    }

    /// Pieces that fit in `room` and in `slots`, and their width.
    fn pieces(&mut self, room: usize, slots: &mut usize, depth: usize) -> (Vec<Piece>, usize) {
        let (mut pieces, mut used) = (Vec::new(), 0);
        while used < room && self.rng.u8(..12) != 0 {
            if let Some(widget) = self.widget(room - used, slots) {
                used += widget.width;
                pieces.push(Piece::Widget(widget));
                continue;
            }
            let most = self.rng.usize(1..=8.min(room - used));
            let kind = self.rng.u8(..if self.screen.fields.len() < 30 { 16 } else { 5 });
            let takes_slot = matches!(kind, 3..=4 | 10..=12) && *slots > 0;
            *slots -= usize::from(takes_slot);
            self.screen.animates |= takes_slot && kind >= 10;
            let (piece, width) = self.piece(kind, most, takes_slot, slots, depth);
            pieces.push(piece);
            used += width;
        }
        (pieces, used)
    }

    fn widget(&mut self, room: usize, slots: &mut usize) -> Option<Widget> {
        let index = self.screen.fields.len();
        if index >= 12 || self.rng.u8(..7) != 0 {
            return None;
        }
        let widget = Widget::new(self.rng, index, [room, self.rows, *slots])?;
        *slots -= widget.slots;
        self.height = self.height.max(widget.height);
        self.source += &(widget.source() + " ");
        self.screen.animates |= widget.animates();
        self.screen.shuffles_slots |= widget.shuffles_slots();
        self.screen
            .moving
            .extend(matches!(widget.field, Field::Prose).then_some((index, widget.width)));
        self.field(widget.field);
        Some(widget)
    }

    fn piece(
        &mut self,
        kind: u8,
        width: usize,
        has_slot: bool,
        slots: &mut usize,
        depth: usize,
    ) -> (Piece, usize) {
        let (piece, source, width) = match kind {
            3..=4 if has_slot => {
                let index = self.rng.usize(..GLYPHS);
                (Piece::Glyph(self.arts[index]), format!("\"{{@g{index}}}\""), 1)
            }
            5..=8 if width > 1 => {
                let (field, format) = (
                    self.field(if kind == 8 { Field::Text } else { Field::Integer }),
                    ['<', '^', '>', '0', '+'][self.rng.usize(..if kind == 8 { 3 } else { 5 })],
                );
                (
                    Piece::Value(field, width, format),
                    format!("\"{{f{field}:{format}{width}}}\""),
                    width,
                )
            }
            9 => {
                let field = self.field(Field::Text);
                self.screen.moving.push((field, width));
                (
                    Piece::Marquee(field, width),
                    format!("marquee(f{field}, width: {width}, every: 100 ms)"),
                    width,
                )
            }
            10 if has_slot => {
                (Piece::Pulse([self.arts[0], self.arts[2]]), "\"{@pulse}\"".into(), 1)
            }
            11 if has_slot => {
                let field = self.field(Field::Level);
                (Piece::Bar(field, width), format!("bar(f{field}, 0..=100, width: {width})"), width)
            }
            12 if has_slot => {
                let field = self.field(Field::Level);
                (Piece::Column(field), format!("vertical_bar(f{field}, 0..=100)"), 1)
            }
            13 if depth < 2 => {
                self.source += "blink(every: 200 ms) { ";
                let (body, width) = self.pieces(width, slots, depth + 1);
                (Piece::Blink(body), "}".into(), width)
            }
            14.. if depth < 2 => {
                let (field, mut left) = (self.field(Field::Flag), [*slots; 2]);
                self.source += &format!("if f{field} {{ ");
                let (then, one) = self.pieces(width, &mut left[0], depth + 1);
                self.source += "} else { ";
                let (otherwise, other) = self.pieces(width, &mut left[1], depth + 1);
                *slots = left[0].min(left[1]);
                (Piece::If(field, one.max(other), [then, otherwise]), "}".into(), one.max(other))
            }
            _ => {
                let text = word(self.rng, width..width + 1);
                (Piece::Text(text.clone()), format!("{text:?}"), width)
            }
        };
        self.source += &(source + " ");
        (piece, width)
    }
}

fn render(pieces: &[Piece], values: &[Value], clocks: &Clocks, row: usize) -> Vec<Cell> {
    let ms = clocks.screen();
    let text = |text: String| Vec::from_iter(text.chars().map(Cell::Character));
    let share = |field: usize, dots: usize| {
        values[field].to_string().parse::<i32>().unwrap().clamp(0, 100) as usize * dots / 100
    };
    let cells =
        |piece: &Piece| match piece {
            Piece::Text(own) => text(own.clone()),
            Piece::Glyph(art) => vec![Cell::Dots(*art)],
            Piece::Pulse(frames) => vec![Cell::Dots(frames[ms as usize / 100 % 2])],
            &Piece::Value(field, width, format) => {
                let value = match &values[field] {
                    Value::Text(own) => &Value::Text(own.chars().take(width).collect()),
                    other => other,
                };
                let shown = match format {
                    '<' => format!("{value:<width$}"),
                    '^' => format!("{value:^width$}"),
                    '>' => format!("{value:>width$}"),
                    '0' => format!("{value:0width$}"),
                    _ => format!("{value:+width$}"),
                };
                text(if shown.len() > width { "#".repeat(width) } else { shown })
            }
            &Piece::Bar(field, width) => {
                let lit = |cell: usize| share(field, 5 * width).saturating_sub(5 * cell).min(5);
                (0..width).map(|cell| Cell::Dots([0x1F & !(0x1F >> lit(cell)); 8])).collect()
            }
            &Piece::Column(field) => vec![Cell::Dots(std::array::from_fn(|row| {
                if 8 - row <= share(field, 8) { 0x1F } else { 0 }
            }))],
            &Piece::Marquee(field, width) => match values[field].to_string() {
                own if own.len() <= width => text(format!("{own:width$}")),
                own => text(
                    format!("{own}   {own}")
                        .chars()
                        .skip((clocks.of(field) as usize / 100 % (own.len() + 5)).saturating_sub(2))
                        .take(width)
                        .collect(),
                ),
            },
            Piece::Widget(widget) => {
                widget.render(&values[widget.index], clocks.of(widget.index), row)
            }
            Piece::Blink(body) => render(body, values, clocks, row)
                .into_iter()
                .map(|cell| if ms % 400 < 200 { cell } else { Cell::Character(' ') })
                .collect(),
            Piece::If(field, width, arms) => {
                let mut cells = render(
                    &arms[usize::from(!matches!(values[*field], Value::Flag(true)))],
                    values,
                    clocks,
                    row,
                );
                cells.resize(*width, Cell::Character(' '));
                cells
            }
        };
    // A piece of one row has blanks beneath it.
    let cells_in_row = |piece: &Piece| match piece {
        Piece::Widget(_) | Piece::Blink(_) | Piece::If(..) => cells(piece),
        _ if row == 0 => cells(piece),
        _ => vec![Cell::Character(' '); cells(piece).len()],
    };
    pieces.iter().flat_map(cells_in_row).collect()
}

impl Screen {
    pub(crate) fn assert_shown(
        &self,
        glass: &Glass,
        values: &[Value],
        clocks: &Clocks,
        case: &str,
    ) {
        let geometry = glass.module().geometry();
        let mut rows = self.rows.iter().flat_map(|(pieces, height)| {
            (0..*height).map(|row| render(pieces, values, clocks, row))
        });
        for row in 0..geometry.rows() {
            let cells = rows.next().unwrap_or_default();
            for column in 0..geometry.columns() {
                let (shown, expected) = (
                    glass.cell(row, column),
                    cells.get(usize::from(column)).copied().unwrap_or(Cell::Character(' ')),
                );
                let is_right = match expected {
                    Cell::Character(character) => shown.character() == Some(character),
                    Cell::Dots(art) => shown.dots() == art,
                };
                assert!(
                    is_right,
                    "row {row}, column {column} is not {expected:?}\n{glass}\n{case}"
                );
            }
        }
    }
}
