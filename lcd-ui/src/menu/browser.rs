//! A list of folders. The application says how deep it is, and the menu keeps the cursor's place
//! at each depth.

use lcd_ui_core::format::menu::{DEPTH, Folders, GONE_UP, feature, kind};

use super::{Menu, Position, Tree};

impl<T: Tree> Menu<T> {
    /// The browser that the cursor is in, and how deep it is.
    fn browser(&self) -> Option<(u16, u8)> {
        let page = self.has(feature::of(kind::BROWSER)).then(|| self.parent(self.cursor.item))?;
        let Folders { depth, .. } =
            self.is(page, kind::BROWSER).then(|| self.parameters(page).peek())?;
        Some((page, self.byte_at(depth)))
    }

    /// The depth that a browser last saw, and its place at this depth if it keeps one.
    fn memory(&mut self, browser: u16, depth: u8) -> Option<(&mut u8, Option<&mut [u8; 2]>)> {
        let Folders { memory, .. } = self.parameters(browser).peek();
        let (seen, places) = self.values.as_mut().get_mut(memory.into()..)?.split_first_mut()?;
        Some((seen, places.get_mut(..2 * DEPTH)?.as_chunks_mut().0.get_mut(usize::from(depth))))
    }

    pub(super) fn enter_browser(&mut self, browser: u16) {
        self.enter(browser);
        self.return_to_place(true);
    }

    pub(super) fn follow_depth(&mut self) {
        if self.has(feature::of(kind::BROWSER)) {
            self.return_to_place(false);
        }
    }

    /// A folder that has just been opened starts at its first entry.
    fn return_to_place(&mut self, is_entered: bool) {
        let Some((browser, depth)) = self.browser() else { return };
        let Some((seen, place)) = self.memory(browser, depth) else { return };
        let before = core::mem::replace(seen, depth);
        let entry = place.map_or(0, |place| {
            *place = if depth > before { [0; 2] } else { *place };
            u16::from_le_bytes(*place)
        });
        if is_entered || depth != before {
            self.cursor = Position { item: self.target(browser).wrapping_add(1), entry };
            self.row = self.last_row().min(1);
        }
    }

    pub(super) fn remember_place(&mut self) {
        let Position { item, entry } = self.cursor;
        if let Some((browser, depth)) = self.browser().filter(|_| self.is(item, kind::ENTRY))
            && let Some((_, Some(place))) = self.memory(browser, depth)
        {
            *place = entry.to_le_bytes();
        }
    }

    /// The event for going up a folder, unless the cursor is in none.
    pub(super) fn go_up(&self) -> Option<u16> {
        self.browser().filter(|&(_, depth)| depth > 0).map(|(browser, _)| GONE_UP | browser)
    }
}
