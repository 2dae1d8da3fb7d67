//! Makes up the larger widgets, and renders them naively.

use fastrand::Rng;

use crate::generate::{Cell, Field, Value};

const BLANK: Cell = Cell::Character(' ');

/// Each big character, row by row: `#` is a full cell, `^` its top, `_` its bottom and `=` both.
const BIG: [(char, [&str; 2], [&str; 4]); 14] = [
    ('0', ["#^#", "#_#"], ["#^#", "# #", "# #", "#_#"]),
    ('1', ["^# ", "_#_"], ["_# ", " # ", " # ", "_#_"]),
    ('2', ["==#", "#__"], ["^^#", "__#", "#  ", "#__"]),
    ('3', ["==#", "__#"], ["^^#", "__#", "  #", "__#"]),
    ('4', ["#_#", "  #"], ["# #", "#_#", "  #", "  #"]),
    ('5', ["#==", "__#"], ["#^^", "#__", "  #", "__#"]),
    ('6', ["#==", "#_#"], ["#^^", "#__", "# #", "#_#"]),
    ('7', ["^^#", "  #"], ["^^#", "  #", "  #", "  #"]),
    ('8', ["#=#", "#_#"], ["#^#", "#_#", "# #", "#_#"]),
    ('9', ["#=#", "__#"], ["#^#", "#_#", "  #", "__#"]),
    ('-', ["___", "   "], ["   ", "___", "   ", "   "]),
    (' ', ["   ", "   "], ["   ", "   ", "   ", "   "]),
    ('#', ["===", "==="], ["^^^", "^^^", "^^^", "^^^"]),
    ('.', [" ", "_"], [" ", " ", " ", "_"]),
];

/// The labels of the enum `Ratio`.
pub(crate) const RATIOS: [&str; 4] = ["100", "0.5", "-7", "2.5"];

#[derive(Clone, Copy)]
enum Kind {
    /// A number of so many small cells, with one of `<^>`.
    Big(usize, char),
    BigLabel,
    Sparkline {
        has_range: bool,
    },
    CenterBar,
    Wrap {
        is_centred: bool,
    },
    Canvas,
}

pub(crate) struct Widget {
    kind: Kind,
    /// The index of its field.
    pub(crate) index: usize,
    pub(crate) field: Field,
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) slots: usize,
}

impl Widget {
    /// One that fits in so many columns, rows and slots, if the one that is picked does.
    pub(crate) fn new(
        rng: &mut Rng,
        index: usize,
        [columns, rows, slots]: [usize; 3],
    ) -> Option<Self> {
        let (width, height) = (rng.usize(1..=columns.min(9)), rng.usize(1..=rows));
        let (cells, tall) = (rng.usize(3..=5), if height == 4 { 4 } else { 2 });
        let big = Kind::Big(cells, ['<', '^', '>'][rng.usize(..3)]);
        let (kind, field, width, height, needs) = match rng.u8(..7) {
            0 => (big, Field::Integer, 4 * cells - 1, tall, 3),
            1 => (big, Field::Decimal, 4 * cells - 5, tall, 3),
            2 => (Kind::BigLabel, Field::Ratio, 11, tall, 3),
            3 => {
                let kind = Kind::Sparkline { has_range: rng.bool() };
                (kind, Field::Samples(width), width, height, width.min(7))
            }
            4 => (Kind::CenterBar, Field::Trim, width.max(2), 1, 1),
            5 => (Kind::Wrap { is_centred: rng.bool() }, Field::Prose, width, height, 0),
            _ => {
                let (width, height) = (width.min(3), height.min(2));
                (Kind::Canvas, Field::Canvas(width, height), width, height, width * height)
            }
        };
        let fits = width <= columns && height <= rows && needs <= slots;
        fits.then_some(Self { kind, index, field, width, height, slots: needs })
    }

    pub(crate) fn source(&self) -> String {
        let Self { index, width, height, .. } = self;
        match self.kind {
            Kind::Big(cells, align) => {
                format!("big(\"{{f{index}:{align}{cells}}}\", rows: {height})")
            }
            Kind::BigLabel => format!("big(f{index}, rows: {height})"),
            Kind::Sparkline { has_range } => {
                let range = if has_range { "-20..=80," } else { "" };
                format!("sparkline(f{index}, {range} rows: {height})")
            }
            Kind::CenterBar => format!("center_bar(f{index}, -30..=50, width: {width})"),
            Kind::Wrap { is_centred } => {
                let center = if is_centred { ", center" } else { "" };
                format!("wrap(f{index}, width: {width}, rows: {height}, every: 100 ms{center})")
            }
            Kind::Canvas => format!("canvas(f{index})"),
        }
    }

    /// Whether it has a glyph that changes in place.
    pub(crate) fn animates(&self) -> bool {
        matches!(self.kind, Kind::Sparkline { .. } | Kind::CenterBar | Kind::Canvas)
    }

