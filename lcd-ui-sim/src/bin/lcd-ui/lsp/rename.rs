//! Finds every place of a name, and gives it another if the block then means what it meant.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lcd_ui_compiler::editor::{Purpose, Text, is_name};
use lcd_ui_compiler::{Severity, Span};
use serde_json::{Map, Value, json};

use super::Refusal;
use super::buffers::identity;
use super::project::{Block, Project, View};
use super::protocol::range;

/// A place that is the same in every block: a file's identity, and a byte of it.
type Place = (PathBuf, usize);

fn place(block: &Block, span: Span) -> Place {
    (block.files[span.file].0.clone(), span.start)
}

/// Everywhere that one name is.
struct Found {
    declarations: BTreeSet<Place>,
    blocks: Vec<(Rc<Block>, Vec<Span>)>,
}

/// A name in a part can be a field of several screens, which then all go together. So do the
/// blocks that share a file, whether or not they are open.
fn find(project: &Project, views: &[View]) -> Option<Found> {
    let start = views.iter().find_map(|view| {
        Some(place(&view.block, view.block.analysis.name_at(view.file, view.offset)?.0))
    })?;
    let (mut places, mut declarations) = (BTreeSet::from([start]), BTreeSet::new());
    let own = |view: &View| (view.block.files[0].0.clone(), (view.block.clone(), Vec::new()));
    let mut blocks: BTreeMap<_, _> = views.iter().map(own).collect();
    loop {
        let known = places.len();
        let files: BTreeSet<_> = places.iter().map(|(file, _)| file).collect();
        for root in files.into_iter().flat_map(|file| project.roots(file)) {
            blocks.entry(identity(&root)).or_insert_with(|| (project.block(&root), Vec::new()));
        }
        for (block, spans) in blocks.values_mut() {
            let index = |file| block.files.iter().position(|(own, _)| own == file);
            let here: BTreeSet<_> =
                places.iter().filter_map(|(file, at)| Some((index(file)?, *at))).collect();
            spans.clear();
            for (span, targets) in block.analysis.names() {
                if [span].iter().chain(targets).any(|at| here.contains(&(at.file, at.start))) {
                    spans.push(span);
                    declarations.extend(targets.iter().map(|&at| place(block, at)));
                }
            }
            places.extend(spans.iter().map(|&span| place(block, span)).chain(declarations.clone()));
        }
        if places.len() == known {
            return Some(Found { declarations, blocks: blocks.into_values().collect() });
        }
    }
}

pub(super) fn references(
    project: &Project,
    views: &[View],
    with_declaration: bool,
) -> Option<Value> {
    let (Found { declarations, blocks }, mut all) = (find(project, views)?, BTreeMap::new());
    for (block, spans) in &blocks {
        all.extend(
            spans.iter().map(|&at| (place(block, at), block.location(at, &project.buffers))),
        );
    }
    all.retain(|place, _| with_declaration || !declarations.contains(place));
    Some(all.into_values().collect())
}

pub(super) fn prepare(views: &[View]) -> Option<Value> {
    views
        .iter()
        .find_map(|at| Some(at.block.range(at.block.analysis.name_at(at.file, at.offset)?.0)))
}

/// What changes in one file.
struct Changes {
    path: PathBuf,
    text: Text,
    /// The end of each old name, by its start.
    names: BTreeMap<usize, usize>,
}

pub(super) struct Renaming {
    name: String,
    /// By their identities.
    files: BTreeMap<PathBuf, Changes>,
    warnings: BTreeSet<String>,
}

pub(super) fn rename(project: &Project, views: &[View], name: &str) -> Result<Renaming, Refusal> {
    let found = find(project, views).ok_or_else(|| Refusal::new("no declared name is here"))?;
    if !is_name(name) {
        return Err(Refusal::new(format!("`{name}` is not a name: use letters, digits and `_`")));
    }
    let mut renaming =
        Renaming { name: name.into(), files: BTreeMap::new(), warnings: BTreeSet::new() };
    for (block, spans) in &found.blocks {
        let (analysis, mut is_new) = (&block.analysis, false);
        for &span in spans {
            let (source, text) = (&analysis.sources[span.file], &block.files[span.file].1);
            is_new = source.text[span.start..span.end] != *name;
            renaming.add(&source.path, text, span.start..span.end);
            if is_new && found.declarations.contains(&place(block, span)) {
                renaming.warnings.extend(analysis.loss(span));
            }
        }
        for link in
            analysis.links().iter().filter(|at| is_new && at.purpose == Purpose::Translation)
        {
            let text = project.buffers.text(&link.path);
            let names = analysis.in_translation(text.plain(), spans);
            names.into_iter().for_each(|bytes| renaming.add(&link.path, &text, bytes));
        }
    }
    renaming.try_out(project, &found)?;
    Ok(renaming)
}

