//! The images that are run, and what each must do.

mod appliance;

use crate::figures::Figure;
use crate::trace::CYCLES_PER_MS;

/// The rows of a 20x4. Blanks at their ends are left out, and a glyph is a letter of `glyphs`.
pub(crate) type Screen = [&'static str; 4];

pub(crate) struct Image {
    /// Its name for examples/firmware/build.
    pub(crate) name: &'static str,
    /// What the glass shows after each step. Pin 13 toggles before each, and after the last.
    pub(crate) steps: Vec<Screen>,
    /// The dots that a character of `steps` stands for, where it is not in the ROM.
    pub(crate) glyphs: &'static [(char, [u8; 8])],
    /// What follows the steps, on the Uno.
    pub(crate) presses: Vec<Press>,
    /// What it does after each reset that follows, with the EEPROM as it was left.
    pub(crate) resets: Vec<Image>,
    pub(crate) kind: Kind,
    /// What the project promises, whatever the budgets say.
    pub(crate) targets: Vec<(Figure, f64)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    /// It plays its steps, and any save is over within its step.
    Scripted,
    /// It plays its steps through a `Ui`, which saves in slices.
    ScriptedUi,
    /// It has a `Ui` and no steps, and is given random keys.
    Product,
    /// It has no display, and its steps are the slices of a save.
    Slices,
}

/// A press of a button, and what must hold after it.
#[derive(Clone)]
pub(crate) struct Press {
    pub(crate) button: u8,
    pub(crate) screen: Option<Screen>,
    /// Whether pin 9 is high.
    pub(crate) output: bool,
}

impl Image {
    fn new(name: &'static str, steps: Vec<Screen>) -> Self {
        Self {
            name,
            steps,
            glyphs: &[],
            presses: Vec::new(),
            resets: Vec::new(),
            kind: Kind::Scripted,
            targets: Vec::new(),
        }
    }

    fn target(mut self, figure: Figure, limit: f64) -> Self {
        self.targets.push((figure, limit));
        self
    }
}

const MS: f64 = CYCLES_PER_MS as f64;

pub(crate) fn all() -> Vec<Image> {
    let repaints = [["abcdefghijklmnopqrst"; 4], ["ABCDEFGHIJKLMNOPQRST"; 4]].repeat(5);
    let product = |name| Image { kind: Kind::Product, ..Image::new(name, Vec::new()) };
    vec![
        Image::new("avr-repaint", repaints.clone())
            .target(Figure::Flash, 2584.0)
            .target(Figure::WorstCycles, 5.7 * MS),
        Image::new("avr-repaint-i2c", repaints).target(Figure::WorstI2cClocks, 3055.0),
        appliance::image("avr-appliance", Kind::Scripted)
            .target(Figure::Flash, 14336.0)
            .target(Figure::Ram, 600.0)
            .target(Figure::MeanCycles, 2.5 * MS)
            .target(Figure::MeanLcdBytes, 18.0),
        appliance::image("avr-ui-appliance", Kind::ScriptedUi),
        product("avr-starter"),
        product("avr-supply"),
        product("avr-thermostat"),
        product("avr-charger"),
        product("avr-printer"),
        product("avr-records"),
        Image { kind: Kind::Slices, ..Image::new("avr-saver", Vec::new()) }
            .target(Figure::WorstCycles, MS),
        Image { kind: Kind::Slices, ..Image::new("avr-packed-saver", Vec::new()) }
            .target(Figure::WorstCycles, MS),
        Image {
            presses: presses(&[DOWN, SELECT, SELECT, UP, UP, SELECT], HOT_WATER, false),
            ..Image::new("avr-menu", menu())
        }
        .target(Figure::Flash, 5120.0)
        .target(Figure::Ram, 350.0)
        .target(Figure::MeanCycles, 1.5 * MS)
        .target(Figure::MeanLcdBytes, 13.0),
        Image::new("avr-status", vec![STATUS; 10])
            .target(Figure::WorstCycles, 3999.0)
            .target(Figure::MeanLcdBytes, 0.0),
        Image { glyphs: &[BELL, DROP], ..Image::new("cortex-m0", boiler()) },
    ]
}

const BELL: (char, [u8; 8]) = ('🔔', [0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04, 0x00]);
const DROP: (char, [u8; 8]) = ('💧', [0x04, 0x04, 0x0A, 0x0A, 0x11, 0x11, 0x0E, 0x00]);

#[rustfmt::skip]
fn boiler() -> Vec<Screen> {
    let heating = [
        "Boiler       heating",
        "💧 Flow          58°C",
        "Outside          4°C",
        "Starts         99999",
    ];
    let hot_water = [
        "Boiler     hot water",
        "💧 Flow          61°C",
        "Outside        -12°C",
        "Starts        100000",
    ];
    let off = [
        "Boiler           off",
        "💧 Flow          79°C",
        "Outside          0°C",
        "Starts        100000",
    ];
    vec![heating, heating, hot_water, ["🔔 Too hot: 104°C", "", "", ""], off]
}

const STATUS: Screen = [
    "Boiler         14:37",
    "Flow          58.4°C",
    "Tank            52°C",
    "1.5 bar      Heating",
];

// The pins of the menu's buttons.
pub(crate) const UP: u8 = 14;
pub(crate) const DOWN: u8 = 15;
pub(crate) const SELECT: u8 = 16;
pub(crate) const BACK: u8 = 17;

/// Presses that lead to a screen, with pin 9 at one level after each.
fn presses(buttons: &[u8], screen: Screen, output: bool) -> Vec<Press> {
    let press = |(number, &button)| Press {
        button,
        screen: (number == buttons.len()).then_some(screen),
        output,
    };
    (1..).zip(buttons).map(press).collect()
}

const HOT_WATER: Screen =
    [">Tank temp       57", " Hysteresis       5", " Priority       Off", " Heat now          v"];

#[rustfmt::skip]
fn menu() -> Vec<Screen> {
    vec![
        [" Heating          →", ">Hot water        →", " System           →", " Holiday        Offv"],
        [" Heating          →", " Hot water        →", ">System           →", " Holiday        Offv"],
        [" Heating          →", " Hot water        →", " System           →", ">Holiday        Offv"],
        [" Hot water        →^", " System           →", " Holiday        Off", ">Boost"],
        [" Hot water        →^", " System           →", ">Holiday        Off", " Boost"],
        [" Hot water        →^", ">System           →", " Holiday        Off", " Boost"],
        [">Hot water        →^", " System           →", " Holiday        Off", " Boost"],
        [">Heating          →", " Hot water        →", " System           →", " Holiday        Offv"],
        [">Day temp        21", " Night temp      17", " Flow max        60", " Frost guard    Offv"],
        [">Day temp       [21]", " Night temp      17", " Flow max        60", " Frost guard    Offv"],
        [">Day temp       [22]", " Night temp      17", " Flow max        60", " Frost guard    Offv"],
        [">Day temp       [23]", " Night temp      17", " Flow max        60", " Frost guard    Offv"],
        [">Day temp       [24]", " Night temp      17", " Flow max        60", " Frost guard    Offv"],
        [">Day temp        24", " Night temp      17", " Flow max        60", " Frost guard    Offv"],
        [" Day temp        24", ">Night temp      17", " Flow max        60", " Frost guard    Offv"],
        [" Day temp        24", " Night temp      17", ">Flow max        60", " Frost guard    Offv"],
        [" Day temp        24", " Night temp      17", " Flow max        60", ">Frost guard    Offv"],
        [" Day temp        24", " Night temp      17", " Flow max        60", ">Frost guard     Onv"],
        [">Heating          →", " Hot water        →", " System           →", " Holiday        Offv"],
    ]
}