    /// Whether several slots that change can each move to another cell.
    pub(crate) fn shuffles_slots(&self) -> bool {
        matches!(self.kind, Kind::Sparkline { .. }) && self.width > 1 && self.height > 1
    }

    pub(crate) fn render(&self, value: &Value, ms: u32, row: usize) -> Vec<Cell> {
        let (text, width) = (value.to_string(), self.width);
        let mut cells = match self.kind {
            _ if row >= self.height => Vec::new(),
            Kind::Big(cells, align) => {
                let shown = match align {
                    // As many marks as there is room for.
                    _ if text.len() > cells => "#".repeat((width + 1) / 4),
                    '<' => format!("{text:<cells$}"),
                    '^' => format!("{text:^cells$}"),
                    _ => format!("{text:>cells$}"),
                };
                self.big(&shown, row)
            }
            Kind::BigLabel => self.big(RATIOS[text[1..].parse::<usize>().unwrap()], row),
            Kind::Sparkline { has_range } => self.sparkline(&text, has_range, row),
            Kind::CenterBar => center_bar(text.parse().unwrap(), width),
            Kind::Wrap { is_centred } => {
                let lines = lines(&text, width);
                let page = ms as usize / 100 % lines.len().div_ceil(self.height).max(1);
                let line = lines.get(page * self.height + row).cloned().unwrap_or_default();
                let line = if is_centred { format!("{line:^width$}") } else { line };
                line.chars().map(Cell::Character).collect()
            }
            Kind::Canvas => {
                let lines = Vec::from_iter(text.split(',').skip(8 * row));
                let bits =
                    |dots: &str| dots.bytes().fold(0, |bits, dot| 2 * bits + u8::from(dot == b'#'));
                let cell =
                    |column: usize| std::array::from_fn(|y| bits(&lines[y][5 * column..][..5]));
                (0..width).map(cell).map(Cell::Dots).collect()
            }
        };
        assert!(cells.len() <= width, "{text} does not fit in {}", self.source());
        cells.resize(width, BLANK);
        cells
    }

    fn big(&self, text: &str, row: usize) -> Vec<Cell> {
        let (mut marks, mut last) = (String::new(), '.');
        for character in text.chars() {
            if last != '.' && character != '.' {
                marks.push(' ');
            }
            let (_, two, four) = BIG.iter().find(|(own, ..)| *own == character).unwrap();
            marks += if self.height == 2 { two[row] } else { four[row] };
            last = character;
        }
        let stroke = if self.height == 2 { 3 } else { 4 };
        let is_lit = |mark: char, y: usize| match mark {
            '^' => y < stroke,
            '_' => y >= 8 - stroke,
            '=' => y < stroke || y >= 6,
            _ => mark == '#',
        };
        let art = |mark| std::array::from_fn(|y| 0x1F * u8::from(is_lit(mark, y)));
        marks.chars().map(art).map(Cell::Dots).collect()
    }

    fn sparkline(&self, text: &str, has_range: bool, row: usize) -> Vec<Cell> {
        let samples = Vec::from_iter(text.split(',').map(|sample| sample.parse::<i64>().unwrap()));
        let (low, high) = (*samples.iter().min().unwrap(), *samples.iter().max().unwrap());
        let dots = 8 * self.height as i64;
        let column = |sample: i64| {
            let lit = match has_range {
                true => (sample.clamp(-20, 80) + 20) * dots / 100,
                false => 1 + (sample - low) * (dots - 1) / (high - low).max(1),
            };
            std::array::from_fn(|y| 0x1F * u8::from(dots - (8 * row + y) as i64 <= lit))
        };
        samples.into_iter().map(column).map(Cell::Dots).collect()
    }
}

fn center_bar(value: i32, width: usize) -> Vec<Cell> {
    let side = (width / 2 * 5) as i32;
    let lit = side - (-value).clamp(0, 30) * side / 30..side + value.clamp(0, 50) * side / 50;
    let bits =
        |cell: i32| (0..5).fold(0, |bits, x| 2 * bits + u8::from(lit.contains(&(5 * cell + x))));
    let mut cells = Vec::from_iter((0..2 * side / 5).map(|cell| Cell::Dots([bits(cell); 8])));
    if width % 2 == 1 {
        cells.insert(width / 2, Cell::Character('|'));
    }
    cells
}

/// A word goes on the line if it fits, and else starts the next, where it is cut if it must be.
fn lines(text: &str, width: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.lines() {
        let mut line = String::new();
        for word in paragraph.split(' ') {
            if !line.is_empty() && line.len() + 1 + word.len() > width {
                lines.push(std::mem::take(&mut line));
            }
            line = if line.is_empty() { word.into() } else { format!("{line} {word}") };
            while line.len() > width {
                lines.push(line.drain(..width).collect());
            }
        }
        lines.push(line);
    }
    lines
}
