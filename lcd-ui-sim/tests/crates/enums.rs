//! The crate's own enums, and what a block's enums can tell.

use core::cmp::Ordering;

use lcd_ui::Key::{Next, Select};
use lcd_ui::enums::Variant;
use lcd_ui_sim::Sim;

use crate::memory::Memory;
use crate::{shown, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mode {
    Eco = 700,
    Off = -3,
}

lcd_ui::ui! {
    display 16x2;

    enum Mode = self::Mode { Off, Eco = "Economy" }
    enum Brief = Mode { Eco = "E", Off = "-" }
    enum Order = ::core::cmp::Ordering { Greater = ">", Equal = "=", Less = "<" }

    screen Home(mode: Mode, orders: [Order; 2], last: Option<Brief>) {
        row "{mode} {orders[0]}{orders[1]}" if mode == Eco { "!" };
        row "{last}";
    }
    menu Sorter(now: Mode) {
        choice order "Order": Order = Equal;
        choice mode "Mode": Mode, disabled: now == Eco;
    }
}

lcd_ui::ui! {
    display 16x2;
    enum Order = core::cmp::Ordering { Less, Equal, Greater }
    menu Reordered { choice order "Order": Order = Equal; }
}

#[test]
fn a_screen_shows_the_crates_enums() {
    let orders = [Ordering::Less, Ordering::Greater];
    assert_eq!(shown(&Home { mode: Mode::Eco, orders, last: Some(Mode::Off) }), "Economy <>! -");
}

#[test]
fn another_crates_enum_is_edited_in_the_blocks_order_and_saved_by_name() {
    let mut rig = Sim::new(Sorter::MODULE).run_menu(Sorter);
    assert_eq!(rig.press([Select, Next, Select]), [SorterEvent::Order(Ordering::Less)]);
    rig.app_mut().menu.set_inputs(&SorterInputs { now: Mode::Eco });
    assert_eq!(rig.press([Next, Select, Next, Select]), []);
    assert_eq!(words(rig.sim()), "Order < xMode Off");
    let settings = rig.app().menu.settings();
    for mut memory in Memory::both() {
        assert_eq!(memory.save(&settings), Ok(1));
        assert_eq!(
            memory.load(),
            (SorterSettings { order: Ordering::Less, mode: Mode::Off }, vec![])
        );
        assert_eq!(memory.load(), (ReorderedSettings { order: Ordering::Less }, vec![]));
    }
}

lcd_ui::ui! {
    display 16x2;

    const FASTEST: u32 = 115_200;
    enum Baud { B9600 = 9600 "9600 Bd", Next, B115200 = FASTEST, Auto = 0 "Auto" }
    enum Trim { Down = -129, Up = 0x7F }

    menu Port { choice baud "Baud": Baud = B115200; }
}

impl Trim {
    fn label(self) -> u8 {
        7
    }
}

#[test]
fn a_variant_has_a_label_an_index_and_a_discriminant() {
    assert_eq!(Baud::ALL.map(|baud| baud as u32), [9600, 9601, FASTEST, 0]);
    assert_eq!(Baud::ALL.map(Baud::label), ["9600 Bd", "Next", "B115200", "Auto"]);
    assert_eq!(Baud::ALL.map(Baud::index), [0, 1, 2, 3]);
    assert_eq!([3, 4].map(Baud::from_index), [Some(Baud::Auto), None]);
    assert_eq!((Trim::ALL.map(|trim| trim as i16), size_of::<Trim>()), ([-129, 127], 2));
    assert_eq!((Trim::Up.label(), Variant::label(Trim::Up)), (7, "Up"));

    let mut rig = Sim::new(Port::MODULE).run_menu(Port);
    assert_eq!(rig.press([Select, Next, Select]), [PortEvent::Baud(Baud::Auto)]);
    assert_eq!(words(rig.sim()), ">Baud Auto");
}
