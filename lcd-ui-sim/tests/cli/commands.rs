use crate::{Project, SOURCE};

/// A plan's instructions without their comments, on one line.
fn plan(project: &Project, arguments: &str) -> String {
    let output = project.output(&format!("plan ui.lcd {arguments}"));
    Vec::from_iter(
        output.lines().map(|line| {
            line.split(" #").next().unwrap().replace("data 0x", "").replace("cmd 0x", "@")
        }),
    )
    .join(" ")
}

#[test]
fn check_lists_slots_bytes_and_times() {
    insta::assert_snapshot!(Project::new(SOURCE).output("check ui.lcd"));
}

#[test]
fn check_gives_the_room_that_each_store_asks_for() {
    use lcd_ui::store::{eeprom_room, flash_room, packed_room};

    macro_rules! declared {
        ($($source:tt)*) => {
            lcd_ui::ui! { $($source)* }
            const DECLARED: &str = stringify!($($source)*);
        };
    }
    declared! {
        display 16x2;
        menu Oven(now: u16) {
            text name "Name" = "Oven", length: 20;
            for shelf in 1..=3 { number heat "Heat {shelf}": u16 = 180, range: 50..=300; }
        }
    }
    let output = Project::new(DECLARED).output("check ui.lcd");
    let figures = output.lines().last().unwrap().split_whitespace().skip(4);
    let rooms = [
        packed_room::<OvenSettings>(),
        eeprom_room::<OvenSettings>(),
        flash_room::<OvenSettings>(4096, 4),
    ];
    let expected = [2 + 20 + 3 * 2].into_iter().chain(rooms).map(|bytes| bytes.to_string());
    assert_eq!(Vec::from_iter(figures), Vec::from_iter(expected), "{output}");
}

#[test]
fn check_does_not_say_that_all_fits_if_a_table_is_too_long_for_an_avr() {
    let check = |arms: usize| {
        let arm = |arm| {
            format!(
                "{arm} => {{ {} }}",
                format!("row \"{arm:->4}abcdefghijklmnopqrstuvwxyz0123456789\";").repeat(4)
            )
        };
        let arms = String::from_iter((0..arms).map(arm));
        let source =
            format!("display 40x4; screen Long(n: u8) {{ match n {{ {arms} _ => {{ row; }} }} }}");
        Project::new(source).output("check ui.lcd")
    };
    assert!(check(150).starts_with("Everything fits"));
    let output = check(220);
    assert!(output.contains("does not build for an AVR.\nA table of screen Long has"), "{output}");
    assert!(!output.contains("Everything fits"));
}

#[test]
fn render_prints_the_glass_and_saves_a_picture() {
    let project = Project::new(SOURCE);
    let output = project.output("render ui.lcd Home name=a=b --png home.png count=42 --tint blue");
    assert!(output.starts_with("|Count    42 ①       |\n|a=b         |       |\n|                    |\n|                    |\nglyphs:\n"), "{output}");
    assert!(std::fs::read(project.path("home.png")).unwrap().starts_with(b"\x89PNG"));
    assert!(project.output("render ui.lcd Home").starts_with("|Count     7 ①       |\n|name  "));
    assert!(
        project
            .output("render ui.lcd Setup day=9 --keys select,increase")
            .starts_with("|>Day            [10]|\n| Log             2→ |")
    );
    assert!(project.output("render ui.lcd Setup --keys next,select").starts_with("|>log 1  "));
}

#[test]
fn a_menus_own_keys_are_pressed_by_their_names() {
    let project = Project::new(crate::RADIO);
    for (keys, expected) in [
        ("next", "|Listening"),
        ("next+", "|Version 2"),
        ("fine,fine+,select", "|>Volume       7"),
        ("fine-,select", "|>Volume       4"),
    ] {
        let output = project.output(&format!("render ui.lcd Radio --keys {keys}"));
        assert!(output.starts_with(expected), "{keys}: {output}");
    }
    let error = project.error("render ui.lcd Radio --keys fin");
    assert!(error.contains("unknown key `fin`") && error.contains("use fine, "), "{error}");
}

#[test]
fn the_gallery_has_each_of_some_pages_and_their_editors() {
    let page = Project::new(crate::RADIO).output("gallery ui.lcd");
    let captions = page.split("<figcaption>").skip(1).filter_map(|rest| rest.split('<').next());
    let captions = Vec::from_iter(captions.skip_while(|&caption| caption != "about"));
    assert_eq!(captions, ["about", "version", "tone", "bass"]);
}

#[test]
fn plan_prints_every_instruction() {
    let project = Project::new(SOURCE);
    assert_eq!(
        plan(&project, "Home count=5 name=A"),
        "43 6F 75 6E 74 @40 04 0E 0E 0E 1F 00 04 00 @8A 35 @8C 00 @C0 41 @CC 7C"
    );
    assert_eq!(plan(&project, "Home --from Home count=8"), "@8A 38");
    assert_eq!(plan(&project, "Alarm --from Alarm"), "");
    assert_eq!(
        plan(&project, "Alarm --from Home name=A"),
        "@80 00 20 54 6F 6F @86 68 6F 74 3A 20 39 30 DF 43 @C0 20 @CC 20"
    );
}

#[test]
fn all_errors_are_drawn_at_once_with_their_places() {
    let project =
        Project::new("display 8x2;\nscreen A(n: u8) {\n\trow \"Größe: {n}\";\n\trow \"{m}\";\n}\n");
    insta::assert_snapshot!(project.error("check ui.lcd"));
}

