//! Random screens and values, through the compiler, the runtime and the simulator's pins.

mod cheapest;
mod clocks;
mod conditions;
mod formats;
mod generate;
mod mutate;
mod mutations;
mod widgets;

use std::path::Path;
use std::time::Duration;

use clocks::Clocks;
use fastrand::Rng;
use generate::{Block, Value};
use lcd_ui::__private::{Frame, Table, show};
use lcd_ui::bus::{Bus, Pcf8574};
use lcd_ui::{Geometry, Lcd, Screen, Timing};
use lcd_ui_compiler::{Program, Type};
use lcd_ui_core::format::feature::CHANGING_SLOTS;
use lcd_ui_sim::{Board, PinMap, Sim};

/// A compiled screen with its values, as the macro would hand them to the runtime.
struct Shown<'a> {
    program: &'a Program,
    index: usize,
    values: &'a [String],
}

impl Screen for Shown<'_> {
    type Panel = Geometry;

    fn render(&self, frame: &mut Frame<Geometry>) {
        let screen = &self.program.screens[self.index];
        let fields = || screen.fields.iter().zip(self.values);
        let bytes =
            Vec::from_iter(fields().flat_map(|(field, text)| field.kind.parse(text).unwrap()));
        let strings = Vec::from_iter(
            fields()
                .filter(|(field, _)| matches!(field.kind, Type::Str))
                .map(|(_, text)| text.as_str()),
        );
        let show = match CHANGING_SLOTS.is_in(self.program.features) {
            true => show::<_, { u64::MAX }>,
            false => show::<_, { !CHANGING_SLOTS.0 }>,
        };
        let strings = Vec::from_iter(strings.iter().map(|text| text.as_bytes()));
        show(frame, Table::new(&self.program.art), Table::new(&screen.table), &bytes, &strings);
    }
}

/// Runs 400 blocks, and returns how many updates the exhaustive search could confirm.
fn check<B: Bus<Error: std::fmt::Debug>>(
    prices: cheapest::Prices,
    connect: impl Fn(&Sim) -> B,
) -> [usize; 2] {
    let mut confirmed = [0; 2];
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let block = Block::new(&mut rng);
        let compiled = lcd_ui_compiler::compile(&block.source, Path::new(""));
        assert!(compiled.is_ok(), "seed {seed}: {}\n{}", compiled.diagnostics[0], block.source);
        let program = &compiled.program;
        let sim = Sim::new(program.module).with_seed(seed);
        let bus = connect(&sim);
        let cost = bus.profile(Timing::DEFAULT).cost();
        let mut lcd = Lcd::with_panel(program.module.geometry(), bus, sim.delay());
        lcd.flush().unwrap();

        let mut witness = cheapest::Witness::new(&sim, prices);
        let (mut index, mut clocks, mut values) = (usize::MAX, Clocks::new(&[], 0), Vec::new());
        for step in 0..40 {
            let (last, now_ms) = (index, step * 70);
            if step == 0 || rng.u8(..6) == 0 {
                index = rng.usize(..block.screens.len());
            }
            let fields = &block.screens[index].fields;
            if index != last {
                clocks = Clocks::new(&block.screens[index].moving, now_ms);
                values = Vec::from_iter(fields.iter().map(|field| field.any_value(&mut rng)));
            } else if let Some(field) = rng.choice(0..fields.len()) {
                values[field] = fields[field].any_value(&mut rng);
            }
            clocks.advance(&values, now_ms);
            let texts = Vec::from_iter(values.iter().map(Value::to_string));
            let case = format!(
                "seed {seed}, step {step}, S{index} after S{last} with {texts:?}\n{}",
                block.source
            );
            let before = sim.glass();
            lcd.set_time(now_ms);
            let update =
                sim.measure(|| lcd.draw(&Shown { program, index, values: &texts }).unwrap());

            block.screens[index].assert_shown(&sim.glass(), &values, &clocks, &case);
            let may_animate = index == last && block.screens[index].animates;
            let update = if may_animate { update.allowing_animation() } else { update };
            assert_eq!(
                (update.third_images(), update.violations(), update.counters().clears),
                (&[][..], &[][..], 0),
                "{case}"
            );

            let screen = &program.screens[index];
            let transition =
                screen.transitions.iter().find(|(from, _)| *from == format!("S{last}"));
            let plan = if index == last {
                screen.update
            } else {
                transition.map_or(screen.entry, |(_, plan)| *plan)
            };
            assert!(
                update.counters().elapsed
                    <= Duration::from_micros(plan.worst_us(cost, Timing::DEFAULT).into()),
                "{plan:?}, {case}"
            );
            let is_promised = !block.screens[index].shuffles_slots;
            if let Some(has_glyphs) = witness.confirm(&before, &update, &case, is_promised) {
                confirmed[usize::from(has_glyphs)] += 1;
            }
        }
    }
    confirmed
}

#[test]
fn on_gpio_the_glass_is_right_never_flickers_and_costs_the_least() {
    let [plain, with_glyphs] = check(cheapest::Prices::GPIO, Sim::gpio);
    assert!(
        plain > 5000 && with_glyphs > 2000,
        "only {plain} and {with_glyphs} updates were searched"
    );
}

#[test]
fn on_i2c_the_glass_is_right_never_flickers_and_costs_the_least() {
    let [plain, with_glyphs] = check(cheapest::Prices::PCF8574, |sim| {
        use lcd_ui::bus::Line::{Backlight, D4, D5, D6, D7, E, E2, Rs};
        let map = lcd_ui::bus::PinMap::new([Rs, E2, E, Backlight, D4, D5, D6, D7]).unwrap();
        Pcf8574::new(sim.i2c(Board::Pcf8574(PinMap::COMMON.with_e2(1)), 0x27), 0x27)
            .with_pin_map(map)
            .with_clock_khz(100)
    });
    assert!(
        plain > 5000 && with_glyphs > 2000,
        "only {plain} and {with_glyphs} updates were searched"
    );
}
