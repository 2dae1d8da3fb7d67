//! The widgets that a row can call.

mod bars;
mod big;
mod moving;

use lcd_ui_core::format::op;
pub(crate) use moving::{SCROLL_MS, moving_strings, scrolling};

use crate::arguments::Arguments;
use crate::diagnostic::{Fault, Outcome, fail};
use crate::layout::{Layout, Strip};
use crate::nodes::{Cell, Operand};
use crate::syntax::Call;
use crate::types::Type;

/// The cells that a widget may fill: its share of the row, down to the bottom of the area.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Room {
    pub(crate) width: usize,
    pub(crate) height: usize,
}

struct Widget {
    /// Its arguments, of which the first `positional` need no name.
    names: &'static [&'static str],
    positional: usize,
    /// Its name is what comes before the bracket.
    example: &'static str,
    lay_out: fn(&mut Layout, &Arguments, Room) -> Outcome<Strip>,
}

const WIDGETS: [Widget; 10] = [
    Widget { names: &["text", "width"], positional: 1, example: "fill(\"-\")", lay_out: fill },
    Widget {
        names: &["field", "range", "width"],
        positional: 2,
        example: "bar(level, 0..=100)",
        lay_out: bars::bar,
    },
    Widget {
        names: &["field", "range", "width"],
        positional: 2,
        example: "center_bar(trim, -50..=50)",
        lay_out: bars::center_bar,
    },
    Widget {
        names: &["field", "range", "rows"],
        positional: 2,
        example: "vertical_bar(level, 0..=100, rows: 2)",
        lay_out: bars::vertical_bar,
    },
    Widget {
        names: &["field", "range", "rows"],
        positional: 2,
        example: "sparkline(history)",
        lay_out: bars::sparkline,
    },
    Widget {
        names: &["text", "rows", "blink"],
        positional: 1,
        example: "big(\"{time:%H:%M}\", rows: 2)",
        lay_out: big::big,
    },
    Widget {
        names: &["text", "width", "every"],
        positional: 1,
        example: "marquee(title, every: 300 ms)",
        lay_out: moving::marquee,
    },
    Widget {
        names: &["text", "width", "rows", "every", "page", "center"],
        positional: 1,
        example: "wrap(note, rows: 3, every: 2 s)",
        lay_out: moving::wrap,
    },
    Widget {
        names: &["text", "every"],
        positional: 1,
        example: "spinner(\".oOo\", every: 200 ms)",
        lay_out: moving::spinner,
    },
    Widget { names: &["field"], positional: 1, example: "canvas(plot)", lay_out: canvas },
];

impl Widget {
    fn name(&self) -> &'static str {
        self.example.split('(').next().unwrap_or_default()
    }

    fn of(call: &Call) -> Option<&'static Self> {
        WIDGETS.iter().find(|widget| widget.name() == call.name.text)
    }
}

pub(crate) fn is_widget(name: &str) -> bool {
    WIDGETS.iter().any(|widget| widget.name() == name)
}

/// Whether a call takes the cells that the rest of its row leaves.
pub(crate) fn is_flexible(call: &Call) -> bool {
    let has_width = call
        .arguments
        .iter()
        .any(|(name, _)| name.as_ref().is_some_and(|name| name.text == "width"));
    !has_width && Widget::of(call).is_some_and(|widget| widget.names.contains(&"width"))
}

impl Layout<'_, '_> {
    pub(crate) fn widget(&mut self, call: &Call, room: Room) -> Outcome<Strip> {
        let name = &call.name;
        let Some(widget) = Widget::of(call) else {
            if self.field(name).is_ok() {
                return fail(
                    name.span,
                    format!("`{}` is a field, not a widget", name.text),
                    format!("show it in a string, like `\"{{{}}}\"`", name.text),
                );
            }
            let known =
                WIDGETS.iter().map(Widget::name).chain(["blink", "left", "center", "right"]);
            return Err(Fault::unknown(name.span, "widget", &name.text, known));
        };
        let arguments = Arguments::new(call, widget.names, widget.positional, widget.example)?;
        let width = arguments.count("width", 1..=40)?.unwrap_or(room.width);
        (widget.lay_out)(self, &arguments, Room { width, ..room })
    }

    /// A slot whose dots a widget works out at run time.
    fn drawn_cell(&mut self, arguments: &Arguments) -> Cell {
        let shape = self.block.glyphs.drawn();
        self.block.tile(shape, || format!("a `{}`", arguments.name()))
    }
}

fn fill(layout: &mut Layout, arguments: &Arguments, room: Room) -> Outcome<Strip> {
    let Some(text) = arguments.get("text") else { return Ok(Strip::blank(room.width)) };
    let pattern = layout.static_text(&text.text()?)?;
    Ok(Strip::cells(text.span, pattern.into_iter().cycle().take(room.width).collect()))
}

fn canvas(layout: &mut Layout, arguments: &Arguments, _: Room) -> Outcome<Strip> {
    let name = arguments.need("field")?.name("field")?;
    let field = layout.field(&name)?;
    let Type::Canvas(columns, rows) = field.kind else {
        return Err(field.mismatch(name.span, "is not a canvas", "declare it like `Canvas<3, 2>`"));
    };
    let mut strip = Strip::blank(0);
    for index in 0..columns * rows {
        let (cell, offset) =
            (layout.drawn_cell(arguments), field.operand(name.span)? + 8 * index as u8);
        let load = Strip::op(
            name.span,
            op::CANVAS,
            (0, 0),
            vec![Operand::Cells(vec![cell]), Operand::Bytes(vec![offset])],
        );
        for part in [load, Strip::cells(name.span, vec![cell])] {
            strip.put(index / columns, index % columns, part);
        }
    }
    Ok(strip)
}
