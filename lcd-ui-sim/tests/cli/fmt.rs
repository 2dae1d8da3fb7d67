//! `fmt`.

use std::fs;
use std::path::Path;

use fastrand::Rng;
use lcd_ui_compiler::files::Disk;
use lcd_ui_compiler::{Compiled, Compiler, compile};

use crate::Project;
use crate::mutate::{SOURCE, mutated};

const UNTIDY: &str = r######"

// The top.   
display   20x4 ;const LOW:i8=-5;
#[derive( Hash )]
pub(crate) enum Mode{Off,Eco="Economy"}
glyph bell
{
"..#.." // The handle.
  ".###." ".###."
".###." "#####" "....." "..#.." "....." }



screen Home (flow:Fixed < i16,1 >=-1.5,n:i8,cells:[u8;2]){

  /* Why */ row"{n}"right bar( n , LOW ..= 5-1 ) ; row "{@bell}"
"{cells[0]}";
if n< -1&&!(n==3){row;}
else{
    // Nothing.

}
}
menu Setup{title "A title that is long"; toggle beep "Beep"=true; number day "Day":u8=21,range:5..=30;}
"######;

const TIDY: &str = r######"// The top.
display 20x4;
const LOW: i8 = -5;
#[derive( Hash )]
pub(crate) enum Mode { Off, Eco = "Economy" }
glyph bell {
    "..#.." // The handle.
    ".###." ".###."
    ".###." "#####" "....." "..#.." "....."
}

screen Home(flow: Fixed<i16, 1> = -1.5, n: i8, cells: [u8; 2]) {
    /* Why */ row "{n}" right bar(n, LOW..=5 - 1);
    row "{@bell}"
        "{cells[0]}";
    if n < -1 && !(n == 3) { row; } else {
        // Nothing.
    }
}
menu Setup {
    title "A title that is long";
    toggle beep "Beep" = true;
    number day "Day": u8 = 21, range: 5..=30;
}
"######;

fn formatted(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let project = Project::new(bytes);
    assert_eq!(project.output("fmt ui.lcd"), "");
    project.output("fmt --check ui.lcd");
    fs::read(project.path("ui.lcd")).unwrap()
}

#[test]
fn white_space_is_tidied_and_comments_and_art_stay() {
    assert_eq!(String::from_utf8(formatted(UNTIDY)).unwrap(), TIDY);
}

#[test]
fn keys_pages_and_the_braces_of_on_lines_are_tidied() {
    let untidy = crate::RADIO.replace("    ", "").replace(", ", " ,").replace(" {", "{");
    assert_eq!(String::from_utf8(formatted(untidy)).unwrap(), crate::RADIO);
    let budget = "display 16x2;\nscreen A {\n    budget 50 ms\n        on gpio;\n}\n";
    assert_eq!(String::from_utf8(formatted(budget)).unwrap(), budget);
}

#[test]
fn check_names_the_first_line_and_changes_nothing() {
    let project = Project::new("display 16x2;\nscreen A{}\n");
    assert!(project.error("fmt --check ui.lcd").contains("ui.lcd:2: this is not formatted"));
    assert_eq!(fs::read(project.path("ui.lcd")).unwrap(), b"display 16x2;\nscreen A{}\n");
}

#[test]
fn line_ends_the_encoding_and_accents_stay_as_they_were_saved() {
    let [old, new] = [
        "display 16x2;\nscreen A{\nrow \"e\u{301}\\\n  b\"; // 😀\n}",
        "display 16x2;\nscreen A {\n    row \"e\u{301}\\\n  b\"; // 😀\n}\n",
    ];
    let forms: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for form in forms {
        assert_eq!(formatted(form(old)), form(new));
    }
}

#[test]
fn a_file_with_errors_is_untouched_and_the_others_are_formatted() {
    let broken: [(&[u8], &str); 4] = [
        (b"display 16x2;screen A{row", "never closed"),
        (b"display 8x1;screen A{row \"Far too wide\";}", "too wide"),
        (b"part p{row row 5;}", "expected"),
        (b"display  16x2; // \xE9", "not UTF-8"),
    ];
    for (source, expected) in broken {
        let project = Project::new(source);
        project.write("part.lcd", "part p{row \"{of_its_user}\";}");
        assert!(project.error("fmt ui.lcd part.lcd").contains(expected), "{expected}");
        assert_eq!(fs::read(project.path("ui.lcd")).unwrap(), source);
        let part = fs::read_to_string(project.path("part.lcd")).unwrap();
        assert_eq!(part, "part p { row \"{of_its_user}\"; }\n");
    }
}

/// Puts white space and comments beside marks that are outside strings.
fn ruffled(source: &str, rng: &mut Rng) -> String {
    const GAPS: [&str; 7] = [" ", "\t", "\n", "\n\n\n", " /* a */ ", " // b\n", "\n/* c\n d */"];
    let (mut text, mut is_quoted) = (String::new(), false);
    for character in source.lines().skip(1).flat_map(|line| line.chars().chain(['\n'])) {
        is_quoted ^= character == '"';
        let mut gap = || match !is_quoted && " {}()[]<>,;:=-".contains(character) {
            true => *GAPS.get(rng.usize(..40)).unwrap_or(&""),
            false => "",
        };
        text += &format!("{}{character}{}", gap(), gap());
    }
    text
}

fn tables(compiled: &Compiled) -> Vec<Vec<u8>> {
    let program = &compiled.program;
    let screens = program.screens.iter().map(|screen| screen.table.clone());
    let menus = program.menus.iter().flat_map(|menu| {
        [menu.items.clone(), menu.values.clone()].into_iter().chain(menu.texts.clone())
    });
    screens.chain(menus).chain([program.art.clone()]).collect()
}

#[test]
fn it_is_idempotent_and_changes_no_table_and_no_comment() {
    let format = |text: &str| Compiler::new(&Disk).format(Path::new("ui.lcd"), text).ok();
    let visible = |text: &str| text.replace(char::is_whitespace, "");
    let runs = std::env::var("LCD_UI_MUTATIONS").map_or(30, |runs| runs.parse().unwrap());
    let mut accepted = 0;
    for seed in 0..runs {
        let rng = &mut Rng::with_seed(seed);
        let source = if seed % 3 == 0 { ruffled(SOURCE, rng) } else { mutated(rng) };
        let Some(once) = format(&source) else {
            assert!(!compile(&source, Path::new("")).is_ok(), "seed {seed}:\n{source}");
            continue;
        };
        assert_eq!(format(&once).as_ref(), Some(&once), "seed {seed}:\n{source}");
        assert_eq!(visible(&once), visible(&source), "seed {seed}");
        let [before, after] = [&source, &once].map(|text| compile(text, Path::new("")));
        assert_eq!(tables(&before), tables(&after), "seed {seed}");
        assert_eq!(before.comments.len(), after.comments.len(), "seed {seed}");
        accepted += 1;
    }
    assert!(accepted > runs / 3, "only {accepted} were formatted");
}
