//! An espresso machine with one encoder: turn it, click it, or hold it to go back.

use lcd_ui::bus::Wiring;
use lcd_ui::{Key, Lcd, Menu, Module};
use lcd_ui_sim::Cue;

use crate::{MainLoop, press, wait};

lcd_ui::ui! {
    display 16x2;

    enum Cups { Single = "1 cup", Double = "2 cups" }

    screen Ready(heat: Fixed<u16, 1>, cups: Cups) {
        row "{@icon.cup} Ready" right "{heat:4}°C";
        row "{cups}" right "Menu →";
    }

    screen Brewing(seconds: u8, percent: u8) {
        row spinner " Brewing" right "{seconds:2} s";
        row bar(percent, 0..=100);
    }

    menu Barista {
        wrap;
        arrows;
        home Ready;
        alarm Brewing;
        idle 20 s;

        action brew "Brew";
        choice cups "Size": Cups;
        slider strength "Strength": u8 = 3, range: 1..=5, width: 4;
        number heat "Water": Fixed<u16, 1> = 93.0, range: 88.0..=96.0, step: 0.5, unit: "°C";
        toggle soak "Pre-infusion of the grounds" = true;
        action descale "Descale", confirm;
    }
}

/// The machine.
#[derive(Debug)]
pub struct Espresso {
    /// Its menu.
    pub menu: Menu<Barista>,
    /// When the pump started, and for how long it runs.
    shot: Option<(u32, u32)>,
}

impl Default for Espresso {
    fn default() -> Self {
        Self { menu: Menu::new(Barista), shot: None }
    }
}

impl MainLoop for Espresso {
    type Panel = lcd_ui::panel::Size<16, 2>;
    const MODULE: Module = Barista::MODULE;

    fn step<B: Wiring, D>(
        &mut self,
        lcd: &mut Lcd<Self::Panel, B, D>,
        key: Option<Key>,
        now_ms: u32,
    ) {
        let BaristaSettings { cups, heat, strength, .. } = self.menu.settings();
        match self.menu.update(key, now_ms) {
            Some(BaristaEvent::Brew) => {
                self.shot = Some((now_ms, u32::from(strength) * (1 + cups as u32) * 1000));
                self.menu.cover(BaristaScreen::Brewing, now_ms);
            }
            Some(BaristaEvent::BrewingDismissed) => self.shot = None,
            _ => {}
        }
        let (ms, length) =
            self.shot.map_or((0, 1), |(start, length)| (now_ms.wrapping_sub(start), length));
        if ms >= length {
            self.shot = None;
            self.menu.uncover(now_ms);
        }

        lcd.set_time(now_ms);
        lcd.set_backlight(self.menu.is_awake());
        match self.menu.screen() {
            Some(BaristaScreen::Ready) => lcd.show(&Ready { heat, cups }),
            Some(BaristaScreen::Brewing) => lcd
                .show(&Brewing { seconds: (ms / 1000) as u8, percent: (ms * 100 / length) as u8 }),
            None => lcd.show(&self.menu),
        }
    }

    fn script() -> Vec<Cue> {
        let (click, turn) = (Key::Select, |by| Key::Turn { rows: by, steps: by });
        [
            vec![wait(1000)],
            press([click, turn(1), turn(1), click, turn(1), click, turn(-1), turn(-1), click]),
            vec![wait(2000); 2],
            press([Key::Back]),
        ]
        .concat()
    }
}
