//! Glyphs from programs, plain art and pictures.

use crate::{Outcome, Project};

const ROWS: &str = "4 10 17 17 31 0 0 0";

fn run(name: &str, text: impl AsRef<[u8]>) -> Outcome {
    let project = Project::new("");
    project.write(name, text);
    project.run(&format!("glyph {name}"))
}

/// Each name, and then each of its rows as a number.
fn numbers(art: &str) -> String {
    let word = |word: &str| match word.strip_prefix('"') {
        Some(dots) => {
            u64::from_str_radix(&dots.replace('#', "1").replace('.', "0").replace('"', ""), 2)
                .unwrap()
                .to_string()
        }
        None => word.into(),
    };
    let words = art.split_whitespace().filter(|word| !["glyph", "{", "}"].contains(word));
    words.map(word).collect::<Vec<_>>().join(" ")
}

#[test]
fn every_way_to_write_a_glyph_gives_the_same_rows() {
    for text in [
        "byte t[8] = {4, 10, 17, 17, 31};",
        "static const uint8_t t[] PROGMEM =\n{ 04, 012, 0x11u, 0b1'0001, B11111, 0, '\\0', 0UL, };",
        "byte t[8]{(byte)0x104, byte(10), 1 << 4 | 1, static_cast<uint8_t>(17), ~0 & 31, (2 - 1) * 0};",
        "#define H 8\n#define SIDE (16 + 1) // both\n#define TOP 4, \\\n 10\nconst byte FULL = 31;\nbyte t[H] = {TOP, SIDE, SIDE, FULL};",
        "#if 0\nbyte old[8] = {1};\n#else\nbyte t[8] = {4, /* 9, */ 10, // 3,\n17, 17, 31};\n#endif",
        "char *url = \"http://x/*\"; byte pins[4] = {9, 8, 7, 6}; byte buffer[64] = {0};\nLiquidCrystal lcd(1, 2, 3, 4, 5, 6, 7);\nvoid setup() { byte t[1][8] = {{4, 10, 17, 17, 31}}; if (a) {} }",
        "char t[8] = \"\\x04\\x0a\\x11\\x11\\x1f\";",
        "# if it's {1, 2}\nt = bytearray([4, 10, 17, 17, 31, 0, 0, 0])\nlcd.custom_char(0, t)",
        "t = (\n 0b00100, # top\n 0o12, 17, 17, 31, 0, 0, 0,\n)",
        "t = b'\\x04\\n\\x11\\x11\\x1f\\0\\0\\0'",
        "icons = {'t': [4, 10, 17, 17, 31, 0, 0, 0]}",
        "#[rustfmt::skip]\npub const t: [u8; 8] = [0b0_0100, 010, 17u8, 0x11, 31 as u8, 0, 0, 0];",
        "static t: &'static [u8] = &[4, 10, 17, 17, 31, 0, 0];",
        "t: [4, 10, 17, 17, 31, 0, 0, 0]",
        "byte t[8] = {[2] = 17, 17, 31, [0] = 4, 10};",
        "byte t[][8] = {[HOUSE] = {4, 10, 17, 17, 31}};",
        "#define V 2\n#if V > 1 && V <= 2\n#define A 4\n#else\n#define A 9\n#endif\nbyte t[8] = {A, 10, 17, 17, 31};",
        "#ifndef T_H\n#define T_H\n#define X\n#if !defined(X) || !defined T_H\nbyte old[8] = {1};\n#else\nbyte t[8] = {4, 10, 17, 17, 31};\n#endif\n#endif\n",
        "char t[8] = \"\\4\\12\" \"\\21\\21\\37\";",
        "t = (b'\\x04\\n'\n b'\\x11\\x11\\x1f\\0\\0\\0')\nb = 1",
        "buffer = [0] * 8\nt = [4, 10] + [17] * 2 + [31] + [0] * 3",
        "t = bytes.fromhex('040a 1111 1f00 0000')",
        "extern byte t[8];\nbyte t[8] = {4, 10, 17, 17, 31};\nvoid f() { lcd.createChar(0, t); }",
        "use a::{b, c};\nconst t: [u8; 8] = [4, 010, 17, 17, 31, 0, 0, 0];",
        "user_characters:\n  - position: 0\n    t:\n      - 0b00100 # top\n      - 10\n      - 17\n      - 17\n      - 31\n      - 0\n      - 0\n      - 0\nnext: 1",
        "t = [\"..#..\", \".#.#.\", \"#...#\", \"#...#\", \"#####\", \".....\", \".....\", \".....\"]",
        "t:\n..*..\n.*.*.\n*...*\n*...*\n*****\n",
        "t\n. . # . .\n. # . # .\n# . . . #\n# . . . #\n# # # # #",
    ] {
        let Outcome { status, out, err } = run("a.txt", text);
        assert_eq!((status, numbers(&out), &*err), (0, format!("t {ROWS}"), ""), "{text}");
    }
    assert_eq!(numbers(&run("a", ROWS.replace(' ', ",")).out), format!("custom {ROWS}"));
    assert_eq!(numbers(&run("a", r"t = b'\n\x01\0\0\0\0\0\0'").out), "t 10 1 0 0 0 0 0 0");
    for name in ["box", "icon_10", "bat_0"] {
        let art = format!("{name}\n..#..\n.#.#.\n#...#\n#...#\n#####");
        assert_eq!(numbers(&run("a", art).out), format!("{name} {ROWS}"));
    }
}

