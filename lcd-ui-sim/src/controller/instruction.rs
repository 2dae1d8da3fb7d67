//! What each instruction does.

use super::{Controller, ControllerKind, Setup};
use crate::Rule;
use crate::clock::{Nanos, US, duration};

/// The part of the glass that an instruction may have changed.
#[derive(Clone, Copy)]
pub(crate) enum Effect {
    Nothing,
    Ddram(u8),
    Cgram,
    Everything,
}

pub(super) type Breach = Option<(Rule, String)>;

impl Controller {
    pub(crate) fn write(
        &mut self,
        setup: &Setup,
        now: Nanos,
        is_data: bool,
        byte: u8,
    ) -> (Effect, Breach) {
        self.busy_until = now + setup.busy_time(is_data, byte);
        if setup.kind == ControllerKind::Us2066 && self.write_us2066(is_data, byte) {
            self.busy_until = now + setup.busy_time(true, byte);
            return (Effect::Everything, None);
        } else if is_data {
            return self.write_data(setup.kind, byte);
        } else if setup.kind == ControllerKind::Ws0010 && byte >> 5 == 1 {
            return (Effect::Everything, self.set_ws0010_function(byte));
        }
        let hurried = self.check_wake_up(now, byte);
        let effect = self.command(setup.kind, byte);
        // A resynchronisation's first nibble may complete any instruction, and the driver cannot
        // help that. Such an address is reported only if it is used.
        let sync_nibble = if matches!(setup.kind, ControllerKind::Ws0010) { 0 } else { 3 };
        let excused = !self.state.eight_bit && byte & 0x0F == sync_nibble;
        (effect, if byte >= 0x80 && !excused { self.check_address() } else { hurried })
    }

    /// While the display is on, only DL is taken, which resynchronising needs.
    fn set_ws0010_function(&mut self, byte: u8) -> Breach {
        let (eight_bit, table) = (byte & 0x10 != 0, byte & 3);
        if self.state.display_on {
            self.state.eight_bit = eight_bit;
            self.state.held_nibble.take_if(|_| eight_bit);
            let breach = (Rule::FunctionSet, "switch the display off first".into());
            return (!self.was_out_of_step).then_some(breach);
        }
        // The lone nibble that leaves 8-bit mode has whatever floats on DB3 to DB0.
        let is_whole = self.state.eight_bit == eight_bit;
        self.command(ControllerKind::Ws0010, byte);
        if eight_bit || table & 1 == 0 {
            self.state.table = table;
            return None;
        }
        let breach = (Rule::FunctionSet, "the Western tables need eight data lines".into());
        (is_whole && !self.was_out_of_step).then_some(breach)
    }

    /// Ends a data read.
    pub(crate) fn read_data(&mut self, setup: &Setup, now: Nanos) -> Breach {
        self.busy_until = now + setup.busy_time(true, 0);
        let breach = match self.data_is_fresh {
            true => self.check_address(),
            false => Some((Rule::StaleRead, "the byte is stale; set an address first".into())),
        };
        self.step(setup.kind, self.state.increment);
        self.data_is_fresh = true;
        breach
    }

    fn write_data(&mut self, kind: ControllerKind, byte: u8) -> (Effect, Breach) {
        (self.data, self.data_is_fresh) = (byte, false);
        if self.in_icon_ram {
            return (Effect::Nothing, None);
        }
        let (effect, breach) = if !self.address_exists() {
            (Effect::Nothing, self.check_address())
        } else {
            *self.ram() = byte;
            if self.state.in_cgram {
                (Effect::Cgram, None)
            } else if self.state.auto_shift {
                self.shift(self.state.increment);
                (Effect::Everything, None)
            } else {
                (Effect::Ddram(self.state.address), None)
            }
        };
        self.step(kind, self.state.increment);
        (effect, breach)
    }

