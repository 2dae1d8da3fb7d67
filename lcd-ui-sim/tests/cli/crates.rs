//! Files that are part of a crate: with `cfg`, with includes, and within Rust.

use crate::Project;

const FLAGGED: &str = r#"display 8x2;
screen Home {
    #[cfg(all(feature = "cards", feature = "wifi"))] row "Both";
    #[cfg(any(metric, board = "uno"))] row "Set";
}"#;

#[test]
fn flags_choose_what_cfg_leaves_in() {
    let project = Project::new(FLAGGED);
    for (flags, has_both, has_set) in [
        ("", false, false),
        (" --features cards", false, false),
        (" --features cards,wifi", true, false),
        (" -F cards --cfg feature=\"wifi\" --cfg metric", true, true),
        (" --cfg board=uno", false, true),
    ] {
        let glass = project.output(&format!("render ui.lcd Home{flags}"));
        assert_eq!((glass.contains("Both"), glass.contains("Set")), (has_both, has_set), "{flags}");
    }
}

#[test]
fn a_flag_that_nothing_tests_gets_a_warning() {
    let project = Project::new(FLAGGED);
    let outcome = project.run("check ui.lcd --features card");
    assert_eq!(outcome.status, 0);
    assert!(outcome.err.contains("no `cfg` tests `feature = \"card\"`"), "{outcome:?}");
    assert!(project.run("check ui.lcd --cfg a-b").err.contains("like `board=uno`"));
    assert!(project.run("extract ui.lcd").err.contains("`feature = \"cards\"` are left out"));
    assert!(project.output("extract ui.lcd -F cards,wifi").contains("msgid \"Both\""));
}

#[test]
fn extract_finds_the_blocks_that_rustc_would() {
    let project = Project::new("display 8x2;\npart title { row \"Shared\"; }");
    project.write(
        "main.rs",
        r##"/* /* nested */ ui! { screen A { row "Comment"; } } */
const TEXT: &str = r#"ui! { screen B { row "String"; } }"#;
fn f<'a>(_: &'a str) -> char { '{' }
mod inner {
    lcd_ui :: ui ! { include "ui.lcd"; screen C { use title; row "Spaced"; } }
}
ui![display 8x2; screen D { row "Square"; }];"##,
    );
    let template = project.output("extract main.rs");
    let ids = Vec::from_iter(template.lines().filter_map(|line| line.strip_prefix("msgid ")));
    for id in ["Shared", "Spaced", "Square"] {
        assert!(ids.contains(&&*format!("{id:?}")), "{template}");
    }
    assert_eq!(ids.len(), 4, "{template}");
    assert!(template.contains("#: ui.lcd:2") && template.contains("#: main.rs:5"), "{template}");
}

#[test]
fn an_included_file_has_its_own_errors_and_is_never_written_over() {
    let project = Project::new("display 8x2; include \"b.lcd\";");
    project.write("b.lcd", "\nscreen Home { row \"Far too wide\"; }");
    let error = project.error("check ui.lcd");
    assert!(error.contains("b.lcd:2:19") && error.contains("row \"Far too wide\""), "{error}");
    project.write("b.lcd", "");
    project.error("extract ui.lcd -o b.lcd");
}

#[test]
fn a_crates_constant_shows_as_its_upper_bound() {
    let project = Project::new(
        "display 16x2; const MOST: u8 = crate::MOST, within: 6..=80;
         screen Home { row \"Up to {MOST:2}\"; }
         menu Setup { number amps \"Amps\": u8 = MOST, range: 6..=MOST; }",
    );
    assert!(project.output("render ui.lcd Home").contains("|Up to 80 "));
    assert!(project.output("render ui.lcd Setup --keys select,increase").contains("[80]"));
}
