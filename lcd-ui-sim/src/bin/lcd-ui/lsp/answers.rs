//! Completion, definitions, symbols, formatting and hints.

use std::collections::BTreeMap;

use lcd_ui_compiler::Compiler;
use lcd_ui_compiler::editor::{Offer, Role, Sort, Symbol, Text};
use serde_json::{Value, json};

use super::project::{Block, Project, View, is_translation};
use super::protocol::{path_of, position, position_of, range};

/// The protocol's numbers for a kind of completion, and for a kind of symbol.
fn kinds(role: Role) -> (u8, u8) {
    match role {
        Role::Screen => (22, 23),
        Role::Menu => (7, 5),
        Role::Part => (3, 12),
        Role::Glyph | Role::Constant => (21, 14),
        Role::Enum => (13, 10),
        Role::Variant => (20, 22),
        Role::Field => (5, 8),
        Role::Parameter => (6, 13),
        Role::Item | Role::Label => (10, 7),
    }
}

pub(super) fn completion(views: &[View]) -> Option<Value> {
    let View { block, file, offset } = views.first()?;
    let (typed, offers) = block.analysis.offers(*file, *offset);
    let typed = range(&block.files[*file].1, typed);
    let item = |Offer { word, sort, detail, .. }: Offer| {
        let kind = match sort {
            Sort::Keyword => 14,
            Sort::Widget => 3,
            Sort::Option => 10,
            Sort::Type => 25,
            Sort::Value => 12,
            Sort::Declared(role) => kinds(role).0,
        };
        let edit = json!({ "range": typed, "newText": word });
        json!({ "label": word, "kind": kind, "detail": detail, "textEdit": edit })
    };
    Some(offers.into_iter().map(item).collect())
}

/// The declarations of a name, or the file that a string names.
pub(super) fn definition(project: &Project, views: &[View]) -> Option<Value> {
    let mut places = Vec::new();
    for &View { ref block, file, offset } in views {
        let targets = block.analysis.name_at(file, offset).into_iter().flat_map(|(_, all)| all);
        let files = block.analysis.links().into_iter().filter_map(|link| {
            let is_here =
                link.span.file == file && (link.span.start..link.span.end).contains(&offset);
            let start = json!({ "start": position((0, 0)), "end": position((0, 0)) });
            is_here.then(|| json!({ "uri": project.buffers.uri(&link.path), "range": start }))
        });
        for place in targets.map(|&span| block.location(span, &project.buffers)).chain(files) {
            if !places.contains(&place) {
                places.push(place);
            }
        }
    }
    (!places.is_empty()).then(|| places.into())
}

pub(super) fn symbols(views: &[View], uri: &str, nests: bool) -> Option<Value> {
    let View { block, file, .. } = views.first()?;
    let own = block.analysis.symbols.iter().filter(|symbol| symbol.span.file == *file);
    Some(match nests {
        true => own.map(|symbol| nested(symbol, block)).collect(),
        false => own.flat_map(|symbol| flat(symbol, "", block, uri)).collect(),
    })
}

/// A loop's name is no landmark.
fn children(symbol: &Symbol) -> impl Iterator<Item = &Symbol> {
    symbol.children.iter().filter(|child| child.detail != "for")
}

fn nested(symbol: &Symbol, block: &Block) -> Value {
    let mut value =
        json!({ "name": symbol.name, "detail": symbol.detail, "kind": kinds(symbol.role).1 });
    value["range"] = block.range(symbol.extent);
    value["selectionRange"] = block.range(symbol.span);
    value["children"] = children(symbol).map(|child| nested(child, block)).collect();
    value
}

fn flat(symbol: &Symbol, container: &str, block: &Block, uri: &str) -> Vec<Value> {
    let own = json!({
        "name": symbol.name,
        "kind": kinds(symbol.role).1,
        "containerName": container,
        "location": { "uri": uri, "range": block.range(symbol.extent) },
    });
    [own]
        .into_iter()
        .chain(children(symbol).flat_map(|at| flat(at, &symbol.name, block, uri)))
        .collect()
}

/// One edit, from the first line that differs to the last. A file with errors gets none.
pub(super) fn formatting(project: &Project, uri: &str) -> Option<Value> {
    let path = Some(path_of(uri)).filter(|path| !is_translation(path))?;
    let old = &project.buffers.get(&path)?.text;
    let new = Compiler::new(&project.buffers).with_flags(&project.flags).format(&path, old).ok()?;
    if new == *old {
        return Some(json!([]));
    }
    let [was, is] = [old, &new].map(|text| Vec::from_iter(text.split_inclusive('\n')));
    let first = was.iter().zip(&is).take_while(|(was, is)| was == is).count();
    let ends = was[first..].iter().rev().zip(is[first..].iter().rev());
    let same = ends.take_while(|(was, is)| was == is).count();
    let [start, end] = [first, was.len() - same]
        .map(|lines| position(Text::new(&was[..lines].concat()).position(usize::MAX)));
    let text = is[first..is.len() - same].concat();
    Some(json!([{ "range": { "start": start, "end": end }, "newText": text }]))
}

pub(super) fn hints(views: &[View], wanted: &Value) -> Option<Value> {
    let text = views.first().map(|view| &view.block.files[view.file].1)?;
    let mut least = BTreeMap::new();
    for View { block, file, .. } in views {
        for spare in block.analysis.spares(*file) {
            let language = block.analysis.program.languages.get(spare.language);
            let found = (spare.cells, language.filter(|_| spare.language > 0).map(|own| &own.name));
            let known = least.entry(text.position(spare.offset)).or_insert(found);
            *known = found.min(*known);
        }
    }
    let wanted = position_of(&wanted["start"])..=position_of(&wanted["end"]);
    let hint = |(at, (cells, language)): (_, (isize, Option<&String>))| {
        let label = match cells {
            0.. => format!("{cells} free"),
            _ => format!("{} over, scrolls", -cells),
        };
        let label = label + &language.map(|name| format!(" in {name}")).unwrap_or_default();
        json!({ "position": position(at), "label": label, "paddingLeft": true })
    };
    Some(least.into_iter().filter(|(at, _)| wanted.contains(at)).map(hint).collect())
}
