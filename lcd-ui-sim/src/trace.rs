//! A logic analyser: the pins and the I2C lines, as a VCD file.

use std::io::{self, Write};

use vcd::TimescaleUnit;

use crate::Sim;
use crate::clock::Nanos;
use crate::hardware::Hardware;
use crate::pin::Levels;

/// The module's lines in the order of [`Line`](crate::Line), and then the bus's.
const WIRES: [&str; 15] =
    ["D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "RS", "RW", "E", "E2", "BL", "SCL", "SDA"];
const SCL: usize = 13;
const SDA: usize = 14;
/// The idle time at each end, in which a decoder finds its bearings.
const MARGIN: Nanos = 1000;

pub(crate) struct Trace {
    pins: Levels,
    changes: Vec<(Nanos, usize, bool)>,
}

impl Sim {
    /// Runs `span`, and writes what happened on the module's pins and on SCL and SDA as a VCD file.
    ///
    /// # Errors
    ///
    /// If `file` cannot be written.
    pub fn write_vcd(&self, file: impl Write, span: impl FnOnce()) -> io::Result<()> {
        let (start, pins) = {
            let mut hardware = self.hardware();
            let pins = hardware.connector.wire_levels();
            hardware.trace = Some(Trace { pins, changes: Vec::new() });
            (hardware.now(), pins)
        };
        span();
        let mut changes =
            self.hardware().trace.take().map(|trace| trace.changes).unwrap_or_default();
        changes.sort_by_key(|&(time, ..)| time);

        let mut vcd = vcd::Writer::new(io::BufWriter::new(file));
        vcd.timescale(1, TimescaleUnit::NS)?;
        vcd.add_module("lcd")?;
        let ids = WIRES.iter().map(|name| vcd.add_wire(1, name)).collect::<io::Result<Vec<_>>>()?;
        vcd.upscope()?;
        vcd.enddefinitions()?;
        vcd.timestamp(0)?;
        let mut levels: [bool; 15] =
            std::array::from_fn(|wire| wire >= SCL || pins >> wire & 1 != 0);
        ids.iter().zip(levels).try_for_each(|(&id, high)| vcd.change_scalar(id, high))?;
        let mut last = 0;
        for (time, wire, high) in changes {
            let time = (time - start).max(0) + MARGIN;
            if std::mem::replace(&mut levels[wire], high) != high {
                if std::mem::replace(&mut last, time) != time {
                    vcd.timestamp(time as u64)?;
                }
                vcd.change_scalar(ids[wire], high)?;
            }
        }
        vcd.timestamp((self.hardware().now() - start + 2 * MARGIN) as u64)?;
        vcd.flush()
    }
}

impl Hardware {
    #[inline(always)]
    pub(crate) fn trace_pins(&mut self) {
        if let Some(trace) = &mut self.trace {
            let (now, pins) = (self.clock.get(), self.connector.wire_levels());
            let changed = std::mem::replace(&mut trace.pins, pins) ^ pins;
            let wires = (0..SCL).filter(|wire| changed >> wire & 1 != 0);
            trace.changes.extend(wires.map(|wire| (now, wire, pins >> wire & 1 != 0)));
        }
    }

    /// A byte whose acknowledge bit has just ended, after a START if it is an address.
    pub(crate) fn trace_i2c(&mut self, period: Nanos, starts: bool, byte: u8, acknowledged: bool) {
        if self.trace.is_none() {
            return;
        }
        if starts {
            self.trace_clock(period, 10, [(SDA, true), (SCL, true), (SDA, false), (SCL, false)]);
        }
        let bits = (0..8).rev().map(|bit| byte >> bit & 1 != 0).chain([!acknowledged]);
        for (clocks_ago, high) in (1..=9).rev().zip(bits) {
            self.trace_clock(
                period,
                clocks_ago,
                [(SDA, high), (SCL, true), (SCL, true), (SCL, false)],
            );
        }
    }

    pub(crate) fn trace_stop(&mut self, period: Nanos) {
        self.trace_clock(period, 1, [(SDA, false), (SCL, true), (SDA, true), (SDA, true)]);
    }

    /// The four quarters of one clock.
    fn trace_clock(&mut self, period: Nanos, clocks_ago: Nanos, quarters: [(usize, bool); 4]) {
        if let Some(trace) = &mut self.trace {
            let start = self.clock.get() - clocks_ago * period;
            trace.changes.extend(
                (1..)
                    .zip(quarters)
                    .map(|(quarter, (wire, high))| (start + quarter * period / 4, wire, high)),
            );
        }
    }
}
