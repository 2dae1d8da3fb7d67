//! `lcd-ui new --from`. `.ci/starter` builds and tests what it writes.

use std::fs;

use lcd_ui::store::flash_room;

use crate::Project;
use crate::new::{GIT, refusal};

const BOARDS: [&str; 5] = ["uno", "rp2040", "stm32", "esp32c3", "raspberry-pi"];
const DESIGNS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/designs");

/// A folder with the designs of `tests/cli/designs` in it.
fn with_designs() -> Project {
    let place = Project::new("");
    for file in ["screens.lcd", "oven/menus.lcd", "oven/fan.lcd", "parts/title.lcd"] {
        fs::create_dir_all(place.path(file).parent().unwrap()).unwrap();
        place.write(file, fs::read(format!("{DESIGNS}/{file}")).unwrap());
    }
    place
}

fn read(place: &Project, path: &str) -> String {
    fs::read_to_string(place.path(path)).unwrap()
}

#[test]
fn a_design_comes_with_all_of_its_files_and_its_flags() {
    let place = with_designs();
    place.output(&format!("new app --board rp2040 {GIT} --from oven/menus.lcd --cfg metric"));
    for file in ["oven/menus.lcd", "oven/fan.lcd", "parts/title.lcd"] {
        assert_eq!(read(&place, &format!("app/src/{file}")), read(&place, file));
    }
    assert!(read(&place, "app/src/lib.rs").contains("include_ui!(\"oven/menus.lcd\")"));
    assert!(read(&place, "app/Cargo.toml").ends_with("[features]\ndefault = []\n\"fan\" = []\n"));
    assert!(read(&place, "app/build.rs").contains("cargo::rustc-cfg=metric"));

    place.write("ui.lcd", "display 16x2; languages L { En, De = \"de.po\" } glyph g = png(\"g.png\");\n screen A { row \"Hot {@g}\"; }");
    place.write("de.po", "msgid \"Hot {@g}\"\nmsgstr \"Warm {@g}\"\n");
    let mut picture = Vec::new();
    let mut encoder = png::Encoder::new(&mut picture, 5, 8).write_header().unwrap();
    encoder.write_image_data(&[[0; 20], [255; 20]].concat()).unwrap();
    encoder.finish().unwrap();
    place.write("g.png", &picture);
    place.output(&format!("new art --board uno {GIT} --from ui.lcd"));
    assert_eq!(fs::read(place.path("art/src/g.png")).unwrap(), picture);
    assert!(read(&place, "art/tests/snapshots/screens__a.snap").contains("## De\n|Warm "));
}

#[test]
fn the_machine_takes_each_edit_of_an_input_and_shows_what_it_has() {
    let place = with_designs();
    place.output(&format!("new app --board rp2040 {GIT} --from oven/menus.lcd"));
    insta::assert_snapshot!(read(&place, "app/src/lib.rs"));
}

#[test]
fn each_board_takes_its_keys_and_its_store_from_the_design() {
    let place = with_designs();
    place.write("ui.lcd", "display 16x2; menu Lamp { one_button; toggle on \"On\"; }");
    for board in BOARDS {
        let write = |name: &str, design: &str| {
            let outcome =
                place.run(&format!("new {name}-{board} --board {board} {GIT} --from {design}"));
            assert_eq!(outcome.status, 0, "{}", outcome.err);
            ["firmware/src/main.rs", "wiring.svg", "README.md"]
                .map(|file| read(&place, &format!("{name}-{board}/{file}")))
        };
        let [main, picture, readme] = write("one", "ui.lcd");
        assert!(main.contains("Buttons::new()") && !main.contains("select"), "{main}");
        assert!(picture.contains(">Button<") && readme.contains("| Button |"));

        let [main, ..] = write("screens", "screens.lcd");
        assert!(main.contains("machine.update(") && !main.contains("settings"), "{main}");
        assert!(!place.path(&format!("screens-{board}/firmware/src/settings.rs")).exists());

        let [main, picture, _] = write("dual", "oven/menus.lcd");
        assert!(main.contains("with_second_enable") || main.contains("[Rs, E2, E,"), "{main}");
        assert!(main.contains("named.update(&are_down[3..]"), "{main}");
        assert!(["E2", ">LampSwitch<", ">More<"].iter().all(|word| picture.contains(word)));
    }
}

