//! What each of the crate's features does in the main loop.

use crate::Display;

/// A value that the compiler cannot see through.
#[allow(dead_code, reason = "some features need none")]
fn any<T: Default>() -> T {
    core::hint::black_box(T::default())
}

/// Each feature's screen takes the place of the plain one, so that only its own cost is added.
macro_rules! screens {
    ($lcd:ident; $($feature:literal => { $($source:tt)* } $draw:block)*) => {
        $(#[cfg(feature = $feature)]
        {
            lcd_ui::ui! { display 20x4; $($source)* }
            $draw
        })*
        #[cfg(not(any($(feature = $feature),*)))]
        $lcd.show(&crate::Hello);
    };
}

pub fn show(lcd: &mut Display) {
    screens! { lcd;
        "integer" => { screen S(n: i16) { row "Hello {n}"; } } { lcd.show(&S { n: any() }) }
        "wide" => { screen S(n: i32) { row "Hello {n:<12}"; } } { lcd.show(&S { n: any() }) }
        "float" => { screen S(n: f32) { row "Hello {n:6.1}"; } } { lcd.show(&S { n: any() }) }
        "str" => { screen S(text: str) { row "Hello {text:12}"; } } { lcd.show(&S { text: any() }) }
        "ascii" => { screen S(text: ascii) { row "Hello {text:12}"; } } { lcd.show(&S { text: any() }) }
        "letters" => { screen S(text: str) { row "Hello {text:12}"; letters Cyrillic; } } { lcd.show(&S { text: any() }) }
        "glyph" => { screen S { row "Hello {@icon.bell}"; } } { lcd.show(&S) }
        "bar" => { screen S(n: u8) { row "Hello " bar(n, 0..=100); } } { lcd.show(&S { n: any() }) }
        "sparkline" => { screen S(n: [u8; 8]) { row "Hello " sparkline(n); } } { lcd.show(&S { n: any() }) }
        "big" => { screen S(n: u8) { row "Hello " big(n); } } { lcd.show(&S { n: any() }) }
        "canvas" => { screen S(dots: Canvas<2, 1>) { row "Hello " canvas(dots); } } { lcd.show(&S { dots: &any() }) }
        "wrap" => { screen S(text: str) { row "Hello " wrap(text); } } { lcd.show(&S { text: any() }) }
        "marquee" => { screen S { row marquee("Hello", width: 4); } } {
            lcd.set_time(any());
            lcd.show(&S);
        }
        "languages" => { languages L { English, German = "de.po" } screen S { row "Hello"; } } {
            lcd.set_language(any::<L>());
            lcd.show(&S);
        }
        "menu" => { menu M { submenu "Hello" { number n "N": u8, range: 0..=9; toggle t "T"; back "Back"; } } } {
            let mut menu = lcd_ui::Menu::new(M);
            while !any::<bool>() {
                core::hint::black_box(menu.update(any::<Option<lcd_ui::Key>>(), any()));
                #[cfg(feature = "menu-eeprom")]
                keep(&mut menu);
                let _ = lcd.draw(&menu);
            }
        }
        "editors" => {
            enum E { A, B }
            screen Home { row "Hello"; }
            menu M(count: u8) {
                title "Hello"; wrap; keypad; arrows; home Home; idle 30 s; message Home;
                submenu "S", pin: "1234", hidden: count > 9 {
                    number n "N": i16, range: -9..=9, live;
                    slider s "S": u8, range: 0..=9;
                    choice c "C": E;
                    text name "A label that must scroll", length: 4;
                    time t "T"; date d "D"; ip i "I";
                }
                heading "H"; list l "L", count: count; action a "A", confirm; link "L", screen: Home;
            }
        } {
            let mut menu = lcd_ui::Menu::new(M);
            while !any::<bool>() {
                menu.set_inputs(&MInputs { count: any() });
                core::hint::black_box(menu.update(any::<Option<lcd_ui::Key>>(), any()));
                core::hint::black_box((menu.screen(), menu.next_tick()));
                #[cfg(feature = "editors-eeprom")]
                keep(&mut menu);
                let _ = lcd.draw(&menu.with_entries(|_, _| any::<&str>()));
            }
        }
        "forms" => {
            screen Hot { row "Hot"; }
            menu M(heat: u8, files: u16, depth: u8, lamp: bool) {
                home face; idle 30 s; keypad; alarm Hot, when: heat > high; shortcut low, key: turn;
                page face { row "Hello " edit(low) " " edit(high); }
                number low: u8 = 1, range: 0..=high, live;
                number high: u8 = 9, range: 5..=90, keep;
                toggle lamp "Lamp", confirm: "Sure?", when: heat > 3;
                submenu more "More", events, stay {
                    row "Span " edit(low);
                    number total "Total": i32 = 0, range: -99999..=99999, digits;
                }
                wizard setup "Set up" {
                    duration bake "Bake" = 20 min, range: 1 min..=2 h;
                    page wait "Wait", until: heat > 50 { row "Heating {heat}"; }
                }
                browser card "Card", count: files, depth: depth;
            }
        } {
            let mut menu = lcd_ui::Menu::new(M);
            while !any::<bool>() {
                menu.set_inputs(&MInputs { heat: any(), files: any(), depth: any(), lamp: any() });
                core::hint::black_box(menu.update(any::<Option<lcd_ui::Key>>(), any()));
                core::hint::black_box((menu.screen(), menu.next_tick()));
                if any() {
                    menu.set_settings(&core::hint::black_box(menu.settings()));
                    menu.open(MItem::Setup, any());
                }
                let _ = lcd.draw(&menu.with_entries(|_, _| any::<&str>()));
            }
        }
    }
    #[cfg(feature = "budget")]
    let _ = lcd.flush_within(any());
    #[cfg(feature = "scrub")]
    lcd.scrub(&mut core::hint::black_box(lcd_ui::Scrub::new(2)), any());
}

/// Saves a menu's settings, and loads them again.
#[cfg(any(feature = "menu-eeprom", feature = "editors-eeprom"))]
fn keep<T: lcd_ui::Tree<Settings: lcd_ui::Settings>>(menu: &mut lcd_ui::Menu<T>) {
    struct Memory;

    impl lcd_ui::store::Eeprom for Memory {
        type Error = core::convert::Infallible;

        fn capacity(&self) -> usize {
            1024
        }

        fn read(&mut self, address: usize) -> Result<u8, Self::Error> {
            Ok(core::hint::black_box(address) as u8)
        }

        fn write(&mut self, address: usize, byte: u8) -> Result<(), Self::Error> {
            core::hint::black_box((address, byte));
            Ok(())
        }
    }

    let mut store = lcd_ui::store::PackedStore::new(Memory);
    let _ = store.save(&menu.settings());
    if let Ok(settings) = store.load(|_, _| {}) {
        menu.set_settings(&settings);
    }
}
