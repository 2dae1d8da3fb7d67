//! Gives YAML's lists the brackets that other languages have.

/// The same lines, with each of YAML's lists of `- 4` lines written as `[4, ...]`.
pub(super) fn with_brackets(code: &str) -> String {
    let (mut text, mut is_open) = (String::new(), false);
    for line in code.lines() {
        let bare = line.split(" #").next().unwrap_or_default().trim();
        let item = bare.strip_prefix("- ").filter(|item| !item.contains([':', '[', '{']));
        let is_blank = bare.is_empty() || bare.starts_with('#') && is_open;
        if is_open && !is_blank && item.is_none_or(|item| item.starts_with("- ")) {
            text.push(']');
            is_open = false;
        }
        match item {
            Some(item) => {
                text.extend([if is_open { "," } else { "[" }, item.trim_start_matches("- ")])
            }
            None => text.push_str(line),
        }
        is_open |= item.is_some();
        text.push('\n');
    }
    text
}
