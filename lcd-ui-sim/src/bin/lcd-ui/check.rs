//! `check`: what each screen and menu takes.

use lcd_ui::store::room;
use lcd_ui::{Cost, Plan, Timing};
use lcd_ui_compiler::{Menu, Program};

const PLAN_HEADINGS: [&str; 7] =
    ["", "slots", "bytes", "at worst", "instructions", "GPIO", "PCF8574"];
const MENU_HEADINGS: [&str; 7] =
    ["", "tables", "for saving", "values", "PackedStore", "EepromStore", "FlashStore"];
/// The most bytes that an array can have on a 16-bit chip.
const AVR_ARRAY: usize = i16::MAX as usize;
/// A common size of a page of flash, and of a word.
const FLASH: (usize, usize) = (4096, 4);

pub(crate) fn report(program: &Program) -> String {
    let mut report = format!("{}\n\n{}", verdict(program), plans(program));
    if !program.menus.is_empty() {
        let (page, word) = FLASH;
        report += &format!(
            "\nBytes of flash for tables, of RAM for values, and of each store. FlashStore has pages of {page} and words of {word}.\n\n{}",
            table(&MENU_HEADINGS, program.menus.iter().map(menu_row).collect(), &[0])
        );
    }
    report
}

fn verdict(program: &Program) -> String {
    let geometry = program.module.geometry();
    let (columns, rows, rom) = (geometry.columns(), geometry.rows(), program.module.rom());
    let display = format!("a {columns}x{rows} with the {rom:?} ROM");
    let verdict = match program.longest_table() {
        (..=AVR_ARRAY, _) => format!("Everything fits {display}. "),
        (bytes, owner) => format!(
            "The rows fit {display}, but this does not build for an AVR.\n\
             A table of {owner} has {bytes} bytes, and an array there can have {AVR_ARRAY}.\n"
        ),
    };
    verdict + "Times are at default timing, with I2C at 100 kHz."
}

fn menu_row(menu: &Menu) -> Vec<String> {
    let rooms = match menu.record_sizes() {
        [] => [0; 3],
        records => [
            room::packed(menu.group_sizes()),
            room::eeprom(records),
            room::flash(records, FLASH.0, FLASH.1),
        ],
    };
    let bytes = [menu.table_bytes(), menu.store_table_bytes(), menu.values.len()];
    let figures = bytes.into_iter().chain(rooms).map(|bytes| bytes.to_string());
    [format!("menu {}", menu.name)].into_iter().chain(figures).collect()
}

fn plans(program: &Program) -> String {
    let slots = |used: usize| format!("{used}/{}", program.slots);
    let cost = |name: String, plan: Plan| {
        let ms =
            |cost| format!("{:.2} ms", f64::from(plan.worst_us(cost, Timing::DEFAULT)) / 1000.0);
        vec![
            name,
            plan.instructions().to_string(),
            ms(Cost::GPIO),
            ms(Cost::pcf8574(100, Timing::DEFAULT)),
        ]
    };
    let mut rows = Vec::new();
    for screen in &program.screens {
        let head = vec![
            format!("screen {}", screen.name),
            slots(screen.slots),
            screen.table.len().to_string(),
        ];
        rows.push([head, cost("entry".into(), screen.entry)].concat());
        let others =
            screen.transitions.iter().map(|(from, plan)| cost(format!("from {from}"), *plan));
        rows.extend(
            [cost("update".into(), screen.update)]
                .into_iter()
                .chain(others)
                .map(|cost| [vec![String::new(); 3], cost].concat()),
        );
    }
    for menu in &program.menus {
        let bytes = menu.table_bytes();
        rows.push(vec![format!("menu {}", menu.name), slots(menu.slots), bytes.to_string()]);
    }
    rows.push(vec!["glyphs, fonts, ROM map".into(), String::new(), program.art.len().to_string()]);
    rows.push(vec!["total".into(), String::new(), program.table_bytes().to_string()]);
    table(&PLAN_HEADINGS, rows, &[0, 3])
}

/// Lines rows up under their headings. The columns of `words` are on the left, and the rest on the right.
fn table(headings: &[&str], mut rows: Vec<Vec<String>>, words: &[usize]) -> String {
    rows.insert(0, headings.iter().map(|&heading| heading.into()).collect());
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.chars().count())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<_> = (0..headings.len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let cell =
            |(column, (cell, &width)): (usize, (&String, &usize))| match words.contains(&column) {
                true => format!("{cell:<width$}  "),
                false => format!("{cell:>width$}  "),
            };
        row.iter().zip(&widths).enumerate().map(cell).collect::<String>().trim_end().to_owned()
            + "\n"
    };
    rows.iter().map(line).collect()
}
