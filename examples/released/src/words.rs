//! Words that a language might want for itself are the user's to name things with.
#![allow(non_camel_case_types)]

use lcd_ui::*;
use lcd_ui_sim::Sim;

mod names {
    lcd_ui::include_ui!("../ui/names.lcd");
}

mod items {
    lcd_ui::include_ui!("../ui/items.lcd");
}

macro_rules! with_words {
    ($($word:ident)*) => {
        #[test]
        fn no_word_is_reserved() {
            let sim = Sim::new(names::page::MODULE);
            let mut lcd = sim.lcd();
            $(
                lcd.draw(&names::$word { $word: 7 }).unwrap();
                sim.assert_shows("| 7██|\n|①y|");
            )*
            let settings = items::ChoicesSettings { $($word: items::$word::$word),* };
            assert_eq!(settings, Default::default());

            let mut menu = Menu::new(items::Tests);
            menu.set_inputs(&items::TestsInputs { $($word: true),* });
            let sim = Sim::new(items::Tests::MODULE);
            sim.lcd().draw(&menu).unwrap();
            sim.assert_shows("|>First|");
        }
    };
}

with_words! {
    include import none off format repeat edit page wizard view group array each not and or some
    shared list row text value menu screen part glyph style preset range step unit when
    optional icon live hidden title to of with
}
