//! Errors and warnings, each in the file that it is about.

use std::collections::BTreeMap;

use lcd_ui_compiler::Severity;
use lcd_ui_compiler::editor::{Purpose, Text};
use serde_json::{Value, json};

use super::project::{Block, Project};
use super::protocol::range;

/// What the editor shows, by URI.
#[derive(Default)]
pub(super) struct Published(BTreeMap<String, Vec<Value>>);

impl Published {
    /// The notifications that bring it up to date. An open file is told even that it has none.
    pub(super) fn update(&mut self, project: &Project) -> Vec<Value> {
        let mut all = BTreeMap::<String, Vec<Value>>::new();
        for (uri, diagnostic) in project.blocks.values().flat_map(|block| placed(block, project)) {
            let known = all.entry(uri).or_default();
            if !known.contains(&diagnostic) {
                known.push(diagnostic);
            }
        }
        let open = project.buffers.open.values();
        let versions: BTreeMap<_, _> = open.map(|buffer| (&buffer.uri, buffer.version)).collect();
        for uri in self.0.keys().chain(versions.keys().copied()) {
            all.entry(uri.clone()).or_default();
        }
        let is_due = |(uri, list): &(&String, &Vec<Value>)| {
            versions.contains_key(uri) || self.0.get(*uri) != Some(list)
        };
        let notification = |(uri, list)| {
            let mut params = json!({ "uri": uri, "diagnostics": list });
            if let Some(Some(version)) = versions.get(uri) {
                params["version"] = json!(version);
            }
            params
        };
        let notifications = all.iter().filter(is_due).map(notification).collect();
        all.retain(|_, list| !list.is_empty());
        self.0 = all;
        notifications
    }
}

/// What is wrong in a translation shows both there and at its string. An error in an included file
/// shows at the `include` too.
fn placed(block: &Block, project: &Project) -> Vec<(String, Value)> {
    let (buffers, links, mut placed) = (&project.buffers, block.analysis.links(), Vec::new());
    let (mut texts, mut marked) = (BTreeMap::new(), Vec::new());
    for diagnostic in &block.analysis.diagnostics {
        let severity = match diagnostic.severity {
            Severity::Error => 1,
            Severity::Warning => 2,
            Severity::Advice => 3,
        };
        let mut add = |message: String, place: &Value, other: Option<(&Value, &str)>| {
            let related = other.map(|(at, message)| json!({ "location": at, "message": message }));
            let diagnostic = json!({
                "range": place["range"],
                "severity": severity,
                "source": "lcd-ui",
                "message": message,
                "relatedInformation": Vec::from_iter(related),
            });
            placed.push((place["uri"].as_str().unwrap_or_default().into(), diagnostic));
        };
        let own = block.location(diagnostic.span, buffers);
        let other = links.iter().find_map(|link| {
            let line = link.line_of(diagnostic)?;
            let text = texts.entry(&link.path).or_insert_with(|| buffers.text(&link.path));
            let is_there = !text.plain().is_empty() && link.purpose == Purpose::Translation;
            is_there
                .then(|| json!({ "uri": buffers.uri(&link.path), "range": whole_line(text, line) }))
        });
        add(diagnostic.to_string(), &own, other.as_ref().map(|at| (at, "the translation")));
        if let Some(other) = &other {
            add(diagnostic.to_string(), other, Some((&own, "the source")));
        }
        let include = block.analysis.sources[diagnostic.span.file].included_at;
        if let Some(span) = include.filter(|span| severity == 1 && !marked.contains(span)) {
            marked.push(span);
            let message = format!("in this file: {}", diagnostic.message);
            add(message, &block.location(span, buffers), Some((&own, "the error")));
        }
    }
    placed
}

fn whole_line(text: &Text, line: usize) -> Value {
    range(text, text.offset((line, 0))..text.offset((line, usize::MAX)))
}
