//! The figures that differ from one module to the next.

use crate::Module;
use crate::clock::Nanos;

/// The least times on the parallel bus, at the module's slowest supply voltage.
#[derive(Clone, Copy)]
pub(crate) struct BusTiming {
    pub(crate) enable_cycle: Nanos,
    pub(crate) pulse_width: Nanos,
    pub(crate) address_setup: Nanos,
    pub(crate) address_hold: Nanos,
    pub(crate) data_setup: Nanos,
    pub(crate) data_hold: Nanos,
    pub(crate) read_delay: Nanos,
}

impl BusTiming {
    pub(crate) fn of(module: Module) -> Self {
        let [cycle, width, address_setup, address_hold, data_setup, data_hold, read_delay] =
            match module.name() {
                Some("AC_204A" | "AC_164A") => [1000, 450, 60, 20, 195, 10, 360],
                Some("AMC2004A") => [1200, 140, 0, 10, 40, 10, 100],
                Some("ACM1604D") => [500, 220, 40, 10, 60, 20, 120],
                Some("ASI_E_204CS") => [500, 230, 40, 10, 80, 10, 120],
                _ => [1200, 450, 60, 20, 195, 20, 360],
            };
        Self {
            enable_cycle: cycle,
            pulse_width: width,
            address_setup,
            address_hold,
            data_setup,
            data_hold,
            read_delay,
        }
    }
}

/// Sizes on the glass in hundredths of a millimetre, across and down.
#[derive(Clone, Copy)]
pub(crate) struct DotSizes {
    pub(crate) dot: [u32; 2],
    pub(crate) dot_pitch: [u32; 2],
    /// The pitch of characters of 5x8 dots.
    pub(crate) cell_pitch: [u32; 2],
    /// From the outer dots to the edge of the viewing area.
    pub(crate) margin: [u32; 2],
}

impl DotSizes {
    /// Of the four small modules only the AMC2004A states its character pitch. The others have the
    /// same dots and characters, and are taken to share it, as plain sizes are.
    pub(crate) fn of(module: Module) -> Self {
        let usual =
            Self { dot: [55; 2], dot_pitch: [60; 2], cell_pitch: [355, 535], margin: [280, 220] };
        match module.name() {
            Some("ASI_E_204CS") => Self {
                dot: [92, 110],
                dot_pitch: [98, 116],
                cell_pitch: [600, 975],
                margin: [233, 227],
            },
            Some("AC_164A") => Self { margin: [260, 210], ..usual },
            _ => usual,
        }
    }
}
