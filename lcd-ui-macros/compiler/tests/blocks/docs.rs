use lcd_ui_compiler::Call;
use quote::quote;

#[test]
fn the_docs_have_the_sources_words_a_picture_and_each_items_facts() {
    let input = quote! {
        display 16x2;
        /// While it prints.
        screen Home(/** In °C. */ nozzle: u16 = 215) { row "Nozzle" right "{nozzle:3}°C"; }
        menu Setup {
            submenu "Heat" {
                /// For the first layer.
                number bed "Bed": u8 = 60, range: 0..=120, step: 5, unit: "°C";
            }
            action start "Start";
        }
    };
    let call = Call { root: quote!(lcd_ui), answers: quote!(), input, directory: "".into() };
    let code = call.ui().to_string();
    for expected in [
        "While it prints.",
        "In °C.",
        "|Nozzle     ###°C|",
        "For the first layer.",
        "`Bed`: range `0..=120`, step `5`, unit `°C`, default `60`.",
        "The user has chosen `Start`.",
        "[`SetupSettings`]",
        "\" - `Heat`\"",
        "\"   - `Bed`: range",
    ] {
        assert!(code.contains(expected), "{expected} is not in {code}");
    }
}
