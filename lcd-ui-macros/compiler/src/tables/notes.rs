//! Writes a menu's notes, in the format of `lcd_ui_core::format::menu::notes`.

use lcd_ui_core::format::menu::Options;
use lcd_ui_core::format::menu::notes::{self, Notes};
use lcd_ui_core::format::operands::Operand;

use super::pool::Pool;
use super::sketch::Sketch;
use crate::model::menu::Menu;

/// Adds the notes to the parameters. `conditions` has that of each binding.
pub(super) fn write(menu: &Menu, conditions: &[Sketch], pool: &mut Pool, options: &mut Options) {
    let setup = &menu.setup;
    options.shortcuts = setup.shortcuts().unwrap_or_default();
    let bindings = Vec::from_iter(setup.bindings.iter().zip(conditions).map(|(own, condition)| {
        let unless = pool.store(match options.shared_records {
            0 => condition.bytes.clone(),
            _ => condition.with_strides(&mut condition.offsets().map(|offset| (0, offset))),
        }) as u16;
        let (key, place, action, item, by) = (own.key, own.place, own.action, own.item, own.by);
        notes::Binding { key, place, action, item, by, unless }
    }));
    options.bindings = list(bindings, pool);

    let speeds = menu.items.iter().zip(0..).filter_map(|(own, item)| {
        own.speed.map(|(most, coarse)| notes::Speed { item, most, coarse })
    });
    options.speeds = list(speeds, pool);

    let drafts = setup.wholes.iter().flat_map(|whole| {
        let each = whole.copies.iter().map(|own| [own.item, own.value, own.copy + own.size]);
        each.chain([[whole.item, 0, whole.state]]).map(|numbers| {
            let [item, value, state] = numbers.map(|number| number as u16);
            notes::Draft { whole: whole.item as u16, item, value, state }
        })
    });
    options.drafts = list(drafts, pool);
}

fn list(notes: impl IntoIterator<Item = impl Operand>, pool: &mut Pool) -> Notes {
    let start = pool.bytes.len() as u16;
    notes.into_iter().for_each(|note| note.write(&mut pool.bytes));
    Notes { start, end: pool.bytes.len() as u16 }
}