/// For each name, the indices of the names that declare it.
fn bindings(block: &Block) -> Vec<Vec<usize>> {
    let spans = Vec::from_iter(block.analysis.names().map(|(span, _)| span));
    let indices = |all: &[Span]| all.iter().filter_map(|at| spans.binary_search(at).ok()).collect();
    block.analysis.names().map(|(_, targets)| indices(targets)).collect()
}

impl Renaming {
    fn add(&mut self, path: &Path, text: &Text, bytes: Range<usize>) {
        let new = || Changes { path: path.into(), text: text.clone(), names: BTreeMap::new() };
        self.files.entry(identity(path)).or_insert_with(new).names.insert(bytes.start, bytes.end);
    }

    /// Compiles a copy of each block with the new name in it.
    fn try_out(&mut self, project: &Project, found: &Found) -> Result<(), Refusal> {
        let mut buffers = project.buffers.clone();
        for Changes { path, text, names } in self.files.values() {
            let mut text = text.plain().to_owned();
            names
                .iter()
                .rev()
                .for_each(|(&start, &end)| text.replace_range(start..end, &self.name));
            buffers.set(&project.buffers.uri(path), None, &text);
        }
        for (old, _) in &found.blocks {
            let new = Block::new(&old.analysis.sources[0].path, &buffers, &project.flags);
            let added = |severity| {
                let [was, is] = [&**old, &new].map(|block| {
                    Vec::from_iter(
                        block.analysis.diagnostics.iter().filter(|at| at.severity == severity),
                    )
                });
                let first =
                    is.iter().find(|one| was.iter().all(|other| other.message != one.message));
                first.map(|first| (first.message.clone(), is.len() > was.len()))
            };
            let name = &self.name;
            if let Some((error, true)) = added(Severity::Error) {
                return Err(Refusal::new(format!("`{name}` would give an error: {error}")));
            }
            let is_changed = |(was, is): (Vec<_>, Vec<_>)| !was.is_empty() && was != is;
            if bindings(old).into_iter().zip(bindings(&new)).any(is_changed) {
                return Err(Refusal::new(format!("`{name}` already means something else here")));
            }
            self.warnings.extend(
                added(Severity::Warning).map(|(warning, _)| format!("With `{name}`, {warning}.")),
            );
        }
        Ok(())
    }

    pub(super) fn warning(&self) -> Option<String> {
        (!self.warnings.is_empty()).then(|| Vec::from_iter(self.warnings.iter().cloned()).join(" "))
    }

    /// An editor that `confirms` asks before it makes an edit that has a warning.
    pub(super) fn edit(&self, project: &Project, confirms: bool) -> Value {
        let edits = |changes: &Changes| {
            let edit = |(&start, &end)| json!({ "range": range(&changes.text, start..end), "newText": self.name });
            Vec::from_iter(changes.names.iter().map(edit))
        };
        let (buffers, files) = (&project.buffers, self.files.values());
        let Some(warning) = self.warning().filter(|_| confirms) else {
            let changes: Map<_, _> =
                files.map(|own| (buffers.uri(&own.path), edits(own).into())).collect();
            return json!({ "changes": changes });
        };
        let change = |changes: &Changes| {
            let (mut edits, path) = (edits(changes), &changes.path);
            edits.iter_mut().for_each(|edit| edit["annotationId"] = "loss".into());
            let version = buffers.get(path).and_then(|buffer| buffer.version);
            json!({ "textDocument": { "uri": buffers.uri(path), "version": version }, "edits": edits })
        };
        json!({
            "documentChanges": Vec::from_iter(files.map(change)),
            "changeAnnotations": { "loss": { "label": warning, "needsConfirmation": true } },
        })
    }
}
