//! Blocks that share a file, of which one declares its types.

use lcd_ui::Key::{Next, Select};
use lcd_ui::store::EepromStore;
use lcd_ui::{Menu, Rom};
use lcd_ui_sim::Sim;

use crate::words;

mod shared {
    lcd_ui::include_ui!("ui/shared.lcd");
}

lcd_ui::ui! {
    include "ui/shared.lcd" from self::shared;
    include "ui/art/../../ui/shared.lcd" from self::shared;

    screen Home(mode: Mode, heat: u8, order: Order) {
        use heat(heat);
        row "{mode}" right if heat > HOT { "{order}" };
    }
}

lcd_ui::ui! {
    include "ui/shared.lcd" from crate::includes::shared;

    menu Setup { message Saved; choice mode "Mode": Mode; }
}

use shared::{HOT, Language, Mode, Saved};

#[test]
fn blocks_share_a_display_its_rom_and_every_kind_of_declaration() {
    assert_eq!([Home::MODULE, Setup::MODULE].map(|module| module.rom()), [Rom::A02; 2]);
    let sim = Sim::new(Saved::MODULE);
    let (mut lcd, mut menu) = (sim.lcd(), Menu::new(Setup));
    lcd.set_language(Language::Deutsch);
    let events = [Select, Next, Select].map(|key| menu.update(Some(key), 0));
    assert_eq!(events[2], Some(SetupEvent::Mode(Mode::Eco)));
    lcd.draw(&menu).unwrap();
    assert_eq!(words(&sim), ">Art Sparen");

    lcd.draw(&Home { mode: menu.settings().mode, heat: HOT + 1, order: 1.cmp(&2) }).unwrap();
    assert_eq!(words(&sim), "① 81°C Sparen Kleiner");

    menu.cover(SetupScreen::Saved, 0);
    assert_eq!(menu.screen(), Some(SetupScreen::Saved));
    lcd.draw(&Saved).unwrap();
    assert_eq!(words(&sim), "Gut");
}

#[test]
fn a_shared_enum_is_saved_and_has_serde() {
    let (settings, mut store) = (SetupSettings { mode: Mode::Eco }, EepromStore::new([0xFF; 64]));
    store.save(&settings).unwrap();
    assert_eq!(store.load(|_, _| {}), Ok(settings));
    assert_eq!(serde_json::to_string(&settings).unwrap(), r#"{"mode":"Eco"}"#);
}

/// Cargo builds again when a file changes that rustc has listed beside the program.
#[test]
fn rustc_lists_each_included_file_for_cargo() {
    let list = std::env::current_exe().unwrap().with_extension("d");
    let list = std::fs::read_to_string(list).unwrap();
    for file in ["shared.lcd", "parts.lcd", "glyphs.lcd", "de.po", "display.lcd"] {
        assert!(list.contains(file), "{file} is not in {list}");
    }
}
