//! The virtual clock, and the delay that moves it.

use std::time::Duration;

use crate::Sim;
use crate::executor::yield_once;

/// Nanoseconds since the simulator was made.
pub(crate) type Nanos = i64;

pub(crate) const US: Nanos = 1_000;
pub(crate) const MS: Nanos = 1_000_000;
pub(crate) const LONG_AGO: Nanos = -END_OF_TIME;
/// About 73 years. The clock stops here, so that sums of times cannot overflow.
pub(crate) const END_OF_TIME: Nanos = Nanos::MAX / 4;

pub(crate) fn nanos(duration: Duration) -> Nanos {
    duration.as_nanos().min(END_OF_TIME as u128) as Nanos
}

pub(crate) fn duration(nanos: Nanos) -> Duration {
    Duration::from_nanos(nanos.max(0) as u64)
}

/// The length of one clock of a bus.
#[track_caller]
pub(crate) fn period(khz: u32) -> Nanos {
    assert!((1..=1_000_000).contains(&khz), "a clock is 1 to 1,000,000 kHz, not {khz}");
    MS / Nanos::from(khz)
}

/// A blocking and async `DelayNs` that moves the virtual clock and takes no real time.
///
/// An async delay is pending once. If it is dropped there, no time has passed.
#[derive(Clone, Debug)]
pub struct Delay(Sim);

impl Sim {
    /// A delay on this simulator's clock.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }

    /// The time since the simulator was made. Only delays, bus transfers and the test move it.
    pub fn now(&self) -> Duration {
        duration(self.hardware().now())
    }

    /// Lets time pass.
    pub fn advance(&self, time: Duration) {
        self.hardware().advance(nanos(time));
    }

    /// Lets time pass until `time`, unless it is already later.
    pub fn advance_to(&self, time: Duration) {
        self.advance(time.saturating_sub(self.now()));
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.pass(ns as Nanos);
    }

    fn delay_us(&mut self, us: u32) {
        self.pass(us as Nanos * US);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.pass(ms as Nanos * MS);
    }
}

impl Delay {
    fn pass(&self, time: Nanos) {
        let hardware = self.0.hardware();
        hardware.advance(hardware.host.delay(hardware.now(), time));
    }

    async fn wait(&self, time: Nanos) {
        yield_once().await;
        self.pass(time);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.wait(ns as Nanos).await;
    }

    async fn delay_us(&mut self, us: u32) {
        self.wait(us as Nanos * US).await;
    }

    async fn delay_ms(&mut self, ms: u32) {
        self.wait(ms as Nanos * MS).await;
    }
}
