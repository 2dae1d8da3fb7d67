//! The encoding that a `.po` file declares in its header.

use encoding_rs::{Encoding, UTF_8};

use crate::base::files::FileError;
use crate::base::files::text::{decode_as, evident_encoding};

/// The text of a `.po` file.
pub fn decode(bytes: &[u8]) -> Result<String, FileError> {
    // An editor that converts a file leaves its header as it was, so the bytes come first.
    if let Some(encoding) = evident_encoding(bytes) {
        return decode_as(bytes, encoding);
    }
    let Some((name, line)) = declared(bytes).filter(|_| !bytes.is_ascii()) else {
        return decode_as(bytes, UTF_8);
    };
    let encoding = match name.to_ascii_uppercase().as_str() {
        // A template has the word itself, for the translator to replace.
        "" | "CHARSET" | "ASCII" | "US-ASCII" => UTF_8,
        "CP932" => encoding_rs::SHIFT_JIS,
        _ => Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(|| {
            let help = "choose UTF-8 in Poedit, under Translation > Properties";
            FileError::new(format!("the charset `{name}` is not known"), help).at(line)
        })?,
    };
    // Bytes that were read as ASCII this far are not UTF-16, whatever the header says.
    let encoding = encoding.output_encoding();
    if encoding != UTF_8 && str::from_utf8(bytes).is_ok() {
        let message = format!("the header declares {name}, but the file is saved as UTF-8");
        return Err(FileError::new(message, "change it to `charset=UTF-8`").at(line));
    }
    decode_as(bytes, encoding)
}

/// The charset's name, and the line that it is on.
fn declared(bytes: &[u8]) -> Option<(String, usize)> {
    let line_end = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
    let lines = bytes.split(|&byte| byte == line_end).map(<[u8]>::trim_ascii).zip(1..);
    let mut entry = lines.skip_while(|(line, _)| line.is_empty() || line.starts_with(b"#"));
    entry.next().filter(|(line, _)| line.starts_with(b"msgid") && line.ends_with(b"\"\""))?;
    let mut header = entry.take_while(|(line, _)| !line.starts_with(b"msgid"));
    header.find_map(|(line, number)| {
        let line = String::from_utf8_lossy(line);
        let (_, rest) = line.split_once("charset=").filter(|_| !line.starts_with('#'))?;
        Some((rest.split(['\\', '"', ';']).next()?.trim().to_owned(), number))
    })
}
