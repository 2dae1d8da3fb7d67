//! Writes what is laid out as bytes, in the formats of `lcd_ui_core::format`. No other stage does.

pub(crate) mod bounds;
pub(crate) mod costs;
mod depth;
mod map;
mod menus;
mod notes;
mod numbers;
mod ops;
pub(crate) mod places;
mod plans;
mod pool;
mod program;
mod records;
mod scene;
pub(crate) mod schema;
mod screens;
mod sketch;
mod strides;

use lcd_ui_core::format::operands::Operand;
use lcd_ui_core::format::{DIFFERENCE, SIGNED};
use plans::Writer;
pub use program::{Menu, Program, Screen};
use sketch::Sketch;

use crate::base::diagnostic::{Fault, Report, Span};
use crate::base::limits::Size;
use crate::layout::Laid;
use crate::layout::conditions::{Check, Tests};
use crate::model::{Field, Model};

pub(crate) fn write(model: &Model, laid: Laid, size: &Size, report: &mut Report) -> Program {
    let mut screens = screens::declare(model, &laid);
    let menus = model.menus.iter().zip(&laid.menus);
    let mut menus: Vec<_> =
        menus.map(|(menu, pages)| menus::declare(menu, pages, report)).collect();
    let mut writer = Writer::new(&laid.glyphs);
    if let Some(fault) = size.fault() {
        report.add(fault);
    } else {
        screens::write(&mut screens, model, &laid, &mut writer, report);
        menus::write(&mut menus, model, &laid, &mut writer, report);
    }
    let fixed_glyphs = writer.cgram.take();
    let (art, features) = writer.finish(report);
    Program {
        module: model.display.module,
        slots: model.display.slots,
        art,
        fixed_glyphs,
        features: features.0,
        enums: model.enums.clone(),
        languages: model.languages.list(),
        screens,
        menus,
        phrases: laid.into_phrases(),
    }
}

/// A size or an offset. Whoever finishes a table checks that it is short enough for these.
fn short(number: usize) -> [u8; 2] {
    (number as u16).to_le_bytes()
}

/// A field's sample. After an error it is zeros.
fn packed(field: &Field) -> Vec<u8> {
    field.kind.parse(&field.sample).unwrap_or(vec![0; field.kind.size()])
}

/// Writes a condition, and says whether it compares two values.
fn write_tests(tests: &Tests, bytes: &mut Vec<u8>) -> bool {
    let mut sketch = Sketch::default();
    let compares = sketch_tests(tests, &mut sketch);
    bytes.extend(sketch.bytes);
    compares
}

fn sketch_tests(tests: &Tests, sketch: &mut Sketch) -> bool {
    sketch.bytes.push(tests.len() as u8);
    for &Check { test, against, keys, next } in tests {
        sketch.add_moving(test);
        against.into_iter().for_each(|against| sketch.add_moving(against));
        write_bounds(keys, against.map_or(test.size & !SIGNED, |_| DIFFERENCE), &mut sketch.bytes);
        next.write(&mut sketch.bytes);
    }
    tests.iter().any(|check| check.against.is_some())
}

/// Writes the lowest and the highest key of a range, for a value of `size` bytes.
fn write_bounds([low, high]: [u64; 2], size: u8, bytes: &mut Vec<u8>) {
    let most = (1 << (8 * size.min(DIFFERENCE))) - 1;
    let [low, high] = if low > most { [1, 0] } else { [low, high.min(most)] };
    let [low, high] = [low, high].map(|key| u128::from(key).to_le_bytes());
    bytes.extend(low.into_iter().zip(high).take(size.into()).flat_map(<[u8; 2]>::from));
}

fn check_length(table: &[u8], what: &str, span: Span, report: &mut Report) {
    if let Some(excess @ 1..) = table.len().checked_sub(u16::MAX.into()) {
        let message = format!("{what} {excess} bytes more than a table holds");
        report.add(Fault::new(span, message, "split it in two"));
    }
}
