//! `lsp`, over standard input and output as an editor uses it.

mod client;
mod completion;
mod rename;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use client::{Client, cut, place};
use fastrand::Rng;
use lcd_ui_sim::Picture;
use serde_json::{Value, json};

use crate::mutate::{SOURCE, mutated};
use crate::{Project, SOURCE as SMALL};

const TRANSLATED: &str = "display 16x2;\nlanguages Language { English, Deutsch = \"de.po\" }\n\
    screen Home(flow: u8) { row \"Flow {flow}\"; }\n";

fn each<'a>(list: &'a Value, key: &str) -> Vec<&'a str> {
    list.as_array().unwrap().iter().map(|item| item[key].as_str().unwrap()).collect()
}

#[test]
fn an_error_is_at_its_place_in_any_unicode_and_goes_when_it_is_mended() {
    let mut client = Client::new(Project::new(""));
    for line_end in ["\n", "\r\n", "\r"] {
        for before in
            ["", "é", "😀😀", "e\u{301}\u{323}", "\u{1112}\u{1161}\u{11AB}ж", "\u{958}\u{2028}"]
        {
            let text = format!(
                "\u{FEFF}display 16x2; // {before}\n\nscreen A {{ /*{before}*/ row bär; }}"
            );
            let text = text.replace('\n', line_end).replace('ä', "a\u{308}");
            client.write("ui.lcd", &text);
            let errors = client.diagnostics("ui.lcd");
            assert_eq!(cut(&text, &errors[0]["range"]), "ba\u{308}r", "{text:?}");
            assert!(each(&errors, "message")[0].contains("did you mean `bar`?"));
        }
    }
    client.write("ui.lcd", SMALL);
    assert_eq!(client.diagnostics("ui.lcd"), json!([]));
}

#[test]
fn an_included_file_is_checked_in_its_block_whether_or_not_either_is_open() {
    let project =
        Project::new("display 8x1; include \"my parts/é.lcd\"; screen A(n: u8) { use p; }");
    std::fs::create_dir(project.path("my parts")).unwrap();
    project.write("my parts/é.lcd", "part p { row \"{n}\"; }");
    let mut client = Client::new(project);
    client.open("my parts/é.lcd");
    assert_eq!(client.diagnostics("my parts/é.lcd"), json!([]));
    let found = client.at("definition", "my parts/é.lcd", "{^n}");
    assert_eq!(found[0]["uri"], client.uri("ui.lcd"));

    client.write("my parts/é.lcd", "part p { row \"{n} is too wide\"; }");
    assert!(each(&client.diagnostics("my parts/é.lcd"), "message")[0].contains("too wide"));
    assert!(each(&client.diagnostics("ui.lcd"), "message")[0].starts_with("in this file"));
    client.close("my parts/é.lcd");
    assert_eq!(client.diagnostics("ui.lcd"), json!([]));

    client.open("ui.lcd");
    assert_eq!(client.diagnostics("my parts/é.lcd"), json!([]));
    client.project.write("my parts/é.lcd", "\r\npart p { row \"{m}\"; } ");
    assert_eq!(client.diagnostics("my parts/é.lcd")[0]["range"]["start"]["line"], 1);
}

#[test]
fn what_is_wrong_in_a_translation_shows_in_its_file() {
    let mut client = Client::new(Project::new(TRANSLATED));
    for (translation, expected, line) in [
        ("msgstr \"Ein viel zu langer {flow}\"", "too wide", 2),
        ("msgstr \"Fluss {fluss}\"", "not in the source string", 2),
        ("msgstr \"{flow} {@none}\"", "unknown glyph", 2),
        ("msgstr \"{flow} 流\"", "流", 2),
        ("msgstr \"{flow}ąćęłńśźżő\"", "glyph slots", 0),
        ("msgstr \"Fluss", "de.po:3", 2),
        ("msgstr \"\"", "lacks 1 string", 0),
    ] {
        client.write("de.po", &format!("# é\r\nmsgid \"Flow {{flow}}\"\r\n{translation}\r\n"));
        let found = client.diagnostics("de.po");
        assert!(each(&found, "message").concat().contains(expected), "{expected}: {found}");
        assert_eq!(found[0]["range"]["start"]["line"], line, "{found}");
        assert_eq!(found[0]["relatedInformation"][0]["location"]["uri"], client.uri("ui.lcd"));
    }
    client.write("de.po", "msgid \"Flow {flow}\"\nmsgstr \"Fluß {flow}\"\n");
    assert_eq!([client.diagnostics("de.po"), client.diagnostics("ui.lcd")], [json!([]), json!([])]);
}

