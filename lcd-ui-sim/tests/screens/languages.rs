use lcd_ui::ui;
use lcd_ui_sim::Sim;

ui! {
    display 16x2;
    languages Language { English, German = "de.po" }

    enum Door { Open, Closed }

    screen Prompt(door: Door, n: u8, all: u8) {
        row "Open" right "{door:>}";
        row "{n:2} of {all:2}";
    }
    screen Plain { row "1 + 1"; }
    transition Plain <-> Prompt;
}

#[test]
fn the_language_switches_at_run_time() {
    let sim = Sim::new(Prompt::MODULE);
    let (mut lcd, screen) = (sim.lcd(), Prompt { door: Door::Open, n: 3, all: 12 });
    for (language, picture) in [
        (Language::English, "|Open        Open|\n| 3 of 12|"),
        (Language::German, "|Auf        Offen|\n|Von 12:  3|"),
    ]
    .repeat(2)
    {
        lcd.set_language(language);
        lcd.draw(&screen).unwrap();
        sim.assert_shows(picture);
        lcd.draw(&Plain).unwrap();
        sim.assert_shows("|1 + 1|");
    }
}

#[test]
fn blocks_agree_on_a_language_by_its_name() {
    ui! {
        display 16x2;
        languages Other { English, French = "de.po", German = "de.po" }
        screen Second { row "Second block"; }
    }
    let sim = Sim::new(Second::MODULE);
    let mut lcd = sim.lcd();
    lcd.set_language(Language::German);
    lcd.draw(&Second).unwrap();
    sim.assert_shows("|Zweiter Block|");
    lcd.set_language(Other::French);
    lcd.draw(&Prompt { door: Door::Closed, n: 1, all: 1 }).unwrap();
    sim.assert_shows("|Open      Closed|\n| 1 of  1|");
}

#[test]
fn blocks_agree_whichever_language_each_is_written_in() {
    ui! {
        display 16x2;
        languages Sprache { German, English = "en.po" }
        screen Zweiter { row "Zweiter Block"; }
    }
    let sim = Sim::new(Zweiter::MODULE);
    let mut lcd = sim.lcd();
    let both = |lcd: &mut lcd_ui::Lcd<_, lcd_ui_sim::SimGpio, lcd_ui_sim::Delay>| {
        lcd.draw(&Prompt { door: Door::Open, n: 1, all: 1 }).unwrap();
        let first = sim.glass().rows().remove(0);
        lcd.draw(&Zweiter).unwrap();
        [first, sim.glass().rows().remove(0)].map(|row| row[..4].to_owned())
    };
    assert_eq!(both(&mut lcd), ["Open", "Zwei"]);
    lcd.set_language(Language::English);
    assert_eq!(both(&mut lcd), ["Open", "Seco"]);
    lcd.set_language(Sprache::German);
    assert_eq!(both(&mut lcd), ["Auf ", "Zwei"]);
    lcd.set_language(Sprache::English);
    assert_eq!(both(&mut lcd), ["Open", "Seco"]);
}
