//! The reference appliance as the manual says to write it: a `Ui`, a `PackedStore`, and no option that
//! saves room. It does what avr-appliance does, on the same pins.
#![no_std]
#![no_main]

#[path = "program/boiler.rs"]
mod boiler;
#[path = "program/main_loop.rs"]
mod main_loop;

use boiler::{FLOW_SENSOR, STEPS, Uptime, scripted};
use embedded_hal::digital::OutputPin;
use lcd_ui::{Appliance, Fixed, Key, Menu, Surface};
use uno::{Adc, Board, Output};

lcd_ui::include_ui!("ui-appliance.lcd");

uno::entry!(main);

struct Machine {
    adc: Adc,
    burner: Output<9>,
    flow: Fixed<i16, 1>,
    uptime: Uptime,
    mark: Output<13>,
    turns: u8,
}

impl Machine {
    /// The first turn starts the display, and each of the next 16 is a step.
    fn next_key(&mut self, pressed: Option<Key>) -> Option<Key> {
        let Some(step) = self.turns.checked_sub(1) else {
            self.turns = 1;
            return None;
        };
        if step <= STEPS {
            self.mark.toggle();
            self.turns += 1;
        }
        if step < STEPS { Some(scripted(step)) } else { pressed }
    }
}

impl Appliance<Boiler> for Machine {
    fn inputs(&mut self, _: &BoilerSettings, now_ms: u32) -> BoilerInputs {
        self.uptime.update(now_ms);
        BoilerInputs { flow: self.flow }
    }

    fn handle(&mut self, event: BoilerEvent, menu: &mut Menu<Boiler>, _: u32) {
        match event {
            BoilerEvent::HeatNow => _ = self.burner.set_high(),
            BoilerEvent::Reset => menu.set_settings(&BoilerSettings::default()),
            _ => {}
        }
    }

    fn show(&mut self, _: BoilerScreen, settings: &BoilerSettings, surface: Surface<Boiler>) {
        let BoilerSettings { mode, tank, name, .. } = settings;
        let (uptime, flow) = (self.uptime.time, self.flow);
        surface.show(&Home { mode: *mode, uptime, flow, tank: *tank, name });
    }
}

fn main(board: Board) {
    let start = |(adc, burner, mark): main_loop::Spare| Machine {
        adc,
        burner: burner.into_output(),
        flow: Fixed(0),
        uptime: Uptime::default(),
        mark: mark.into_output(),
        turns: 0,
    };
    main_loop::run(board, Boiler, start, |machine, pressed| {
        let key = machine.next_key(pressed);
        machine.flow = Fixed(machine.adc.read(FLOW_SENSOR).cast_signed());
        key
    })
}
