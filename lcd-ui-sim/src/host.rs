//! The ways in which real chips and their HALs fall short of `embedded-hal`'s ideal.

use std::time::Duration;

use crate::Sim;
use crate::clock::{Nanos, nanos};

/// The chip and HAL that drive a simulated module. The default is an ideal one.
///
/// ```
/// use lcd_ui::bus::Pcf8574;
/// use lcd_ui_sim::{Board, Host, Module, PinMap, Sim};
///
/// let sim = Sim::new(Module::AC_204A).with_host(Host::RASPBERRY_PI.with_longest_transfer(32));
/// let mut i2c = sim.i2c(Board::Pcf8574(PinMap::COMMON), 0x3F);
/// assert_eq!(Pcf8574::probe(&mut i2c), Ok(Some(0x3F)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Host {
    pub(crate) refuses_empty: bool,
    pub(crate) absence_is_other: bool,
    pub(crate) longest_transfer: Option<usize>,
    pub(crate) fifo: usize,
    tick_hz: u32,
    pub(crate) rise: Nanos,
    pub(crate) pin_time: Nanos,
}

impl Host {
    /// A host with no shortcomings.
    pub const IDEAL: Self = Self {
        refuses_empty: false,
        absence_is_other: false,
        longest_transfer: None,
        fifo: 0,
        tick_hz: 0,
        rise: 0,
        pin_time: 0,
    };
    /// An RP2040 on embassy-rp 0.10: no empty transfers, no abort on a drop, and a 1 MHz tick.
    pub const RP2040: Self =
        Self::IDEAL.without_empty_transfers().without_abort(16).with_tick_hz(1_000_000);
    /// An STM32 on Embassy, with the 32,768 Hz tick that is often chosen there, and with no empty
    /// transfers, as on the older I2C peripheral.
    pub const STM32: Self = Self::IDEAL.without_empty_transfers().with_tick_hz(32_768);
    /// A Raspberry Pi on linux-embedded-hal, where a missing acknowledge is `ErrorKind::Other`.
    pub const RASPBERRY_PI: Self = Self::IDEAL.with_absence_as_other();

    /// An I2C read or write of no bytes fails with `ErrorKind::Other`. Some HALs hang instead.
    #[must_use]
    pub const fn without_empty_transfers(self) -> Self {
        Self { refuses_empty: true, ..self }
    }

    /// A missing acknowledge on I2C is `ErrorKind::Other`.
    #[must_use]
    pub const fn with_absence_as_other(self) -> Self {
        Self { absence_is_other: true, ..self }
    }

    /// An I2C read or write of more than `bytes` fails with `ErrorKind::Other`, and sends nothing.
    #[must_use]
    pub const fn with_longest_transfer(self, bytes: usize) -> Self {
        Self { longest_transfer: Some(bytes), ..self }
    }

    /// An async I2C write that is dropped goes on for the `fifo` bytes that the peripheral holds.
    #[must_use]
    pub const fn without_abort(self, fifo: usize) -> Self {
        Self { fifo, ..self }
    }

    /// A delay counts whole ticks from the last one, as embassy-time does. It can be up to a tick
    /// longer than asked, or shorter. 0 makes it exact.
    #[must_use]
    pub const fn with_tick_hz(self, tick_hz: u32) -> Self {
        Self { tick_hz, ..self }
    }

    /// The data pins are open-drain, and read low for `time` after they are let go. 10 kΩ on 50 pF
    /// takes about 600 ns.
    #[must_use]
    pub fn with_rise_time(self, time: Duration) -> Self {
        Self { rise: nanos(time), ..self }
    }

    /// Setting a pin takes `time`, which moves each delay against the ticks.
    #[must_use]
    pub fn with_pin_time(self, time: Duration) -> Self {
        Self { pin_time: nanos(time), ..self }
    }

    /// How long a delay of `time` lasts when it begins at `now`.
    pub(crate) fn delay(self, now: Nanos, time: Nanos) -> Nanos {
        const SECOND: u128 = 1_000_000_000;
        if self.tick_hz == 0 {
            return time;
        }
        let hz = u128::from(self.tick_hz);
        let last_tick = now as u128 * hz / SECOND + (time as u128 * hz).div_ceil(SECOND);
        ((last_tick * SECOND).div_ceil(hz) as Nanos - now).max(0)
    }
}

impl Sim {
    /// The same module, driven by another host. A shared I2C bus has its first display's host.
    #[must_use]
    pub fn with_host(self, host: Host) -> Self {
        self.hardware().host = host;
        self
    }
}
