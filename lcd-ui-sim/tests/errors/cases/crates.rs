#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Off,
    Eco,
    Boost,
}

const MOST: u8 = 81;

lcd_ui::ui! {
    display 16x2;
    enum Mode = crate::Mode { Off, Eco }
    screen Status(mode: Mode) { row "{mode}"; }
}

lcd_ui::ui! {
    display 16x2;
    const MOST: u8 = crate::MOST, within: 6..=80;
    menu Charger { number amps "Amps": u8 = 6, range: 6..=MOST; }
}

const FEW: u8 = 10;
const HALF: core::time::Duration = core::time::Duration::from_millis(1500);

lcd_ui::ui! {
    display 16x2;
    const FEW: u8 = crate::FEW, within: 6..=80;
    const HALF: Duration = crate::HALF, within: 1 s..=9 s;
    menu Small { number amps "Amps": u8 = 16, range: 6..=FEW; }
}

lcd_ui::ui! { include "wide.lcd"; }

fn main() {}
