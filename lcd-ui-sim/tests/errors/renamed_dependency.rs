//! The macros find their runtime under any name.

mod board_support {
    pub(crate) use ::renamed as display;
}

board_support::display::ui! {
    display 16x2;
    enum Mode { Off, On }
    screen Home(mode: Mode, level: Fixed<u8, 1>) { row "{mode} {level}"; }
    menu Setup { choice mode "Mode": Mode; }
}

mod from_a_file {
    ::renamed::include_ui!("../screens/saved/clean.lcd");
}

#[test]
fn the_dependency_may_be_renamed_and_exported_again() {
    let sim = lcd_ui_sim::Sim::new(Home::MODULE);
    sim.lcd().draw(&Home { mode: Mode::On, level: ::renamed::Fixed(215) }).unwrap();
    sim.assert_shows("|On  21.5|");
    assert_eq!(serde_json::to_string(&SetupSettings::default()).unwrap(), r#"{"mode":"Off"}"#);
}
