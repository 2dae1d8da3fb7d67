//! The files of a new project. Those in `starter` are also the sources of the firmware examples.

use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Board {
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

/// A path in the project, and its text.
type File = (&'static str, &'static str);

macro_rules! starter {
    ($($part:literal),+) => { include_str!(concat!("../../../../starter", $("/", $part),+)) };
}

const LIBRARY: &[File] = &[
    (".gitignore", starter!("library/gitignore")),
    (".rustfmt.toml", "use_small_heuristics = \"Max\"\n"),
    ("Cargo.toml", starter!("library/manifest.toml")),
    ("README.md", starter!("library/README.md")),
    ("examples/terminal.rs", starter!("library/examples/terminal.rs")),
    ("src/lib.rs", starter!("library/src/lib.rs")),
    ("src/ui.lcd", starter!("library/src/ui.lcd")),
    ("tests/screens.rs", starter!("library/tests/screens.rs")),
    ("tests/snapshots/screens__menu.snap", starter!("library/tests/snapshots/screens__menu.snap")),
];

/// A board's manifest and main.rs, and each other file of its folder with where it goes.
macro_rules! firmware {
    ($board:literal $(, $file:literal => $place:literal)*) => {
        &[
            (
                "firmware/Cargo.toml",
                concat!(starter!("firmware.toml"), starter!($board, "dependencies.toml")),
            ),
            ("firmware/src/main.rs", starter!($board, "main.rs")),
            $((concat!("firmware/", $place, $file), starter!($board, $file)),)*
        ]
    };
}

/// What differs from board to board.
pub(super) struct Kit {
    pub(super) title: &'static str,
    /// The commands that install the compiler and the runner.
    pub(super) tools: &'static str,
    /// What `cargo run` does, and what it needs.
    pub(super) running: &'static str,
    firmware: &'static [File],
}

impl Kit {
    pub(super) fn of(board: Board) -> Self {
        const PROBE_RS: &str =
            "rustup target add thumbv6m-none-eabi\ncargo install --locked probe-rs-tools";
        match board {
            Board::Uno => Self {
                title: "an Arduino Uno",
                tools: "sudo apt-get install gcc-avr avr-libc avrdude libudev-dev pkg-config\n\
                        cargo install --locked ravedude",
                running: "This fetches nightly Rust, which the AVR needs, and flashes the board over USB:",
                firmware: firmware!(
                    "uno", "config.toml" => ".cargo/", "Ravedude.toml" => "", "rust-toolchain.toml" => ""
                ),
            },
            Board::Rp2040 => Self {
                title: "a Raspberry Pi Pico",
                tools: PROBE_RS,
                running: "This flashes the board through a debug probe. With none, hold BOOTSEL as you plug it in, and\n\
                          choose the other runner in `firmware/.cargo/config.toml`.",
                firmware: firmware!(
                    "rp2040", "config.toml" => ".cargo/", "build.rs" => "", "memory.x" => ""
                ),
            },
            Board::Stm32 => Self {
                title: "a Nucleo-F030R8",
                tools: PROBE_RS,
                running: "This flashes the board through its own ST-LINK:",
                firmware: firmware!(
                    "stm32", "config.toml" => ".cargo/", "build.rs" => "", "memory.x" => ""
                ),
            },
            Board::Esp32c3 => Self {
                title: "an ESP32-C3",
                tools: "rustup target add riscv32imc-unknown-none-elf\n\
                        cargo install --locked espflash",
                running: "This needs Rust 1.95 or later, and flashes the board over USB:",
                firmware: firmware!("esp32c3", "config.toml" => ".cargo/"),
            },
            Board::RaspberryPi => Self {
                title: "a Raspberry Pi",
                tools: "sudo raspi-config nonint do_i2c 0   # Switches I2C on",
                running: "Run this on the Pi. It keeps the settings in `settings.bin`, in the current folder.",
                firmware: firmware!("raspberry-pi"),
            },
        }
    }

    pub(super) fn files(&self) -> impl Iterator<Item = File> {
        LIBRARY.iter().chain(self.firmware).copied()
    }
}