lcd_ui::ui! {
    display 16x2;
    menu Many { for n in 0..=89 { number level "L{n}": u32 = 0, range: 0..=4000000000; } }
}

#[test]
fn the_settings_get_the_pages_that_the_store_asks_for() {
    let place = Project::new(
        "display 16x2;
         menu Many { for n in 0..=89 { number level \"L{n}\": u32 = 0, range: 0..=4000000000; } }",
    );
    for (board, page, word) in [("stm32", 1024, 4), ("rp2040", 4096, 1)] {
        assert_eq!(
            place.run(&format!("new {board} --board {board} {GIT} --from ui.lcd")).status,
            0
        );
        let room = flash_room::<ManySettings>(page, word);
        let pages = format!("const PAGES: usize = {};", room / page);
        assert!(read(&place, &format!("{board}/firmware/src/settings.rs")).contains(&pages));
        assert!(
            read(&place, &format!("{board}/firmware/memory.x"))
                .contains(&format!("- {}K\n", room / 1024))
        );
    }
    assert!(flash_room::<ManySettings>(1024, 4) > 2048);
}

#[test]
fn a_design_that_cannot_become_a_project_leaves_nothing() {
    let place = with_designs();
    let absolute = format!("include {:?}; screen A {{}}", place.path("parts/title.lcd"));
    let numbers = |count| {
        format!(
            "menu M {{ for a in 1..={count} {{ submenu \"P{{a}}\" {{ for b in 1..=30 {{ number n \"N{{b}}\": u32 = 0, range: 0..=4000000000; }} }} }} }}"
        )
    };
    let words = String::from_iter((0..1500).map(|n| {
        format!("screen S{n} {{ row \"Screen number {n}\"; row \"{n} is its number\"; }}")
    }));
    let keys = String::from_iter((0..8).map(|n| format!("key k{n}; on k{n}, report;")));
    let keys = format!("menu M {{ {keys} action a \"A\"; }}");
    for (design, message) in [
        (
            "enum E = crate::E { A }\nscreen A(e: E) { row \"{e}\"; }",
            "ui.lcd:2: this is one of the crate's own",
        ),
        (
            "screen A {}\nconst C: u8 = crate::C, within: 0..=9;",
            "ui.lcd:3: this is one of the crate's own",
        ),
        ("include \"oven/fan.lcd\" from crate::fan; screen A {}", "one of the crate's own"),
        ("#[derive(defmt::Format)] screen A {}", "ui.lcd:2: a new project may not have the crate"),
        ("pub(crate) screen A {}", "ui.lcd:2: this is private"),
        ("", "ui.lcd: this design has nothing to show"),
        ("screen A { row \"far too wide for this display\"; }", "too wide"),
        ("include \"lost.lcd\";", "there is no such file"),
        (&absolute, "name it by a path from the design's own folder"),
        (&keys, "the menu has 8 named keys, and an Arduino Uno has pins for 7"),
        (&numbers(10), "and an Arduino Uno has 1024 for them"),
        (&numbers(6), "bytes of RAM, and an Arduino Uno has 2048"),
        (&words, "bytes of flash, and an Arduino Uno has 32256"),
    ] {
        place.write("ui.lcd", format!("display 20x4;\n{design}"));
        let said = refusal(&place, &format!("app --board uno {GIT} --from ui.lcd"));
        assert!(said.contains(message), "{said}");
    }
    assert!(
        refusal(&place, &format!("app --board uno {GIT} --from lost.lcd")).contains("no such file")
    );
}
