//! Alarms that wait their turn, and those that a condition raises.

use lcd_ui_core::format::menu::{Alarm, feature};
use lcd_ui_core::format::operands::Operand;

use super::{Menu, TOP, Tree};

impl<T: Tree> Menu<T> {
    /// Each alarm's bit and screen, and whether its condition holds, from the gravest.
    fn alarms(&self) -> impl Iterator<Item = (u16, u8, bool)> {
        let mut table = self.parameters(TOP);
        (0..table.byte()).map(move |index| {
            let Alarm { screen } = Operand::read(&mut table);
            (1u16.wrapping_shl(index.into()), screen, self.test(&mut table))
        })
    }

    /// Puts an alarm up, or takes it down.
    pub(super) fn raise(&mut self, screen: u8, is_up: bool) {
        if self.has(feature::QUEUE) {
            let bit = self.alarms().find(|alarm| alarm.1 == screen).map_or(0, |alarm| alarm.0);
            self.change_flow(|flow| flow.raised = flow.raised & !bit | if is_up { bit } else { 0 });
            self.follow_alarms();
        } else if is_up || self.covers.alarm == screen {
            self.covers.alarm = if is_up { screen } else { 0 };
        }
    }

    /// An alarm goes up as its condition comes true, and down as that ends. One that is dismissed in
    /// between stays down.
    pub(super) fn follow_alarms(&mut self) {
        if !self.has(feature::QUEUE) {
            return;
        }
        let held =
            self.alarms().fold(0, |held, (bit, _, holds)| if holds { held | bit } else { held });
        self.change_flow(|flow| {
            let changed = core::mem::replace(&mut flow.held, held) ^ held;
            flow.raised = flow.raised & !changed | held & changed;
        });
        let raised = self.flow().raised;
        let gravest = self.alarms().find(|alarm| raised & alarm.0 != 0).map_or(0, |alarm| alarm.1);
        if core::mem::replace(&mut self.covers.alarm, gravest) != gravest {
            self.rouse();
        }
    }
}
