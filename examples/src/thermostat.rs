//! A thermostat whose week of periods is declared once, and saved as two arrays.

mod machine;

use lcd_ui::{Key, Module};
use lcd_ui_sim::Cue;
pub use machine::*;

use crate::{Product, press, wait};

impl Product for Thermostat {
    type Menu = Controls;
    const MODULE: Module = Controls::MODULE;

    fn script() -> Vec<Cue> {
        use Key::{Increase, Next, Select};
        [
            vec![wait(1000)],
            press([Select, Next, Select, Select, Select, Select, Increase, Select, Increase]),
        ]
        .concat()
    }
}
