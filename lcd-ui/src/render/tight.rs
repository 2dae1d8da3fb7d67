//! Closes up and aligns the cells that other ops have drawn.

use lcd_ui_core::format::operands::Tight;
use lcd_ui_core::format::{GAP, flag};
use lcd_ui_core::panel::Panel;

use super::Run;

impl<P: Panel> Run<'_, P> {
    pub(super) fn tight(&mut self, Tight { width, flags, fill }: Tight) {
        let start = self.frame.place;
        for index in 0..width {
            let code = self.frame.wanted(start.wrapping_add(index));
            if code != GAP {
                self.frame.emit(code);
            }
        }
        let used = self.frame.place.wrapping_sub(start);
        let before = flag::before(flags, width.wrapping_sub(used));
        for index in (0..width).rev() {
            let from = index.wrapping_sub(before);
            let code = if from < used { self.frame.wanted(start.wrapping_add(from)) } else { fill };
            self.frame.put(start.wrapping_add(index), code);
        }
    }
}