#[test]
fn a_table_gives_a_glyph_for_each_eight_rows() {
    for text in [
        "byte t[] = {4,10,17,17,31,0,0,0, 1,0,0,0,0,0,0,0};",
        "byte t[2][8] = {4,10,17,17,31,0,0,0, 1};",
        "#define HOUSE {4,10,17,17,31}\nbyte t[][8] = {HOUSE, {1}};",
        "const t: [[u8; 8]; 2] = [[4,10,17,17,31,0,0,0], [1,0,0,0,0,0,0,0]];",
        "t = [\n bytearray([4,10,17,17,31,0,0,0]),\n bytearray([1,0,0,0,0,0,0,0]),\n]",
    ] {
        let Outcome { out, err, .. } = run("a.txt", text);
        assert_eq!((numbers(&out), &*err), (format!("t {ROWS} t_2 1 0 0 0 0 0 0 0"), ""), "{text}");
    }
}

#[test]
fn an_array_that_cannot_be_read_is_named() {
    for (text, expected) in [
        ("byte t[8] = {4, ROW, 1};", "`ROW` cannot be"),
        ("#define R(x) x\nbyte t[8] = {R(1)};", "`R` cannot be"),
        ("byte t[8] = BELL;", "`BELL` cannot be"),
        ("byte t[][8] = {BELL, {0}};", "`BELL` cannot be"),
        ("#define A A A\nbyte t[8] = {A};", "`A` cannot be"),
        ("byte t[8] = {08};", "`08` cannot be"),
        ("byte t[8] = {1 / 0};", "`1` cannot be"),
        ("byte t[8] = {1,\n#ifdef BIG\n2,\n#endif\n3};", "its rows depend on an `#if`"),
        ("byte t[8] = {1,2,3,4,5,6,7,8,9};", "it has 9 rows, and is declared with 8"),
        ("int t[] = {1, 2}; void f() { lcd.createChar(0, t); }", "it has 2 rows"),
        (
            "#ifndef X\n#define A 1\n#else\n#define A 2\n#endif\nbyte t[8] = {A};",
            "its rows depend on",
        ),
        (
            "#define A 1\n#ifdef X\n#undef A\n#define A 2\n#endif\nbyte t[8] = {A};",
            "its rows depend on",
        ),
        (
            "#ifdef X\n#define Y\n#endif\nbyte t[8] = {1,\n#ifdef Y\n2,\n#endif\n3};",
            "its rows depend on",
        ),
        (
            "#ifndef X\nconst byte A = 1;\n#else\nconst byte A = 2;\n#endif\nbyte t[8] = {A};",
            "`A` cannot be",
        ),
        (
            "void f() { const byte r = 1; }\nvoid g() { byte r = 2; byte t[8] = {r}; }",
            "`r` cannot be",
        ),
        ("byte t[8] = {[TOP] = 1};", "`TOP` cannot be"),
        ("t = top + [1, 2, 3, 4, 5, 6, 7]", "`top` cannot be"),
        ("t = [1, 2, 3, 4, 5, 6, 7] + foot", "`foot` cannot be"),
        ("byte t[8];\nvoid f() { t[0] = 4; lcd.createChar(0, t); }", "it is declared without"),
        (
            "std::array<uint8_t, 8> t{{4, 10}};\nvoid f() { lcd.createChar(0, t.data()); }",
            "it has 2 rows",
        ),
        ("byte t[8] = {300};", "the row 300 is more than a byte"),
    ] {
        let Outcome { status, out, err } = run("a.ino", format!("byte good[8] = {{1}};\n{text}"));
        assert!(status == 0 && out.starts_with("glyph good"), "{text}: {err}");
        assert!(err.contains(&format!("`t` is left out: {expected}")), "{text}: {err}");
    }
    assert!(run("a.py", "lcd.create_char(0, [4, 10, 17])").err.contains("it has 3 rows"));
    assert!(run("a.txt", "..#..\n.#,#.\n#####").err.contains("a.txt:2: this art is left out"));
    let Outcome { out, err, .. } = run("a.ino", "\nbyte t[8] = {0xE4, 10, 17, 17, -1};");
    assert_eq!(numbers(&out), format!("t {ROWS}"));
    assert!(err.contains("a.ino:2: the row 0xE4 of `t` has more than five dots"), "{err}");
}

