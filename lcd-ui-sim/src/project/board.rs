//! What differs from board to board. The files in `starter` are also the firmware examples' sources.

macro_rules! starter {
    ($($part:literal),+) => { include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/starter", $("/", $part),+)) };
}
pub(super) use starter;

/// A board that there is a starter for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Board {
    /// An Arduino Uno
    Uno,
    /// A Raspberry Pi Pico, on Embassy
    Rp2040,
    /// A Nucleo-F030R8
    Stm32,
    /// An ESP32-C3, on esp-hal
    Esp32c3,
    /// A Raspberry Pi, on Linux
    RaspberryPi,
}

/// A pin's label on the board, and its name in the firmware.
pub(super) type Pin = (&'static str, &'static str);

/// How the display is wired.
pub(super) enum Display {
    /// RS, E and D4 to D7, and the pin for a 40x4's second E.
    Gpio([Pin; 6], Pin),
    /// SDA and SCL, through a level shifter.
    Backpack([Pin; 2]),
}

pub(super) struct Kit {
    pub(super) board: Board,
    pub(super) title: &'static str,
    /// The labels of its 5 V, 3.3 V and ground pins.
    pub(super) supplies: [&'static str; 3],
    pub(super) display: Display,
    /// The pins for keys. The starter's own design takes the first three.
    pub(super) keys: &'static [Pin],
    pub(super) has_encoder: bool,
    pub(super) led: Pin,
    pub(super) has_own_led: bool,
    /// The README's part on the tools, and on what `cargo run` does.
    pub(super) flashing: &'static str,
    pub(super) dependencies: &'static str,
    /// The firmware's other files, by their paths in its folder.
    pub(super) files: &'static [(&'static str, &'static str)],
}

macro_rules! files {
    ($board:literal: $($place:literal $file:literal),*) => {
        &[
            ("src/main.rs", starter!($board, "main.rs")),
            ("src/settings.rs", starter!($board, "settings.rs")),
            $((concat!($place, $file), starter!($board, $file)),)*
        ]
    };
}

#[rustfmt::skip]
const UNO: Kit = Kit {
    board: Board::Uno,
    title: "an Arduino Uno",
    supplies: ["5V", "3.3V", "GND"],
    display: Display::Gpio(
        [("12", "12"), ("11", "11"), ("5", "5"), ("4", "4"), ("3", "3"), ("2", "2")],
        ("10", "10"),
    ),
    keys: &[
        ("A0", "14"), ("A1", "15"), ("A2", "16"), ("A3", "17"), ("A4", "18"), ("A5", "19"),
        ("6", "6"), ("7", "7"), ("8", "8"), ("9", "9"),
    ],
    has_encoder: false,
    led: ("13", "13"),
    has_own_led: true,
    flashing: starter!("uno/flashing.md"),
    dependencies: starter!("uno/dependencies.toml"),
    files: files!(
        "uno": "src/" "board.rs", ".cargo/" "config.toml", "" "Ravedude.toml", "" "rust-toolchain.toml"
    ),
};

#[rustfmt::skip]
const RP2040: Kit = Kit {
    board: Board::Rp2040,
    title: "a Raspberry Pi Pico",
    supplies: ["VBUS (5 V)", "3V3(OUT)", "GND"],
    display: Display::Backpack([("GP4", "PIN_4"), ("GP5", "PIN_5")]),
    keys: &[
        ("GP10", "PIN_10"), ("GP11", "PIN_11"), ("GP12", "PIN_12"), ("GP13", "PIN_13"),
        ("GP14", "PIN_14"), ("GP15", "PIN_15"), ("GP16", "PIN_16"), ("GP17", "PIN_17"),
        ("GP18", "PIN_18"), ("GP19", "PIN_19"), ("GP20", "PIN_20"), ("GP21", "PIN_21"),
    ],
    has_encoder: true,
    led: ("GP25", "PIN_25"),
    has_own_led: true,
    flashing: starter!("rp2040/flashing.md"),
    dependencies: starter!("rp2040/dependencies.toml"),
    files: files!("rp2040": ".cargo/" "config.toml", "" "build.rs", "" "memory.x"),
};

// The labels are those of the Arduino headers.
#[rustfmt::skip]
const STM32: Kit = Kit {
    board: Board::Stm32,
    title: "a Nucleo-F030R8",
    supplies: ["5V", "3V3", "GND"],
    display: Display::Gpio(
        [("D8", "PA9"), ("D9", "PC7"), ("D4", "PB5"), ("D5", "PB4"), ("D6", "PB10"), ("D7", "PA8")],
        ("D10", "PB6"),
    ),
    keys: &[
        ("A1", "PA1"), ("A2", "PA4"), ("A3", "PB0"), ("A4", "PC1"), ("A5", "PC0"), ("A0", "PA0"),
        ("D2", "PA10"), ("D3", "PB3"), ("D11", "PA7"), ("D12", "PA6"),
    ],
    has_encoder: false,
    led: ("D13", "PA5"),
    has_own_led: true,
    flashing: starter!("stm32/flashing.md"),
    dependencies: starter!("stm32/dependencies.toml"),
    files: files!("stm32": ".cargo/" "config.toml", "" "build.rs", "" "memory.x"),
};

// GPIO2, GPIO8 and GPIO9 choose how the chip boots. The others are for its flash, USB and UART.
#[rustfmt::skip]
const ESP32C3: Kit = Kit {
    board: Board::Esp32c3,
    title: "an ESP32-C3",
    supplies: ["5V", "3V3", "GND"],
    display: Display::Backpack([("GPIO4", "GPIO4"), ("GPIO5", "GPIO5")]),
    keys: &[
        ("GPIO0", "GPIO0"), ("GPIO1", "GPIO1"), ("GPIO3", "GPIO3"), ("GPIO6", "GPIO6"),
        ("GPIO7", "GPIO7"),
    ],
    has_encoder: false,
    led: ("GPIO10", "GPIO10"),
    has_own_led: false,
    flashing: starter!("esp32c3/flashing.md"),
    dependencies: starter!("esp32c3/dependencies.toml"),
    files: files!("esp32c3": ".cargo/" "config.toml"),
};

#[rustfmt::skip]
const RASPBERRY_PI: Kit = Kit {
    board: Board::RaspberryPi,
    title: "a Raspberry Pi",
    supplies: ["5V (pin 2)", "3V3 (pin 1)", "GND (pin 6)"],
    display: Display::Backpack([("GPIO2 (pin 3)", "2"), ("GPIO3 (pin 5)", "3")]),
    keys: &[
        ("GPIO17 (pin 11)", "17"), ("GPIO27 (pin 13)", "27"), ("GPIO22 (pin 15)", "22"),
        ("GPIO24 (pin 18)", "24"), ("GPIO25 (pin 22)", "25"), ("GPIO5 (pin 29)", "5"),
        ("GPIO6 (pin 31)", "6"), ("GPIO12 (pin 32)", "12"), ("GPIO13 (pin 33)", "13"),
        ("GPIO16 (pin 36)", "16"), ("GPIO26 (pin 37)", "26"),
    ],
    has_encoder: false,
    led: ("GPIO23 (pin 16)", "23"),
    has_own_led: false,
    flashing: starter!("raspberry-pi/flashing.md"),
    dependencies: starter!("raspberry-pi/dependencies.toml"),
    files: files!("raspberry-pi": "src/" "cures.rs"),
};

impl Board {
    pub(super) fn kit(self) -> &'static Kit {
        match self {
            Self::Uno => &UNO,
            Self::Rp2040 => &RP2040,
            Self::Stm32 => &STM32,
            Self::Esp32c3 => &ESP32C3,
            Self::RaspberryPi => &RASPBERRY_PI,
        }
    }

    /// Its name in a sentence, such as "an Arduino Uno".
    pub fn title(self) -> &'static str {
        self.kit().title
    }
}
