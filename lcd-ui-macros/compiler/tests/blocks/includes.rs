use crate::{assert_one, compile};

const HOME: &str = "display 16x2; include \"a.lcd\"; screen Home { use title; }";

#[test]
fn an_include_is_as_if_written_in_its_place_and_is_read_once() {
    let (part, glyph) = ("part title { row \"{@bell}\"; }", "glyph bell = invert(icon.bell);");
    let a = format!("display 16x2; include \"art/b.lcd\"; include \"art/c.lcd\"; {part}");
    let others = [("a.lcd", &*a), ("art/b.lcd", "include \"../art/c.lcd\";"), ("art/c.lcd", glyph)];
    let split = compile(HOME, &others, &[]);
    let whole = compile(&HOME.replace("include \"a.lcd\";", &[part, glyph].concat()), &[], &[]);
    assert_eq!((&split.diagnostics, split.files.len()), (&vec![], 3));
    assert_eq!(split.program.screens[0].table, whole.program.screens[0].table);
    assert_eq!(split.program.art, whole.program.art);
}

#[test]
fn a_circle_is_named_whole() {
    let a = ("a.lcd", "part title {}\ninclude \"b.lcd\";");
    let circle = ["b.lcd:1", "in a circle: a.lcd -> b.lcd -> ./a.lcd", "a file of its own"];
    assert_one(HOME, &[a, ("b.lcd", "include \"./a.lcd\";")], &circle);
    assert_one("display 8x2; include \"ui.lcd\";", &[], &["ui.lcd -> ui.lcd"]);
}

#[test]
fn a_missing_file_is_one_error_and_is_watched() {
    assert_one(HOME, &[], &["ui.lcd:1", "a.lcd: there is no such file"]);
    assert_eq!(compile(HOME, &[], &[]).files, [std::path::Path::new("a.lcd")]);
}

#[test]
fn an_error_in_an_included_file_is_placed_there() {
    for (text, expected) in [
        ("\n\npart title { row \"Far too wide for it\"; }", ["a.lcd:3", "too wide"]),
        ("part title {}\nenum Mode { Off, Off }", ["a.lcd:2", "used twice"]),
        ("part title {}\ndisplay 20x4;", ["a.lcd:2", "one `display` line"]),
        ("\npart title {\n    row \"A\";\n\npart other {\n}", ["a.lcd:2", "never closed"]),
    ] {
        assert_one(HOME, &[("a.lcd", text)], &expected);
    }
}

#[test]
fn a_file_is_this_blocks_or_anothers() {
    let source = "display 8x2; include \"a.lcd\";\ninclude \"a.lcd\" from crate;";
    assert_one(source, &[("a.lcd", "")], &["ui.lcd:2", "both with `from` and without"]);
}

#[test]
fn a_second_block_is_told_how_to_share_the_display() {
    assert_one("screen Home { row \"21°C\"; }", &[], &["no display", "`include`", "`rom`"]);
    let (shared, own) = ([("a.lcd", "display 16x2; rom A02;")], "include \"a.lcd\" from crate;");
    let compiled = compile(&format!("display 16x2; {own} screen Home {{}}"), &shared, &[]);
    assert_eq!((compiled.is_ok(), compiled.program.module.rom()), (true, lcd_ui_core::Rom::A02));
    assert_one(&format!("{own} rom A00;"), &shared, &["one `rom` line"]);
}
