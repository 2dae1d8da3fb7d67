//! The compiler, the runtime and the simulator, for the playground's Worker.
//!
//! The Worker writes a request where [`reserve`] says, calls [`answer`], and reads the reply from
//! [`reply`]. A request is a line of JSON, and then the bytes of any files. A reply is JSON.
//! `page/protocol.ts` has the types of both.

mod design;
mod fields;
mod glass;
mod player;

use std::cell::RefCell;

use lcd_ui_compiler::files::text::decode;
use serde_json::{Value, json};

use player::Player;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
    static PLAYER: RefCell<Option<Player>> = RefCell::default();
}

/// Makes room for a request, and says where that is.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        *buffer = vec![0; length];
        buffer.as_mut_ptr()
    })
}

/// Acts on the request, and returns the length of the reply.
#[unsafe(no_mangle)]
pub extern "C" fn answer() -> usize {
    BUFFER.with_borrow_mut(|buffer| {
        let mut parts = buffer.splitn(2, |&byte| byte == b'\n');
        let request = serde_json::from_slice(parts.next().unwrap_or_default()).unwrap_or_default();
        let bytes = parts.next().unwrap_or_default();
        *buffer =
            PLAYER.with_borrow_mut(|player| serve(player, &request, bytes)).to_string().into();
        buffer.len()
    })
}

/// Where the reply is.
#[unsafe(no_mangle)]
pub extern "C" fn reply() -> *const u8 {
    BUFFER.with_borrow(|buffer| buffer.as_ptr())
}

fn serve(player: &mut Option<Player>, request: &Value, bytes: &[u8]) -> Value {
    let now_ms = request["now"].as_u64().unwrap_or(0) as u32;
    match text(&request["kind"]) {
        "decode" => match decode(bytes) {
            Ok(text) => json!({ "text": text }),
            Err(error) => json!({ "error": error.to_string() }),
        },
        "compile" => {
            let (program, mut report) = design::compile(request, bytes);
            if request["afresh"] == true {
                *player = None;
            }
            if let Some(program) = program {
                *player = Some(Player::new(program, player.take(), now_ms));
            }
            report["frame"] = player.as_mut().map(|player| player.step(request, now_ms)).into();
            report
        }
        _ => player.as_mut().map(|player| player.step(request, now_ms)).into(),
    }
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}
