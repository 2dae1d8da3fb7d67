//! The macro's docs have every word of the language.

use std::path::Path;

const REFERENCE: &str = include_str!("../../../lcd-ui/src/reference.md");

/// The words that the compiler offers in place of the `?` in a source.
fn offered(source: &str) -> Vec<String> {
    let source = source.replace('?', "qqqqqqqqqq");
    let compiled = lcd_ui_compiler::compile(&format!("display 20x4; {source}"), Path::new(""));
    let errors = compiled.diagnostics.iter().filter(|error| error.message.contains("qqqqqqqqqq"));
    let list = errors.filter(|error| !error.help.contains("like")).map(|error| &error.help);
    list.flat_map(|help| help.split('`').skip(1).step_by(2)).map(String::from).collect()
}

/// The code that a section quotes.
fn quoted(section: &str) -> Vec<&'static str> {
    let sections = REFERENCE.split("\n## ").filter(|text| text.starts_with(section));
    sections.flat_map(|text| text.split('`').skip(1).step_by(2)).collect()
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !c.is_alphanumeric() && c != '_')
}

#[test]
fn each_keyword_starts_an_example_in_its_section() {
    for (section, source) in [
        ("Declarations", "? x;"),
        ("Statements", "screen S { ?; }"),
        ("Menu", "menu M { ?; }"),
        ("Widgets", "screen S { row ?; }"),
    ] {
        let keywords = offered(source);
        assert!(keywords.len() > 5, "{source} offers {keywords:?}");
        for keyword in keywords {
            let section = if ["left", "center", "right"].contains(&&*keyword) {
                "Statements"
            } else {
                section
            };
            let is_there = quoted(section).iter().any(|code| words(code).next() == Some(&keyword));
            assert!(is_there, "`{keyword}` is not under {section}");
        }
    }
}

#[test]
fn each_option_of_each_item_is_there() {
    let (code, mut options) = (quoted("Menu"), Vec::new());
    for example in code.iter().filter(|code| code.ends_with([';', '}'])) {
        let end = example
            .find([';', '{'])
            .filter(|_| example.ends_with('}'))
            .unwrap_or(example.len() - 1);
        let (head, tail) = example.split_at(end);
        options.extend(offered(&format!(
            "menu M {{ {head}, ?: 1 {} }}",
            tail.replace("...", "back \"B\";")
        )));
    }
    for known in ["pin", "digits", "characters", "depth", "until", "rank"] {
        assert!(options.iter().any(|option| option == known), "`{known}` is not in {options:?}");
    }
    for option in options {
        assert!(
            code.iter().any(|code| words(code).any(|word| word == option)),
            "`{option}` is missing"
        );
    }
}
