//! Numbers, times and dates: how they are worked out, tested and shown.

mod calendar;
mod cursor;
mod fixed;
mod units;

use std::path::Path;

/// Checks that a block has one error, and what its message and its help say.
#[track_caller]
fn assert_refused(block: &str, message: &str, help: &str) {
    let said =
        lcd_ui_compiler::compile(&format!("display 20x4; {block}"), Path::new("")).diagnostics;
    let is_right =
        matches!(&said[..], [one] if one.message.contains(message) && one.help.contains(help));
    assert!(is_right, "{block}\n{said:#?}");
}