    fn command(&mut self, kind: ControllerKind, byte: u8) -> Effect {
        let oled = matches!(kind, ControllerKind::Ws0010);
        let bit = |mask: u8| byte & mask != 0;
        let state = &mut self.state;
        match byte {
            0x80.. => {
                self.point_at(byte & 0x7F, false);
                return Effect::Nothing;
            }
            0x00 => {}
            0x01 => {
                state.ddram.fill(b' ');
                (state.shift, state.increment) = (0, true);
                self.point_at(if oled { self.state.address } else { 0 }, false);
            }
            0x03 if oled => {}
            0x02..=0x03 => {
                state.shift = 0;
                self.point_at(0, false);
            }
            0x04..=0x07 => (state.increment, state.auto_shift) = (bit(2), bit(1)),
            0x08..=0x0F => {
                (state.display_on, state.cursor_on, state.blink_on) = (bit(4), bit(2), bit(1));
                self.was_out_of_step &= byte != 0x08 && state.eight_bit;
            }
            // Bias and frame rate, which change nothing that is modelled.
            0x10..=0x1F if state.extended => {}
            0x10..=0x1F if oled && byte & 3 == 3 => self.drives_glass = bit(4) && !bit(8),
            0x10..=0x1F if oled && bit(3) => {}
            0x10..=0x17 => {
                self.step(kind, bit(4));
                self.data_is_fresh = !self.state.in_cgram;
            }
            0x18..=0x1F => self.shift(!bit(4)),
            0x20..=0x3F => {
                (state.eight_bit, state.two_lines, state.tall) = (bit(0x10), bit(8), bit(4));
                state.extended = kind == ControllerKind::St7032 && bit(1);
                state.held_nibble.take_if(|_| bit(0x10));
                self.has_function_set = true;
            }
            0x40..=0x7F if !state.extended => {
                self.point_at(byte & 0x3F, true);
                return Effect::Nothing;
            }
            0x40..=0x4F => self.in_icon_ram = true,
            0x50..=0x5F => {
                state.booster = bit(4);
                state.contrast = (byte & 3) << 4 | state.contrast & 0x0F;
            }
            0x60..=0x6F => (self.drives_glass, state.follower) = (bit(8), byte & 7),
            0x70..=0x7F => state.contrast = state.contrast & 0x30 | byte & 0x0F,
        }
        Effect::Everything
    }

    fn point_at(&mut self, address: u8, in_cgram: bool) {
        (self.state.address, self.state.in_cgram) = (address, in_cgram);
        (self.data_is_fresh, self.in_icon_ram, self.bad_address_reported) = (true, false, false);
    }

    fn shift(&mut self, left: bool) {
        self.state.shift = (self.state.shift + if left { 1 } else { 79 }) % 80;
    }

    fn step(&mut self, kind: ControllerKind, up: bool) {
        let state = &mut self.state;
        let next = if up { state.address + 1 } else { state.address.wrapping_sub(1) };
        state.address = match (state.two_lines, up, state.address) {
            _ if state.in_cgram => next & 0x3F,
            _ if matches!(kind, ControllerKind::Ws0010) || state.four_lines => next & 0x7F,
            (true, true, 0x27) => 0x40,
            (true, true, 0x67) | (false, true, 0x4F) => 0x00,
            (true, false, 0x40) => 0x27,
            (true, false, 0x00) => 0x67,
            (false, false, 0x00) => 0x4F,
            _ => next & 0x7F,
        };
    }

    fn address_exists(&self) -> bool {
        let state = &self.state;
        let length = state.line_length(state.two_lines);
        state.in_cgram || state.address % length.next_power_of_two() < length
    }

    fn check_address(&mut self) -> Breach {
        if self.address_exists() || std::mem::replace(&mut self.bad_address_reported, true) {
            return None;
        }
        let valid = match self.state.two_lines {
            _ if self.state.four_lines => {
                "four-line mode has 20 from each of 0x00, 0x20, 0x40 and 0x60"
            }
            true => "two-line mode has 0x00 to 0x27 and 0x40 to 0x67",
            false => "one-line mode has 0x00 to 0x4F",
        };
        Some((Rule::BadAddress, format!("0x{:02X}; {valid}", self.state.address)))
    }

    fn check_wake_up(&mut self, now: Nanos, byte: u8) -> Breach {
        let earlier = self.wake_ups?;
        let waited = now - std::mem::replace(&mut self.last_command_at, now);
        let is_wake_up = byte >> 4 == 3;
        self.wake_ups = (is_wake_up && earlier < 2).then_some(earlier + 1);
        let least = [0, 4100 * US, 100 * US][usize::from(earlier)];
        (is_wake_up && waited < least).then(|| {
            let (waited, least) = (duration(waited), duration(least));
            (Rule::InitWait, format!("{waited:?} after function set {earlier}; it needs {least:?}"))
        })
    }
}
