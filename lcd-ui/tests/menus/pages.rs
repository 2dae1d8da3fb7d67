//! `pages`, and a list among other rows.

use lcd_ui::Key::{Back, Increase, Next, Previous, Select};

use crate::bench::{Bench, bench};
use GrillEvent as Event;
use GrillItem as Item;

lcd_ui::ui! {
    display 16x2;
    screen Graph { row "Graph"; }

    #[inputs(derive(Default))]
    menu Grill(probes: u8, files: u8, busy: bool) {
        home status;
        idle 60 s;
        pages status, every: 5 s {
            page pit { row "Pit"; on back, open: info; }
            for i in 0..=1 { page probe, hidden: probes <= i { row "Probe"; } }
            link graph, screen: Graph, events;
        }
        pages info "Info", hidden: busy {
            page version { row "Version"; }
            page limits, counts: end { number top: u8 = 5, range: 0..=9; row "Top" edit(top); }
        }
        submenu card "Card" {
            action eject "Eject";
            list file, count: files, inline, hidden: busy;
            back "Back";
        }
        link about "About", screen: Graph, stay, events;
    }
}

fn leaf(bench: &Bench<Grill>) -> Item {
    bench.ui.menu().selected().unwrap()
}

#[test]
fn the_home_is_leafed_through_past_hidden_pages() {
    let mut bench = bench!(Grill);
    bench.sim.assert_shows("|Pit             |\n|                |");
    assert_eq!(bench.press([Next]), [Event::GraphEntered]);
    assert_eq!(bench.ui.menu().screen(), Some(GrillScreen::Graph));
    bench.feed(|inputs| inputs.probes = 2, None);
    assert_eq!((bench.press([Previous]), leaf(&bench)), (vec![Event::GraphLeft], Item::Probe(1)));
    assert_eq!(bench.feed(|inputs| inputs.probes = 1, None), [Event::GraphEntered]);
    bench.press([Next, Select]);
    assert_eq!(bench.row(), "Info →");
    bench.press([Back]);
    assert_eq!(leaf(&bench), Item::Pit);
}

#[test]
fn pages_turn_by_the_clock_from_the_last_key() {
    let mut bench = bench!(Grill);
    bench.feed(|inputs| inputs.probes = 1, None);
    assert_eq!(bench.ui.next_tick(), Some(5000));
    bench.sleep(5000);
    assert_eq!(leaf(&bench), Item::Probe(0));
    bench.sleep(4000);
    bench.press([Previous]);
    bench.sleep(4999);
    assert_eq!(leaf(&bench), Item::Pit);
    assert_eq!(bench.sleep(5001), [Event::GraphEntered]);
}

#[test]
fn as_an_item_select_opens_a_pages_editors_or_leaves() {
    let mut bench = bench!(Grill);
    assert_eq!(bench.press([Back, Next, Select, Increase, Select]), [Event::Top(6)]);
    assert_eq!((leaf(&bench), bench.edited()), (Item::Limits, None));
    bench.press([Next, Select]);
    assert_eq!(leaf(&bench), Item::Pit);
    bench.press([Back]);
    bench.feed(|inputs| inputs.busy = true, None);
    assert_eq!(leaf(&bench), Item::Pit);
}

#[test]
fn an_inline_list_has_its_entries_among_the_rows() {
    let mut bench = bench!(Grill);
    bench.ui.menu_mut().jump(Item::Eject, 0);
    bench.press([Next]);
    assert_eq!(bench.row(), "Back ←");
    bench.feed(|inputs| inputs.files = 3, None);
    assert_eq!(bench.press([Previous, Select, Previous, Select]), [Event::File(2), Event::File(1)]);
    bench.feed(|inputs| inputs.busy = true, None);
    assert_eq!(bench.press([Previous, Select]), [Event::Eject]);
}

#[test]
fn a_link_can_stay_and_tell_of_it() {
    let mut bench = bench!(Grill);
    assert_eq!(bench.open(Item::About), [Event::AboutEntered]);
    assert_eq!(bench.sleep(100_000), []);
    assert_eq!(bench.press([Back]), [Event::AboutLeft]);
}

#[test]
fn back_goes_home_from_an_entry_on_the_top_page() {
    lcd_ui::ui! {
        display 16x2;
        screen Rest { row "Rest"; }
        #[inputs(derive(Default))]
        menu Files(count: u8 = 3) { home Rest; action eject "Eject"; list file, count: count, inline; }
    }
    let mut bench = bench!(Files);
    bench.press([Select, Next, Next, Back]);
    assert_eq!(bench.ui.menu().screen(), Some(FilesScreen::Rest));
    assert_eq!(bench.press([Select, Select]), [FilesEvent::File(1)]);
}

#[test]
fn pages_that_could_trap_the_user_do_not_build() {
    for (menu, message) in [
        (
            "home p; pages p { page one, hidden: a { row \"1\"; } } action b \"B\";",
            "no page to show",
        ),
        ("pages \"P\" { on back, report; page u { toggle x; row edit(x); } }", "no key leaves"),
        (
            "submenu \"S\" { if a { on back, ignore; } else { on back, report; } action b \"B\"; }",
            "no key leaves",
        ),
    ] {
        let source = format!("display 16x2; menu M(a: bool) {{ {menu} }}");
        let errors = lcd_ui_compiler::compile(&source, "".as_ref()).diagnostics;
        assert!(errors.len() == 1 && errors[0].message.contains(message), "{menu}: {errors:?}");
    }
}