#[test]
fn hovering_shows_the_glass_or_the_dots_despite_an_error_elsewhere() {
    let project = Project::new(SMALL);
    let drawn = ["Home", "Setup"].map(|name| project.output(&format!("render ui.lcd {name}")));
    let mut client = Client::new(project);
    client.write("ui.lcd", &format!("{SMALL}screen Half {{ row \"{{@icon.stop}}\" ba"));
    let mut hover =
        |at| client.at("hover", "ui.lcd", at)["contents"]["value"].as_str().unwrap().to_owned();
    assert_eq!(hover("transition Ho^me"), format!("```text\n{}```", drawn[0]));
    assert_eq!(hover("^row \"Count"), format!("```text\n{}```", drawn[0]));
    assert_eq!(hover("^menu"), format!("```text\n{}```", drawn[1]));
    assert!(hover("{@^bell}").starts_with("```text\n····██····\n··██████··\n"));
    assert_eq!(hover("icon.^stop").lines().count(), 10);
    assert_eq!(hover("{^count"), "```lcd\ncount: u16 = 7\n```");
    assert!(hover("^Half").contains("cannot be drawn"));
}

#[test]
fn an_editor_that_shows_pictures_gets_one() {
    let mut client =
        Client::with(Project::new(SMALL), json!({ "initializationOptions": { "pictures": true } }));
    let hover = client.at("hover", "ui.lcd", "^Home");
    let (_, data) = hover["contents"]["value"].as_str().unwrap().split_once("base64,").unwrap();
    client.project.write("hover.png", STANDARD.decode(data.trim_end_matches(')')).unwrap());
    assert!(Picture::is_in(std::fs::File::open(client.project.path("hover.png")).unwrap()));
}

#[test]
fn a_hint_is_exactly_the_cells_that_would_still_fit() {
    let mut client = Client::new(Project::new(""));
    for (row, free) in [
        ("\"ab@\" right \"{n}\"", 11),
        ("\"@\" bar(n, 0..=9)", 15),
        ("\"a\" if n > 1 { \"bc@\" right \"d\" } else { fill }", 12),
        ("\"a\" if n > 1 { \"bc\" } else { \"d\" } \"@\"", 13),
    ] {
        let source = |more| {
            let row = row.replace('@', &"x".repeat(more));
            format!("display 16x2; screen A(n: u8) {{ row {row}; }}")
        };
        for more in [0, free] {
            client.write("ui.lcd", &source(more));
            let hints = client.hints("ui.lcd");
            assert_eq!(each(&hints, "label"), [format!("{} free", free - more)], "{row}");
            assert_eq!(hints[0]["position"], place(&source(more), ";^ }"));
        }
        client.write("ui.lcd", &source(free + 1));
        assert!(each(&client.diagnostics("ui.lcd"), "message")[0].contains("1 cell too wide"));
    }
    let menu = "display 16x2; menu M { toggle a \"Beep\"; row \"ab\"; toggle b \"Twelve cells\"; }";
    client.write("ui.lcd", menu);
    assert_eq!(each(&client.hints("ui.lcd"), "label"), ["6 free", "12 free", "2 over, scrolls"]);
    client.write("de.po", "msgid \"Flow {flow}\"\nmsgstr \"Vorlauf {flow}\"\n");
    client.write("ui.lcd", TRANSLATED);
    assert_eq!(each(&client.hints("ui.lcd"), "label"), ["5 free in Deutsch"]);
}

