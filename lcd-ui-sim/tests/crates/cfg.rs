//! `#[cfg]`, as rustc answers it. `test` is set here, and `doc` is not.

use lcd_ui::Key::{Next, Select};
use lcd_ui::Settings;
use lcd_ui_sim::Sim;

use crate::shown;

lcd_ui::ui! {
    #[cfg(doc)] display 8x1;
    #[cfg(not(doc))] display 16x2;
    #[cfg(doc)] include "no such file.lcd";
    #[cfg(doc)] const MOST: u8 = 1;
    #[cfg(all(test, any(doc, not(doc)),))] const MOST: u8 = 2;

    enum Link { Wire, #[cfg(doc)] Radio, #[cfg(test)] Light }

    #[cfg(doc)]
    screen Home { row "Far too wide for this display"; }
    #[cfg(test)]
    screen Home(link: Link, #[cfg(doc)] signal: u8, count: u8) {
        #[cfg(doc)] row "{signal}";
        #[cfg(test)] #[cfg(doc)] row "Both";
        row "{count} of {MOST}";
        match link {
            #[cfg(doc)] Radio => { row "Radio"; }
            Wire => { row "Wired"; }
            #[cfg(test)] Light => { row "Lit"; }
        }
    }

    menu Setup(#[cfg(doc)] signal: u8) {
        #[cfg(doc)] home Nowhere;
        toggle first "First";
        #[cfg(doc)]
        submenu "Radio" { number channel "Channel": u8, range: 1..=signal; }
        #[cfg(any(target_pointer_width = "32", target_pointer_width = "64"))]
        action last "Last";
    }
}

#[test]
fn what_is_left_out_is_not_there() {
    assert_eq!(Link::ALL, [Link::Wire, Link::Light]);
    assert_eq!(shown(&Home { link: Link::Light, count: 1 }), "1 of 2 Lit");
    assert_eq!(SetupSettings { first: true }.to_bytes(), [1]);
    let mut rig = Sim::new(Setup::MODULE).run_menu(Setup);
    rig.app_mut().menu.set_inputs(&SetupInputs {});
    assert_eq!(rig.press([Next, Select]), [SetupEvent::Last]);
}

mod file {
    lcd_ui::include_ui!("ui/flags.lcd");

    #[test]
    fn a_file_has_the_crates_flags() {
        assert_eq!(crate::shown(&Home), "Testing");
    }
}
