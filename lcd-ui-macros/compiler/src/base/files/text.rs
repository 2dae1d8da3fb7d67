//! Text in any of the Unicode forms that editors save.

use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use unicode_normalization::UnicodeNormalization;

use super::{FileError, read_bytes};

const SAVE_AS_UTF_8: &str = "open it in your editor and save it as UTF-8";

/// Reads a file and [`decode`]s it.
pub fn read_text(path: impl AsRef<Path>) -> Result<String, FileError> {
    decode(&read_bytes(path.as_ref())?)
}

/// Turns UTF-8 or UTF-16 into text with no byte-order mark, LF line ends and composed accents.
pub fn decode(bytes: &[u8]) -> Result<String, FileError> {
    decode_as(bytes, evident_encoding(bytes).unwrap_or(UTF_8))
}

/// The text of a file with its byte order mark, its line ends and its accents as they are.
pub fn as_saved(bytes: &[u8]) -> String {
    evident_encoding(bytes).unwrap_or(UTF_8).decode_without_bom_handling(bytes).0.into_owned()
}

/// The text in the encoding that the bytes of `original` are in.
pub fn encode_like(text: &str, original: &[u8]) -> Vec<u8> {
    let units = text.encode_utf16();
    match evident_encoding(original) {
        Some(encoding) if encoding == UTF_16LE => units.flat_map(u16::to_le_bytes).collect(),
        Some(encoding) if encoding == UTF_16BE => units.flat_map(u16::to_be_bytes).collect(),
        _ => text.into(),
    }
}

/// The encoding that a byte-order mark or the pattern of zero bytes gives away.
pub(super) fn evident_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    // Keywords are ASCII, and in UTF-16 each ASCII character has one zero byte.
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    (even.abs_diff(odd) > start.len() / 32).then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

pub(super) fn decode_as(bytes: &[u8], encoding: &'static Encoding) -> Result<String, FileError> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(FileError::new("the file is saved as UTF-32", SAVE_AS_UTF_8));
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);

    // A tool that does not know of the first byte-order mark adds a second.
    let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n");
    let line_at = |offset: usize| text[..offset].matches('\n').count() + 1;
    if let Some(offset) = text.find('\0') {
        let help = "check that the path names a text file, saved as UTF-8";
        return Err(
            FileError::new("this is not text: it has a zero byte", help).at(line_at(offset))
        );
    }
    if let DecoderResult::Malformed(length, after) = result {
        let byte = bytes[read.saturating_sub(usize::from(length + after))];
        let cause = if encoding == UTF_8 {
            "the file seems to be saved in a legacy code page, such as Windows-1252 or -1251"
        } else {
            "the file is damaged, or saved in another encoding"
        };
        let message = format!("byte 0x{byte:02X} is not {}: {cause}", encoding.name());
        return Err(FileError::new(message, SAVE_AS_UTF_8).at(line_at(text.len())));
    }
    Ok(composed(&text))
}

/// The text in Unicode's form NFC.
pub(crate) fn composed(text: &str) -> String {
    // Normalising is slow in the debug build that a macro gets, and most lines are ASCII.
    let mut composed = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        if line.is_ascii() || unicode_normalization::is_nfc(line) {
            composed.push_str(line);
        } else {
            composed.extend(line.nfc());
        }
    }
    composed
}
