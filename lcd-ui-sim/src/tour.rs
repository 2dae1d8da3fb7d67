//! Visits all of a menu, for one snapshot of it.

use std::fmt;

use lcd_ui::{Key, Menu, Tree};

use crate::{Glass, Sim};

/// The glass with each item of a menu selected, and with each editor open. `Display` gives them all
/// in the snapshot text, each under a heading.
#[derive(Clone, Debug)]
pub struct Tour {
    stops: Vec<(String, Glass)>,
}

impl Sim {
    /// Shows every item, page and editor of a menu, those that are hidden or locked included. The
    /// menu itself does not change, and its lists get made-up entries.
    ///
    /// # Panics
    ///
    /// If a timing rule is broken.
    #[track_caller]
    pub fn tour<T: Tree<Panel: Default, Item: fmt::Debug> + Clone>(&self, menu: &Menu<T>) -> Tour {
        let mut lcd = self.lcd();
        let entry = |list, index: u16| format!("{list:?} {}", u32::from(index) + 1);
        self.tour_with(menu, |menu| {
            lcd.draw(&menu.with_entries(entry)).expect("the simulator's pins cannot fail")
        })
    }

    /// As [`tour`](Self::tour), with your own way to draw: in a language, or with a list's entries.
    ///
    /// # Panics
    ///
    /// If a timing rule is broken.
    #[track_caller]
    pub fn tour_with<T: Tree<Item: fmt::Debug> + Clone>(
        &self,
        menu: &Menu<T>,
        mut draw: impl FnMut(&Menu<T>),
    ) -> Tour {
        let mut stops = Vec::new();
        for (mut menu, has_editor) in (0..menu.item_count()).filter_map(|item| menu.visit(item)) {
            draw(&menu);
            let name =
                menu.selected().map_or_else(|| label(&self.glass()), |item| format!("{item:?}"));
            stops.push((name.clone(), self.glass()));
            if has_editor {
                menu.update(Key::Select, 0);
                draw(&menu);
                stops.push((format!("{name}, open"), self.glass()));
            }
        }
        self.assert_no_violations();
        Tour { stops }
    }
}

/// The start of the cursor's row, for an item that has no name.
fn label(glass: &Glass) -> String {
    let rows = glass.rows();
    let after =
        |is_mark: fn(char) -> bool| rows.iter().rev().find_map(|row| row.strip_prefix(is_mark));
    // A menu may have the display's cursor or one of its own, and a page has none.
    let blinking = glass.cursors().iter().find(|cursor| cursor.blink && cursor.column == 0);
    let row = blinking
        .map(|cursor| rows[usize::from(cursor.row)].as_str())
        .or_else(|| after(|mark| mark == '>'))
        .or_else(|| after(|mark| mark != ' ' && !mark.is_alphabetic() && !mark.is_ascii_digit()));
    let row = row.or_else(|| rows.iter().map(|row| row.trim()).find(|row| !row.is_empty()));
    format!(
        "{:?}",
        row.unwrap_or_default()
            .trim_start_matches('>')
            .split("  ")
            .next()
            .unwrap_or_default()
            .trim()
    )
}

impl Tour {
    /// Each stop's heading and glass, page by page.
    pub fn stops(&self) -> &[(String, Glass)] {
        &self.stops
    }
}

impl fmt::Display for Tour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let stops: Vec<_> =
            self.stops.iter().map(|(name, glass)| format!("# {name}\n{glass}")).collect();
        f.write_str(&stops.join("\n\n"))
    }
}
