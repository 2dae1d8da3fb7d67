//! What a command may write over, and what it may send to a terminal.

use std::fs;

use crate::{Project, SOURCE};

const WRITERS: [&str; 3] = ["extract ui.lcd -o", "gallery ui.lcd -o", "render ui.lcd Home --png"];

#[test]
fn a_command_replaces_only_what_it_writes_whatever_the_name() {
    let project = Project::new(SOURCE);
    let own = WRITERS.map(|writer| {
        project.output(&format!("{writer} {}", &writer[..3]));
        fs::read(project.path(&writer[..3])).unwrap()
    });
    let template = String::from_utf8(own[0].clone()).unwrap();
    let users: [Vec<u8>; 7] = [
        SOURCE.into(),
        "fn main() {}".into(),
        "<!doctype html>\n<html lang=\"en\"><title>Mine</title></html>\n".into(),
        include_bytes!("../screens/arrows.png").into(),
        template.replace("Day\"\nmsgstr \"\"", "Day\"\nmsgstr \"Tag\"").into(),
        template.replace("Day\"\nmsgstr \"\"", "Day\"\nmsgstr \"\"\n\"Tag\"").into(),
        (template.clone() + "\n#~ msgid \"Night\"\n#~ msgstr \"Nacht\"\n").into(),
    ];
    for (index, (writer, name)) in WRITERS.iter().zip(["a.pot", "a.html", "a.png"]).enumerate() {
        for bytes in users.iter().chain(own.iter().filter(|&other| *other != own[index])) {
            project.write(name, bytes);
            assert!(project.error(&format!("{writer} {name}")).contains(name));
            assert!(fs::read(project.path(name)).unwrap() == *bytes, "{writer}");
        }
        for bytes in [&own[index][..], b""] {
            project.write(name, bytes);
            project.output(&format!("{writer} {name}"));
            assert!(fs::read(project.path(name)).unwrap() == own[index], "{writer}");
        }
    }
    project.output("render ui.lcd Alarm --tint blue --png a.png");
    project.output("render ui.lcd Home --png a.png");
}

#[cfg(unix)]
#[test]
fn links_are_followed_and_a_failed_write_leaves_the_old_file() {
    let project = Project::new(SOURCE);
    std::os::unix::fs::symlink("ui.lcd", project.path("soft")).unwrap();
    fs::hard_link(project.path("ui.lcd"), project.path("hard")).unwrap();
    for writer in WRITERS {
        assert!(project.error(&format!("{writer} soft")).contains("is one of the inputs"));
        assert!(project.error(&format!("{writer} hard")).contains("exists, and is not"));
    }
    assert_eq!(fs::read_to_string(project.path("ui.lcd")).unwrap(), SOURCE);

    std::os::unix::fs::symlink("page.html", project.path("link")).unwrap();
    project.output("gallery ui.lcd -o link");
    let page = fs::read(project.path("page.html")).unwrap();
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" gallery ui.lcd --tint blue -o link";
    let mut command = std::process::Command::new("sh");
    let command = command.args(["-c", script, env!("CARGO_BIN_EXE_lcd-ui")]);
    let output = command.current_dir(project.path("")).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write link"), "{output:?}");
    assert!(
        fs::read(project.path("page.html")).unwrap() == page && project.path("link").is_symlink()
    );
    assert_eq!(fs::read_dir(project.path("")).unwrap().count(), 5);
}

