//! Every combination of a number's flags, against Rust's own formatting.

use std::path::Path;

use lcd_ui::Lcd;
use lcd_ui_sim::Sim;

use crate::Shown;

/// A format, and what Rust makes of a value by it.
type Format<T> = (&'static str, fn(T) -> String);

/// Each format that is made of one piece from each list.
macro_rules! formats {
    ($type:ty: $($lists:tt)*) => {{
        let mut all: Vec<Format<$type>> = Vec::new();
        formats!(@list all [] $($lists)*);
        all
    }};
    (@list $all:ident [$($piece:literal)*]) => {
        $all.push((concat!($($piece),*), |value| format!(concat!("{:", $($piece,)* "}"), value)))
    };
    (@list $all:ident $done:tt [$($next:literal)*] $($lists:tt)*) => {
        formats!(@each $all $done [$($next)*] [$($lists)*])
    };
    (@each $all:ident $done:tt [$($next:literal)*] $lists:tt) => {
        { $(formats!(@one $all $done $next $lists);)* }
    };
    (@one $all:ident [$($piece:literal)*] $next:literal [$($lists:tt)*]) => {
        formats!(@list $all [$($piece)* $next] $($lists)*)
    };
}

/// Every format is nine cells wide.
fn sweep<T: Copy + ToString>(kind: &str, formats: &[Format<T>], values: &[T]) {
    assert!(formats.len() >= 64);
    for formats in formats.chunks(8) {
        let rows: String = formats
            .chunks(2)
            .map(|pair| format!("row \"{{v:{}}} {{v:{}}}\";", pair[0].0, pair[1].0))
            .collect();
        let source = format!("display 20x4; screen S(v: {kind}) {{ {rows} }}");
        let compiled = lcd_ui_compiler::compile(&source, Path::new(""));
        assert!(compiled.is_ok(), "{}\n{source}", compiled.diagnostics[0]);
        let program = &compiled.program;
        let sim = Sim::new(program.module);
        let mut lcd = Lcd::with_panel(program.module.geometry(), sim.gpio(), sim.delay());
        for &value in values {
            let text = value.to_string();
            lcd.draw(&Shown { program, index: 0, values: std::slice::from_ref(&text) }).unwrap();
            let rows = sim.glass().rows();
            for (index, (format, by_rust)) in formats.iter().enumerate() {
                let expected = Some(by_rust(value)).filter(|text| text.len() == 9);
                let shown = &rows[index / 2][index % 2 * 10..][..9];
                assert_eq!(shown, expected.as_deref().unwrap_or("#########"), "{text} as {format}");
            }
        }
    }
}

#[test]
fn integers_take_each_flag_as_in_rust() {
    macro_rules! integers {
        ($type:ident) => {
            let formats = formats!($type: ["" "<" "*^" "0>"] ["" "+"] ["" "#"] ["" "0"] ["9"] ["" "x" "X" "o" "b"]);
            let values = [0, 1, 42, 127, -1i8 as $type, -100i8 as $type, $type::MIN, $type::MAX];
            sweep(stringify!($type), &formats, &values);
        };
    }
    integers!(i8);
    integers!(u16);
    integers!(i32);
    integers!(i64);
}

#[test]
fn floats_take_each_flag_as_in_rust() {
    let formats = formats!(f32: ["" "<" "*^" "0>"] ["" "+"] ["" "0"] ["9"] [".0" ".1" ".3" ".6"]);
    let finite = [0.0, 0.5, 2.5, -1.25, 9.9996, -999.95, 1e8, 1e-20, f32::MAX];
    sweep("f32", &formats, &finite);
    sweep("f32", &formats, &[f32::NAN, f32::INFINITY, f32::NEG_INFINITY]);
}
