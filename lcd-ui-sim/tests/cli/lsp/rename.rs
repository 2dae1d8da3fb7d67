//! Renaming.

use serde_json::json;

use super::client::{Client, edited, place};
use crate::Project;
use crate::mutate::SOURCE;

/// Each file with the new name in it.
fn renamed<const N: usize>(
    client: &mut Client,
    files: [&str; N],
    pattern: &str,
    name: &str,
) -> Result<[String; N], String> {
    let params = json!({ "position": place(&client.text(files[0]), pattern), "newName": name });
    let edit = client.ask("rename", files[0], params)?;
    Ok(files.map(|file| edited(&client.text(file), &edit["changes"][client.uri(file)])))
}

#[test]
fn a_name_changes_wherever_it_means_the_same_and_nowhere_else() {
    let mut client = Client::new(Project::new(""));
    // The name goes where each `$` is.
    for (old, source) in [
        (
            "n",
            "screen A($: u8) { row \"n {$:2}{{n}}\" bar($, 0..=9); } screen B(n: u8) { row \"{n}\"; }",
        ),
        ("width", "screen A($: u8) { row bar($, 0..=9, width: 3); }"),
        ("right", "screen A($: u8) { row right \"{$}\"; }"),
        ("bell", "glyph $ = icon.bell; screen A(bell: u8) { row \"{@$}{bell}{@icon.bell}\"; }"),
        ("n", "part p { row \"{$}\"; } screen A($: u8) { use p; } screen B($: i8) { use p; }"),
        ("Off", "enum A { $ } enum B { Off } screen S(a: A = $, b: B = Off) { if a == A::$ {} }"),
        ("Mode", "enum $ = crate::Mode { Off } screen S(m: $) { if m == $::Off {} for k in $ {} }"),
        (
            "W",
            "const $: u8 = 2; screen S(a: [u8; $]) { row \"{a[$ - 1]:W_}\"; } part unused { row \"{$}\"; }",
        ),
        ("k", "screen S { for $ in 1..=2 { row \"{$}\"; } for k in 1..=2 { row \"{k}\"; } }"),
        (
            "A",
            "screen $ {} #[cfg(x)] transition $ -> $; #[cfg(x)] screen $ {} menu M { link \"A\", screen: $; }",
        ),
        ("x", "menu M { toggle $ \"x\"; #[cfg(x)] action go \"Go\", hidden: $; item $; }"),
        (
            "x",
            "part s(name) { toggle name \"T\"; } menu M { use s($); action go \"Go\", hidden: $; }",
        ),
    ] {
        let with = |name: &str| {
            format!(
                "display 20x4; {}",
                source.replace('$', name).replace("W_", &format!("{name}$"))
            )
        };
        let (text, start) = (with(old), source.find('$').unwrap() + "display 20x4; ".len());
        client.write("ui.lcd", &text);
        assert_eq!(client.diagnostics("ui.lcd"), json!([]), "{text}");
        let pattern = format!("{}^", &text[..start]);
        assert_eq!(renamed(&mut client, ["ui.lcd"], &pattern, "neü"), Ok([with("neü")]));
    }
}

#[test]
fn each_declared_name_of_the_whole_language_can_be_renamed() {
    let mut client = Client::new(Project::new(SOURCE));
    client.open("ui.lcd");
    let mut symbols = vec![client.ask("documentSymbol", "ui.lcd", json!({})).unwrap()];
    let mut count = 0;
    while let Some(list) = symbols.pop() {
        for symbol in list.as_array().unwrap() {
            symbols.push(symbol["children"].clone());
            let params = json!({ "position": symbol["selectionRange"]["start"], "newName": "Zz" });
            match client.ask("rename", "ui.lcd", params) {
                Ok(_) => count += 1,
                Err(error) => assert_eq!(error, "no declared name is here", "{symbol}"),
            }
        }
    }
    assert!(count > 35, "only {count} names");
}