#[test]
fn a_wrong_argument_is_named_with_its_cure() {
    let project = Project::new(SOURCE);
    project.write("main.rs", "#![no_std]");
    for (arguments, expected) in [
        ("render ui.lcd Hom", "use one of: Home, Alarm, Setup"),
        ("plan ui.lcd Home --from Hom", "unknown screen `Hom`"),
        ("render ui.lcd Home cont=1", "use one of: count, name"),
        ("render ui.lcd Home count=70000", "ui.lcd:5: `70000` is not a value of `count: u16`"),
        ("render ui.lcd Home count", "write it like `count=1`"),
        ("render ui.lcd Home --language Latin", "unknown language `Latin`"),
        ("render ui.lcd Home --keys next", "takes no keys"),
        ("render ui.lcd Home --png ui.lcd", "is one of the inputs"),
        ("render ui.lcd Home --png no/such.png", "check that its folder exists"),
        ("check missing.lcd", "missing.lcd:1: there is no such file"),
        ("preview ui.lcd", "needs a terminal"),
        ("check main.rs", "move the block to a .lcd file"),
        ("rendre", "render"),
    ] {
        let error = project.error(arguments);
        assert!(error.contains(expected), "{arguments}: {error}");
    }
    assert_eq!(std::fs::read_to_string(project.path("ui.lcd")).unwrap(), SOURCE);
    assert!(project.output("--help").contains("lcd-ui preview boiler.lcd"));
}

#[test]
fn the_gallery_is_one_page_in_which_text_stays_text() {
    let project = Project::new(SOURCE.replace("name: str", "name: str = \"<b>&\\\"</p>\""));
    assert_eq!(project.output("gallery ui.lcd -o page.html"), "");
    let page = std::fs::read_to_string(project.path("page.html")).unwrap();
    assert!(
        page.contains("|&lt;b&gt;&amp;&quot;&lt;/p&gt;")
            && !page.contains("<b>")
            && !page.contains("http")
    );
    // Two screens, and the menu's two items, its editor and its list.
    assert_eq!(page.matches("<img src=\"data:image/png;base64,").count(), 6);
}

#[test]
fn glyph_art_from_a_sketch_or_a_picture_compiles() {
    let project = Project::new("");
    project.write(
        "sketch.ino",
        b"// caf\xe9 {1,2}\nint pins[] = {12, 11};\nbyte smiley[8] = {\n  B00000, B10001, /* eyes */ 0b00000, 0,\n  0x11, 14, B00000,\n};\n\
          const uint8_t bars[][8] PROGMEM = {{0,0,0,0,0,0,0,31}, {0,0,0,0,0,0,31,31}};\nvoid setup() { lcd.createChar(0, smiley); }",
    );
    project.write("2-arrows.png", include_bytes!("../screens/arrows.png"));
    let art = project.output("glyph sketch.ino") + &project.output("glyph 2-arrows.png");
    assert!(art.starts_with("glyph smiley {\n    \".....\"\n    \"#...#\"\n    \".....\"\n    \".....\"\n    \"#...#\"\n    \".###.\"\n"), "{art}");
    project.write("ui.lcd", format!("display 8x1;\n{art}screen A {{ row \"{{@smiley}}{{@bars}}{{@bars_2}}{{@art_2_arrows}}\"; }}"));
    assert!(project.output("render ui.lcd A").starts_with("|①②③④④   |"));
}

#[test]
fn extract_gives_each_string_its_room_before_any_translation_exists() {
    let source = "display 16x2;\nlanguages Language { English, German = \"de.po\" }\nenum Mode { Eco }\n\
        menu Setup { toggle beep \"Key beep\"; }\n\
        screen Home(n: u8, mode: Mode) {\n row \"Flow\" right \"{n}°C\";\n row \"{mode:5}\" marquee(\"Long text\");\n}\n";
    let project = Project::new(source);
    let template = project.output("extract ui.lcd");
    insta::assert_snapshot!(template);
    project.write(
        "main.rs",
        format!("fn f() {{ g('}}', \"ui! {{\") }} /* ui!() */ lcd_ui::ui! {{ {source} }}"),
    );
    assert_eq!(project.output("extract main.rs"), template.replace("ui.lcd", "main.rs"));

    // The room is exact, and what is not translated falls back with a warning.
    let translated = |text: &str| {
        project.write(
            "de.po",
            template.replace(
                "msgid \"Flow\"\nmsgstr \"\"",
                &format!("msgid \"Flow\"\nmsgstr \"{text}\""),
            ),
        )
    };
    translated("Vorlauftemp");
    let outcome = project.run("render ui.lcd Home --language German");
    assert!(
        outcome.status == 0
            && outcome.out.starts_with("|Vorlauftemp  0°C|\n|Eco  Long")
            && outcome.err.contains("warning: German lacks 5 strings"),
        "{outcome:?}"
    );
    assert!(project.error("extract ui.lcd -o de.po").contains("may hold translations"));
    translated("Vorlauftemp.");
    assert!(project.error("check ui.lcd").contains("in German, this row is 1 cell too wide"));
}

#[test]
fn a_menu_can_have_more_text_than_one_table_holds() {
    let items: String = (0..3000)
        .map(|index| format!("action a{index} \"Item {index} with a long label\";"))
        .collect();
    let project = Project::new(format!("display 16x2; menu Long {{ wrap; {items} }}"));
    assert!(
        project
            .output("render ui.lcd Long --keys previous")
            .starts_with("| Item 2998 with^|\n|>Item 2999 with |")
    );
}

#[test]
fn a_duration_is_never_guessed() {
    let project = Project::new("display 8x1; screen Left(left: Duration) { row \"{left}\"; }");
    for value in ["5400", "5400s", "90min", "1:30:00"] {
        assert_eq!(project.output(&format!("render ui.lcd Left left={value}")), "|01:30:00|\n");
    }
    assert!(project.error("render ui.lcd Left left=01:30").contains("1:30:00"));
}
