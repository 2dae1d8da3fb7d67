//! Writes what is laid out as bytes, in the formats of `lcd_ui_core::format`. No other stage does.

pub(crate) mod costs;
mod map;
mod menus;
mod ops;
mod plans;
mod pool;
mod program;
mod records;
mod scene;
mod schema;
mod screens;

use plans::Writer;
pub use program::{Menu, Program, Screen};

use crate::base::diagnostic::{Fault, Report, Span};
use crate::base::limits::Size;
use crate::layout::Laid;
use crate::model::Model;

pub(crate) fn write(model: &Model, laid: Laid, size: &Size, report: &mut Report) -> Program {
    let mut screens = screens::declare(model);
    let mut menus: Vec<_> =
        model.menus.iter().map(|menu| menus::declare(menu, model, report)).collect();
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
        features,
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

fn check_length(table: &[u8], what: &str, span: Span, report: &mut Report) {
    if let Some(excess @ 1..) = table.len().checked_sub(u16::MAX.into()) {
        let message = format!("{what} {excess} bytes more than a table holds");
        report.add(Fault::new(span, message, "split it in two"));
    }
}