#[test]
fn a_name_that_would_break_or_change_the_block_is_refused() {
    let source = "display 16x2; const MOST: u8 = 9; screen A(a: u8, b: u8) { row \"{a} {MOST}\"; }";
    let mut client = Client::new(Project::new(source));
    client.open("ui.lcd");
    for (name, expected) in [
        ("b", "used twice"),
        ("fn", "Rust does not allow"),
        ("two words", "is not a name"),
        ("", "is not a name"),
        ("MOST", "already means something else"),
    ] {
        let error = renamed(&mut client, ["ui.lcd"], "{^a}", name).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
    assert!(renamed(&mut client, ["ui.lcd"], "^row", "line").is_err());
}

#[test]
fn translations_and_other_blocks_follow() {
    let files = |screen: &str, field: &str, glyph: &str, variant: &str| {
        [
            format!(
                "display 16x2; include \"art.lcd\"; languages L {{ English, Deutsch = \"de.po\" }} enum Mode {{ {variant} }}\n\
                 screen {screen}({field}: u8, m: Mode) {{ row \"Flow {{{field}}}{{@{glyph}}}\"; row \"{{m}}\"; }}"
            ),
            format!("glyph {glyph} = icon.bell;"),
            format!("display 8x1; include \"art.lcd\"; screen B {{ row \"{{@{glyph}}}\"; }}"),
            format!(
                "msgctxt \"{screen}\"\r\nmsgid \"\"\r\n\"Flow {{{field}}}{{@{glyph}}}\"\r\nmsgstr \"Fluß {{@{glyph}}}{{{field}:3}}\"\r\n\r\n\
                 msgctxt \"Mode\"\r\nmsgid \"{variant}\"\r\nmsgstr \"Eco\"\r\n\r\nmsgid \"Other {{flow}}\"\r\nmsgstr \"Home {{flow}}\"\r\n"
            ),
        ]
    };
    let (names, project) = (["ui.lcd", "art.lcd", "other.lcd", "de.po"], Project::new(""));
    names
        .iter()
        .zip(files("Home", "flow", "bell", "Eco"))
        .for_each(|(name, text)| project.write(name, text));
    let mut client = Client::new(project);
    client.open("ui.lcd");
    assert_eq!(
        renamed(&mut client, names, "^Home", "Main"),
        Ok(files("Main", "flow", "bell", "Eco"))
    );
    assert_eq!(renamed(&mut client, names, "^flow", "f"), Ok(files("Home", "f", "bell", "Eco")));
    assert_eq!(renamed(&mut client, names, "@^bell", "b"), Ok(files("Home", "flow", "b", "Eco")));
    assert_eq!(
        renamed(&mut client, names, "^Eco", "Low"),
        Ok(files("Home", "flow", "bell", "Low"))
    );
    assert_eq!(client.messages, [""; 0]);
}

#[test]
fn renaming_what_is_saved_warns_that_its_value_would_be_lost() {
    let source = "display 20x4; enum Mode { Eco } enum Day { Mon } enum Shown { Seen }
        menu M(rpm: u8, s: Shown) { choice mode \"M\": Mode; action go \"Go\";
        number rpm \"R\", range: 0..=9; for d in Day { toggle on \"{d}\"; } }";
    let edits = json!({ "documentChanges": true, "changeAnnotationSupport": {} });
    let capabilities = json!({ "workspace": { "workspaceEdit": edits } });
    let mut client = Client::with(Project::new(source), json!({ "capabilities": capabilities }));
    client.open("ui.lcd");
    let saved = ["^mode", "^Eco", "^Mon", "toggle ^on"];
    for pattern in saved.into_iter().chain(["^go", "^rpm", "^Seen", "^Mode"]) {
        let params = json!({ "position": place(source, pattern), "newName": "other" });
        let edit = client.ask("rename", "ui.lcd", params).unwrap();
        let warns = client.messages.pop().is_some_and(|message| message.contains("will lose"));
        let asks = edit["changeAnnotations"]["loss"]["needsConfirmation"] == true;
        assert_eq!([warns, asks], [saved.contains(&pattern); 2], "{pattern}");
    }
}
