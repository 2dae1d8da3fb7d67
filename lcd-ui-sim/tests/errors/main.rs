//! What rustc says of sources that are wrong. `TRYBUILD=overwrite` accepts new messages.

// The name `lcd_ui` leads nowhere here, as in a program that has renamed its dependency.
extern crate lcd_ui as renamed;
extern crate self as lcd_ui;

mod renamed_dependency;

#[test]
fn each_mistake_has_one_error_at_its_token() {
    trybuild::TestCases::new().compile_fail("tests/errors/cases/*.rs");
}