#[test]
fn symbols_nest_and_survive_an_unclosed_brace() {
    let mut client = Client::new(Project::new(""));
    let text = "screen A(n: Fixed<i8, 1>, m: u8) {\n    row \"\nglyph\nmenu M {\n    submenu \"S\" { toggle t \"T\"; }\n}";
    client.write("ui.lcd", text);
    let symbols = client.ask("documentSymbol", "ui.lcd", json!({})).unwrap();
    assert_eq!(each(&symbols, "name"), ["A", "M"]);
    assert_eq!(each(&symbols[0]["children"], "detail"), ["Fixed<i8, 1>", "u8"]);
    assert_eq!(cut(text, &symbols[1]["children"][0]["children"][0]["range"]), "toggle t \"T\";");
}

#[test]
fn formatting_edits_the_buffer_unless_it_has_errors() {
    let mut client = Client::new(Project::new(""));
    for (old, new) in [
        ("// a\r\ndisplay  16x2;\r\n// b\r\n", "// a\r\ndisplay 16x2;\r\n// b\r\n"),
        ("display 16x2; // 😀", "display 16x2; // 😀\n"),
        ("display 16x2;\n\n\n", "display 16x2;\n"),
    ] {
        client.write("ui.lcd", old);
        let edits = client.ask("formatting", "ui.lcd", json!({})).unwrap();
        assert_eq!(client::edited(old, &edits), new);
    }
    client.write("ui.lcd", "display  16x2; screen");
    assert_eq!(client.ask("formatting", "ui.lcd", json!({})), Ok(Value::Null));
}

#[test]
fn odd_requests_and_odd_files_are_answered() {
    let project = Project::new("display 16x2; include \"other.lcd\";");
    project.write("other.lcd", "include \"ui.lcd\"; include \".\";");
    let mut client = Client::new(project);
    assert!(client.ask("unheardOf", "ui.lcd", json!({})).unwrap_err().contains("unknown method"));
    assert_eq!(client.ask("hover", "absent.lcd", json!({ "position": "here" })), Ok(Value::Null));
    client.open("ui.lcd");
    assert!(each(&client.diagnostics("other.lcd"), "message")[0].contains("in a circle"));
    let far = json!({ "position": { "line": u32::MAX, "character": u32::MAX } });
    assert!(each(&client.ask("completion", "ui.lcd", far).unwrap(), "label").contains(&"screen"));
}

/// The client fails on any panic, and on a range that is not in the text.
#[test]
fn every_request_is_answered_on_mutated_and_half_typed_sources() {
    let mut client = Client::new(Project::new(""));
    let runs = std::env::var("LCD_UI_MUTATIONS").map_or(18, |runs| runs.parse().unwrap());
    let mut answered = 0;
    for seed in 0..runs {
        let rng = &mut Rng::with_seed(seed);
        let text = match seed % 3 {
            0 => SOURCE.chars().take(rng.usize(..SOURCE.len())).collect(),
            1 => mutated(rng).replace('\n', "\r\n"),
            _ => mutated(rng),
        };
        client.write("ui.lcd", &text);
        let mut answers = vec![client.diagnostics("ui.lcd"), client.hints("ui.lcd")];
        let methods = ["completion", "hover", "definition", "references", "prepareRename"];
        for method in
            methods.repeat(2).into_iter().chain(["rename", "documentSymbol", "formatting"])
        {
            let at =
                json!({ "line": rng.usize(..=text.lines().count()), "character": rng.u8(..50) });
            answers.extend(client.ask(method, "ui.lcd", json!({ "position": at, "newName": "z" })));
        }
        for name in ["screen ^Home", "screen ^Widgets", "menu ^Setup", "glyph ^ring"] {
            answers.extend(
                text.contains(&name.replace('^', "")).then(|| client.at("hover", "ui.lcd", name)),
            );
        }
        answered += answers.iter().filter(|answer| !answer.is_null()).count() as u64;
        while let Some(answer) = answers.pop() {
            match answer {
                Value::Object(_) if answer["start"].is_object() => _ = cut(&text, &answer),
                Value::Object(fields) => answers.extend(fields.into_values()),
                Value::Array(all) => answers.extend(all.into_iter().take(5)),
                _ => {}
            }
        }
    }
    assert!(answered > 6 * runs, "only {answered} answers");
}
