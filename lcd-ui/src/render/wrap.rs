//! Run-time text, wrapped at words and shown a page at a time.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Operand, Tight, Wrap};
use lcd_ui_core::format::{GAP, feature, flag, op};
use lcd_ui_core::panel::Panel;
use lcd_ui_core::planner::BLANK;

use super::Run;
use super::letter::Text;

const SPACE: u16 = ' ' as u16;
const RETURN: u16 = '\r' as u16;
const NEWLINE: u16 = '\n' as u16;
const WIDE_SPACE: u16 = '\u{3000}' as u16;

/// Takes the first line off `text`. It breaks at a newline, else at the last space that fits,
/// else inside a word that is too long for any line.
fn take_line<'a>(text: &mut Text<'a>, width: u8) -> Text<'a> {
    let whole = text.rest;
    // Where the line would end and the next begin, each as the length of what remains there.
    let mut split = (0, 0);
    let mut at_space = None;
    let mut in_spaces = false;
    let mut used = 0u8;
    let mut scan = *text;
    loop {
        let before = scan.rest.len();
        let Some(letter) = scan.next() else {
            split = at_space.filter(|_| in_spaces).unwrap_or(split);
            break;
        };
        let is_space = matches!(letter.character, SPACE | RETURN | NEWLINE | WIDE_SPACE);
        if is_space {
            let end = at_space.filter(|_| in_spaces).map_or(before, |(end, _)| end);
            at_space = Some((end, scan.rest.len()));
        }
        in_spaces = is_space;
        let overflows = used > 0 && used.saturating_add(letter.cells()) > width;
        if letter.character == NEWLINE || overflows && !is_space {
            split = at_space.unwrap_or((before, before));
            break;
        }
        used = used.saturating_add(letter.cells());
    }
    let offset = |remaining: usize| whole.len().saturating_sub(remaining);
    text.rest = whole.get(offset(split.1)..).unwrap_or_default();
    Text { rest: whole.get(..offset(split.0)).unwrap_or_default(), ..*text }
}

impl<'a, P: Panel> Run<'a, P> {
    pub(super) fn wrap<const F: u64>(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let Wrap { text, width, height, flags, period, page } = Operand::read(&mut plan);
        let (index, mut text) = (text.index, self.text_of(text));
        let turn_page = |text: &mut Text| (0..height).for_each(|_| _ = take_line(text, width));

        let (mut pages, mut rest) = (0u8, text);
        while pages == 0 || pages < u8::MAX && !rest.rest.is_empty() {
            turn_page(&mut rest);
            pages += 1;
        }
        self.frame.pages = self.frame.pages.max(pages);
        let page = if period > 0 && pages > 1 {
            self.phase::<F>(index, period, pages.into()) as u8
        } else {
            self.byte(page).min(pages - 1)
        };
        (0..page).for_each(|_| turn_page(&mut text));

        let mut start = self.frame.place;
        for _ in 0..height {
            self.frame.place = start;
            let end = start.wrapping_add(width);
            self.cut::<F>(&take_line(&mut text, width), 0, end);
            if feature::of(op::TIGHT).is_in(F) && flags & flag::LEFT == 0 {
                self.frame.fill_to(end, GAP);
                self.frame.place = start;
                self.tight(Tight { width, flags, fill: BLANK });
            } else {
                self.frame.fill_to(end, BLANK);
            }
            start = self.frame.below(start);
        }
        plan
    }
}
