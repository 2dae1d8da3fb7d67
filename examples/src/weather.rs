//! A weather station, with a sparkline of the pressure and a wind vane on a canvas.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle};
use lcd_ui::bus::Wiring;
use lcd_ui::{Canvas, Fixed, Key, Lcd, Module};

use crate::MainLoop;

lcd_ui::ui! {
    display ACM1604D;

    screen Readings(celsius: Fixed<i16, 1>, humidity: u8, wind: u8, vane: Canvas<2, 1>, pressure: u16, trend: [u16; 5]) {
        row "{celsius:5}°C" right "{@icon.drop}{humidity:3}%";
        row "Wind " canvas(vane) right "{wind:2} m/s";
        region(row: 2, column: 11) {
            row sparkline(trend, rows: 2);
        }
        row "Pressure";
        row "{pressure:4} hPa";
    }
}

/// Where the vane's tip is for each of eight directions.
const TIPS: [(i32, i32); 8] = [(4, 0), (7, 0), (8, 3), (7, 6), (4, 7), (1, 6), (0, 3), (1, 0)];
const PRESSURES: [u16; 8] = [1009, 1011, 1014, 1018, 1016, 1013, 1008, 1006];

/// A station whose weather changes every two seconds.
#[derive(Debug, Default)]
pub struct Weather;

impl MainLoop for Weather {
    type Panel = lcd_ui::panel::Size<16, 4>;
    const MODULE: Module = Readings::MODULE;

    fn step<B: Wiring, D>(
        &mut self,
        lcd: &mut Lcd<Self::Panel, B, D>,
        _: Option<Key>,
        now_ms: u32,
    ) {
        let hour = (now_ms / 2000) as usize;
        let (mut vane, hub) = (Canvas::new(), Point::new(4, 3));
        let Ok(()) = Line::new(hub, TIPS[(hour + 1) % 8].into())
            .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1))
            .draw(&mut vane);
        let Ok(()) = Circle::with_center(hub, 3)
            .into_styled(PrimitiveStyle::with_fill(BinaryColor::On))
            .draw(&mut vane);
        let trend = [0, 1, 2, 3, 4].map(|sample| PRESSURES[(hour + sample) % 8]);
        let celsius = Fixed(-15 + (hour % 12) as i16 * 7);
        lcd.show(&Readings {
            celsius,
            humidity: 81,
            wind: 4 + (hour % 5) as u8,
            vane: &vane,
            pressure: trend[4],
            trend,
        });
    }
}