#[test]
fn control_characters_stay_text() {
    for control in ['\x1b', '\x07', '\u{9b}'] {
        let escape = control.escape_unicode();
        let project = Project::new(format!(
            "display 8x2; rom A00 {{ 0x80 = \"{escape}\" }} screen S(s: str = \"{escape}[2J\") {{ row \"ab{escape}\"; row \"{{s:8}}\"; }}"
        ));
        project.write("bad.lcd", format!(
            "display 8x2; languages L {{ A, B = \"b.po\", C = \"{escape}.po\" }} // {control}[2J\n\
             glyph g = png(\"{control}\"); screen S(n: u8 = \"{escape}\") {{ row \"{{{escape}}}{{n:{escape}}}\"; }} screen T {{ row \"Word\"; }}"
        ));
        project.write("b.po", format!("msgid \"Word\"\nmsgstr \"{control}[2J\""));
        project.write("a.ino", format!("byte a[8] = {{1, {control}}};"));
        for arguments in [
            "render ui.lcd S",
            "plan ui.lcd S",
            "gallery ui.lcd",
            "extract ui.lcd",
            "check bad.lcd",
            "glyph a.ino",
            "check ?.lcd",
            "render ui.lcd ?",
            "render ui.lcd S ?=1",
            "render ui.lcd S --time ?",
            "?",
        ] {
            let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_lcd-ui"));
            let arguments = arguments.replace('?', &format!("{control}[2J"));
            let command = command.args(arguments.split(' ')).current_dir(project.path(""));
            let output =
                command.env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1").output().unwrap();
            let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
            let is_colour = |rest: &str| {
                rest.trim_start_matches(|c| "[;0123456789".contains(c)).starts_with('m')
            };
            let is_safe = |(at, c): (usize, char)| {
                !c.is_control() || c == '\n' || c == '\x1b' && is_colour(&text[at + 1..])
            };
            assert!(
                !text.is_empty() && text.char_indices().all(is_safe),
                "{arguments:?}: {text:?}"
            );
        }
        assert!(
            project.error("check bad.lcd").contains(&format!("{escape}.po: there is no such file"))
        );
    }
}

#[test]
fn no_input_is_dropped_in_silence() {
    let project = Project::new(SOURCE);
    assert!(project.error("render ui.lcd Home count=1 count=2").contains("given twice"));
    assert!(project.error("check ui.lcd other.lcd").contains("other.lcd"));
    project.write("a.rs", "ui! { display 8x1; }\ninclude_ui!(\"ui.lcd\");");
    project.write(
        "de.lcd",
        "display 8x1; languages L { En, De = \"de.po\" } screen S { row \"Files\"; }",
    );
    project.write(
        "de.po",
        "msgid \"File\"\nmsgid_plural \"Files\"\nmsgstr[0] \"Datei\"\nmsgstr[1] \"Dateien\"",
    );
    for (arguments, expected) in [
        ("render ui.lcd Home --tint blue", "`--tint` colours only a picture"),
        ("render ui.lcd Setup day=99", "`day` cannot be `99`, so it is `30`"),
        ("extract a.rs", "a.rs:2: the files of `include_ui!` are not read"),
        ("check de.lcd", "de.po:3: plurals are not read"),
    ] {
        let outcome = project.run(arguments);
        assert!(
            outcome.status == 0 && outcome.err.contains(expected) && !outcome.err.contains("lacks"),
            "{outcome:?}"
        );
    }
}

#[test]
fn a_setting_of_each_kind_is_taken_as_it_is_given() {
    let project = Project::new(
        "display 20x4; enum E { A, B } menu M(n: u16) { number a \"A\": Fixed<i16, 2>, range: -9..=9; toggle b \"B\";
         choice c \"C\": E; time d \"D\"; date e \"E\"; ip f \"F\"; text g \"G\", length: 4; number h \"H\": u32, range: 0..=4000000000; }",
    );
    let output = project.output(
        "render ui.lcd M a=-0.05 b=true c=B d=6:30 e=2026-02-03 f=1.2.3.4 g=ab h=4000000000",
    );
    assert!(output.contains("-0.05"), "{output}");
}

#[test]
fn an_error_in_a_very_long_line_has_its_place() {
    let error =
        Project::new(format!("display 8x1;\n{}oops;", " ".repeat(9000))).error("check ui.lcd");
    assert!(error.contains("ui.lcd:2:9001") && error.len() < 1000, "{error}");
}
