//! lcd-ui's own driver, wired up in one call.

use embedded_hal::digital::PinState;
use lcd_ui::bus::Gpio;
use lcd_ui::panel::Panel;
use lcd_ui::{Controller, Lcd};

use crate::{ControllerKind, Delay, Geometry, Line, Pin, Sim};

/// The bus of [`Sim::lcd`]: RS, E, D4 to D7, the backlight and a 40x4's second E.
pub type SimGpio = Gpio<Pin, Pin, (Pin, Pin, Pin, Pin), Pin, Pin>;

impl Sim {
    /// An [`Lcd`] on this module's pins: 4-bit GPIO that only writes, with default timing.
    ///
    /// # Panics
    ///
    /// If the screens that it draws are for another size than this module's.
    #[track_caller]
    pub fn lcd<P: Panel + Default>(&self) -> Lcd<P, SimGpio, Delay> {
        let (screens, module) = (P::default().geometry(), self.module().geometry());
        assert!(
            screens == module,
            "the screens are for `display {}` but the simulated module is {}",
            describe(screens),
            describe(module)
        );
        let lcd = Lcd::new(self.gpio(), self.delay());
        match self.hardware().setup.kind {
            ControllerKind::Ws0010 => lcd.with_controller(Controller::WS0010),
            _ => lcd,
        }
    }

    /// The bus that [`lcd`](Self::lcd) uses.
    pub fn gpio(&self) -> SimGpio {
        Gpio::new(self.pin(Line::Rs), self.pin(Line::E), self.four_data_pins())
            .with_backlight(self.pin(Line::Backlight), PinState::High)
            .with_second_enable(self.pin(Line::E2))
    }
}

fn describe(geometry: Geometry) -> String {
    let kind = match (geometry.is_tall(), geometry.is_two_line(), geometry.columns()) {
        (true, ..) => " tall",
        (_, false, 16) => " linear",
        _ => "",
    };
    format!("{}x{}{kind}", geometry.columns(), geometry.rows())
}
