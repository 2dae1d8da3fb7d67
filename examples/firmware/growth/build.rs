//! Writes the interface that is measured. `GROWTH=toggle=42` gives it 42 toggles in place of 12.

use std::path::Path;
use std::{env, fs};

/// Enough of each thing for all the code that it needs to be linked.
const USUAL: usize = 12;

/// A text for each of the things of one kind, with its index in place of `#`.
fn each(kind: &str, text: &str) -> String {
    let growth = env::var("GROWTH").unwrap_or_default();
    let count = match growth.split_once('=') {
        Some((own, count)) if own == kind => count.parse().expect("a count follows the `=`"),
        // A loop changes how all items are stored, so only its own images have one.
        _ if kind == "turn" => 0,
        _ => USUAL,
    };
    (0..count).map(|index| text.replace('#', &index.to_string())).collect()
}

fn main() {
    let fields = each("field", "field#: u16,");
    let arms = each("field", r#"# => { row "Field # {field#:5}"; }"#);
    let screens = each("screen", r#"screen Note#(value: u8) { row "Note #"; row "{value:3}"; }"#);
    let inputs = each("input", "input#: u16,");
    let items = [
        each("screen", r#"link note# "Note #", screen: Note#;"#),
        each("input", r#"value "Input #" "{input#:5}";"#),
        each("number", r#"number number# "Number #": u8 = 1, range: 0..=1#;"#),
        each("toggle", r#"toggle toggle# "Toggle #";"#),
        each("choice", r#"choice choice# "Choice #": Mode;"#),
        each("action", r#"action action# "Action #";"#),
        each("submenu", r#"submenu "Submenu #" { back "Back"; }"#),
    ]
    .concat();
    let records = match each("turn", ".").len() {
        0 => String::new(),
        turns => format!(
            r#"for n in 1..={turns} {{ submenu "Zone {{n}}" {{
                toggle used "Used";
                number minutes "Minutes": u8 = 5, range: 1..=90, hidden: !used;
            }} }}"#
        ),
    };
    let shows =
        each("screen", "ControlsScreen::Note# => surface.show(&Note# { value: black_box(0) }),");
    let source = format!(
        "lcd_ui::ui! {{
            display 20x4;
            enum Mode {{ Off, Eco, Full }}
            screen Home(page: u8, {fields}) {{ match page {{ {arms} _ => {{ row \"None\"; }} }} }}
            {screens}
            menu Controls({inputs}) {{ home Home; {items} {records} }}
        }}

        fn show(screen: ControlsScreen, home: &Home, surface: Surface<Controls>) {{
            match screen {{ ControlsScreen::Home => surface.show(home), {shows} }}
        }}

        fn machine() -> Machine {{
            Machine {{ home: Home {{ page: 0, {} }}, inputs: ControlsInputs {{ {} }} }}
        }}",
        each("field", "field#: 0,"),
        each("input", "input#: 0,"),
    );
    let folder = env::var("OUT_DIR").expect("Cargo sets it");
    fs::write(Path::new(&folder).join("interface.rs"), source).expect("the folder is writable");
    println!("cargo::rerun-if-env-changed=GROWTH");
    // It is only measured, so it need not fit an Uno.
    println!("cargo::rustc-link-arg=-Wl,--defsym=__TEXT_REGION_LENGTH__=64K");
}
