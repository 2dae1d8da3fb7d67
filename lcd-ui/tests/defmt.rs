//! One line gives `defmt::Format` to each type of a block, whatever its fields. Building is the test.

#![cfg(feature = "defmt")]

lcd_ui::ui! {
    #![cfg_attr(feature = "defmt", derive(defmt::Format))]
    display 20x4;

    enum Mode { Off, Fast = 9600 }

    screen Every(
        small: i8, large: u128, size: usize, fixed: Fixed<i16, 1>, float: f32, name: str, letter: char,
        on: bool, mode: Mode, time: Time, date: Date, left: Duration, address: Ipv4Addr,
        history: [u8; 8], plot: Canvas<2, 1>, reading: Option<u16>,
    ) { row "{mode}"; }

    menu Setup(name: str, names: [str<4>; 2], reading: Option<f32>, count: u8) {
        alarm Every;
        toggle beep "Beep";
        choice mode "Mode": Mode;
        number day "Day": Fixed<i16, 1>, range: 5.0..=30.0;
        text owner "Owner", length: 8;
        time wake "Wake";
        date start "Start";
        ip address "IP";
        duration bake "Bake", range: 1 min..=2 h;
        list log "Log", count: count;
        action reset "Reset";
    }
}

const fn is_format<T: defmt::Format>() {}

const _: () =
    is_format::<(Every, Setup, SetupSettings, SetupInputs, SetupEvent, SetupItem, SetupScreen)>();
