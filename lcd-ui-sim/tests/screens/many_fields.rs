//! Fields that take more bytes than are packed in one group.

use lcd_ui::{Menu, Time, ui};

use crate::drawn;

ui! {
    display 20x4;

    screen Wide(
        first: u8, name: str, low: [u32; 15], across: Option<u32>, high: [u16; 40], unit: str,
        now: Time, absent: Option<u8>, last: i16,
    ) {
        row "{first} {name:4} {low[0]:2} {low[14]:2}";
        row "{across:6} {high[0]:2} {high[39]:2} {unit:2}";
        row "{now} {absent} {last:4}";
    }

    menu Long(low: [u32; 15], across: Option<u32>, last: u8) {
        row "{low[14]:2} {across:6} {last}";
    }
}

#[test]
fn each_field_of_a_large_screen_shows_in_its_place() {
    let wide = Wide {
        first: 201,
        name: "pump",
        low: core::array::from_fn(|index| 10 + index as u32),
        across: Some(123_456),
        high: core::array::from_fn(|index| 50 + index as u16),
        unit: "mA",
        now: Time::new(21, 43, 0),
        absent: None,
        last: -321,
    };
    drawn(Wide::MODULE, &wide)
        .assert_shows("|201 pump 10 24|\n|123456 50 89 mA|\n|21:43  -- -321|");
}

#[test]
fn each_input_of_a_large_menu_shows_in_its_place() {
    let mut menu = Menu::new(Long);
    menu.set_inputs(&LongInputs { low: [42; 15], across: Some(654_321), last: 255 });
    drawn(Long::MODULE, &menu).assert_shows("|>42 654321 255|");
}
