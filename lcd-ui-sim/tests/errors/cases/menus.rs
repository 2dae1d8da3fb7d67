lcd_ui::ui! {
    display 16x2;

    menu Wrong(name: str) {
        home Status;
        number day "Day": u8 = 40, range: 5..=30;
        number night "Night" = 17, range: 5..=30;
        number flow "Flow": u8, range: 5..=300;
        toggle "Holiday";
        text motto "Motto", length: 65;
        togle beep "Beep";
        action boost "Boost", hidden: holyday;
        submenu "Service", pin: "1234" { back "Back"; }
    }
    menu Wide {
        number energy "Energy": u32, range: 0..=4_000_000_000, unit: " kWh";
    }
    menu Crowded {
        action a "БЮДЖЕТ";
        action b "ЗИЙЛЦ";
    }
}

fn main() {
    let _ = lcd_ui::Menu::new(Wrong).settings().day;
}