#[test]
fn a_sketch_is_read_whole_or_refused() {
    let outcome =
        run("a.ino", format!("byte a[8] = {{1}};{}byte b[8] = {{2}};", " ".repeat(4 << 20)));
    assert!(outcome.status == 1 && outcome.err.contains("larger than the limit of 4 MiB"));
    assert!(run("a.dat", b"BM\x46\0\0\0\0\0\0\0\x36\0").err.contains("export it as PNG"));
}

#[test]
fn a_picture_is_padded_and_a_doubt_is_told() {
    let picture = |scale: usize, ink: u8| {
        let rows = [4, 10, 17, 17, 31, 0, 0].into_iter().flat_map(|row| vec![row; scale]);
        let shade = |row: u8, x: usize| if row << (x / scale) & 16 != 0 { ink } else { !ink };
        let pixels: Vec<u8> =
            rows.flat_map(|row| (0..5 * scale).map(move |x| shade(row, x))).collect();
        let mut bytes = Vec::new();
        let encoder = png::Encoder::new(&mut bytes, 5 * scale as u32, 7 * scale as u32);
        encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
        bytes
    };
    let project =
        Project::new("display 20x4; glyph t = png(\"t.png\"); screen S { row \"{@t}\"; }");
    project.write("t.png", picture(1, 0));
    let art = project.output("glyph t.png");
    assert_eq!(numbers(&art), format!("t {ROWS}"));
    project.write("pasted.lcd", format!("display 20x4; {art} screen S {{ row \"{{@t}}\"; }}"));
    assert_eq!(project.output("render ui.lcd S"), project.output("render pasted.lcd S"));
    for (bytes, expected) in
        [(picture(4, 0), "scaled up 4 times"), (picture(1, 255), "light on dark")]
    {
        project.write("t.png", bytes);
        for arguments in ["glyph t.png", "check ui.lcd"] {
            assert!(project.run(arguments).err.contains(expected), "{arguments}: {expected}");
        }
    }
    project.write(
        "ui.lcd",
        "display 20x4; glyph t = invert(png(\"t.png\")); screen S { row \"{@t}\"; }",
    );
    assert_eq!(project.output("render ui.lcd S"), project.output("render pasted.lcd S"));
}
