//! Which blocks the open files belong to, each kept compiled.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lcd_ui_compiler::editor::{Analysis, Links, Position, Purpose, Text};
use lcd_ui_compiler::{Compiler, Flag, Span};
use serde_json::{Value, json};

use super::buffers::{Buffers, Stamp, identity, tidy};
use super::protocol::{path_of, range};

/// The most names that are looked at in search of `.lcd` files, since a workspace may be a whole disk.
const MOST_NAMES: usize = 20_000;

/// A file that no other includes, compiled with all that it names.
pub(super) struct Block {
    pub(super) analysis: Analysis,
    /// Each source's identity and text.
    pub(super) files: Vec<(PathBuf, Text)>,
    inputs: Vec<(PathBuf, Stamp)>,
}

impl Block {
    pub(super) fn new(path: &Path, buffers: &Buffers, flags: &[Flag]) -> Self {
        buffers.log.replace(vec![(path.into(), buffers.stamp(path))]);
        let own = buffers.text(path);
        let analysis = Compiler::new(buffers).with_flags(flags).analyse(path, own.plain());
        let others = analysis.sources[1..].iter().map(|source| buffers.text(&source.path));
        let identities = analysis.sources.iter().map(|source| identity(&source.path));
        let files = identities.zip([own].into_iter().chain(others)).collect();
        Self { analysis, files, inputs: buffers.log.take() }
    }

    pub(super) fn range(&self, span: Span) -> Value {
        range(&self.files[span.file].1, span.start..span.end)
    }

    pub(super) fn location(&self, span: Span, buffers: &Buffers) -> Value {
        let uri = buffers.uri(&self.analysis.sources[span.file].path);
        json!({ "uri": uri, "range": self.range(span) })
    }
}

/// A place in a file, as one of the blocks that have the file sees it.
pub(super) struct View {
    pub(super) block: Rc<Block>,
    pub(super) file: usize,
    pub(super) offset: usize,
}

/// What a file says of others.
struct Known {
    path: PathBuf,
    stamp: Stamp,
    has_display: bool,
    /// By their identities.
    names: Vec<(PathBuf, Purpose)>,
}

#[derive(Default)]
pub(super) struct Project {
    pub(super) buffers: Buffers,
    pub(super) flags: Vec<Flag>,
    /// No file has come or gone since the folders were searched.
    pub(super) is_searched: bool,
    pub(super) blocks: BTreeMap<PathBuf, Rc<Block>>,
    folders: Vec<PathBuf>,
    found: Vec<PathBuf>,
    /// By their identities.
    known: BTreeMap<PathBuf, Known>,
}

/// An editor that serves `.po` files this way sends all of them, and their templates too.
pub(super) fn is_translation(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "po" || extension == "pot")
}

impl Project {
    pub(super) fn new(folders: Vec<PathBuf>, flags: &[Flag]) -> Self {
        Self { folders, flags: flags.into(), ..Self::default() }
    }

    /// Compiles each block of an open file, if it has changed. Says whether any has.
    pub(super) fn refresh(&mut self) -> bool {
        if !std::mem::replace(&mut self.is_searched, true) {
            self.found = self.search();
        }
        self.read_links();
        let roots: BTreeSet<_> =
            self.buffers.open.keys().flat_map(|file| self.roots(file)).collect();
        let blocks: BTreeMap<_, _> =
            roots.into_iter().map(|root| (root.clone(), self.block(&root))).collect();
        let old = std::mem::replace(&mut self.blocks, blocks);
        !old.values().map(Rc::as_ptr).eq(self.blocks.values().map(Rc::as_ptr))
    }

    pub(super) fn block(&self, root: &Path) -> Rc<Block> {
        let is_fresh = |block: &&Rc<Block>| {
            block.inputs.iter().all(|(path, stamp)| self.buffers.stamp(path) == *stamp)
        };
        let kept = self.blocks.get(root).filter(is_fresh).cloned();
        kept.unwrap_or_else(|| Rc::new(Block::new(root, &self.buffers, &self.flags)))
    }

    pub(super) fn has_several_files(&self) -> bool {
        self.blocks.values().any(|block| block.inputs.len() > 1)
    }

    pub(super) fn views(&self, uri: &str, position: Position) -> Vec<View> {
        let wanted = identity(&path_of(uri));
        let view = |block: &Rc<Block>| {
            let file = block.files.iter().position(|(own, _)| *own == wanted)?;
            Some(View { block: block.clone(), file, offset: block.files[file].1.offset(position) })
        };
        let mut views = Vec::from_iter(self.blocks.values().filter_map(view));
        // A file's own block comes first. One that `cfg` leaves out of all is seen alone.
        views.sort_by_key(|view| view.file != 0);
        if views.is_empty() && !is_translation(&wanted) {
            views.extend(view(&self.block(&path_of(uri))));
        }
        views
    }

    /// The paths of the files whose blocks have the file of this identity in them.
    pub(super) fn roots(&self, file: &Path) -> Vec<PathBuf> {
        let (mut roots, mut seen, mut pending) = (Vec::new(), BTreeSet::new(), vec![file]);
        while let Some(file) = pending.pop() {
            if !seen.insert(file) {
                continue;
            }
            let mut purposes = Vec::new();
            for (user, known) in &self.known {
                for (_, purpose) in known.names.iter().filter(|(named, _)| named == file) {
                    pending.push(user);
                    purposes.push(*purpose);
                }
            }
            let is_root = |own: &&Known| {
                purposes.is_empty() || own.has_display && purposes.contains(&Purpose::Shared)
            };
            roots.extend(self.known.get(file).filter(is_root).map(|own| own.path.clone()));
        }
        // Files that include one another in a circle have no top.
        if roots.is_empty() {
            roots.extend(self.known.get(file).map(|own| own.path.clone()));
        }
        roots
    }

    fn read_links(&mut self) {
        let mut old = std::mem::take(&mut self.known);
        let open = self.buffers.open.values().map(|buffer| path_of(&buffer.uri));
        let mut pending: VecDeque<_> = open.chain(self.found.iter().cloned()).collect();
        while let Some(path) = pending.pop_front() {
            let (file, stamp) = (identity(&path), self.buffers.stamp(&path));
            if is_translation(&path) || self.known.contains_key(&file) {
                continue;
            }
            let known =
                old.remove(&file).filter(|known| known.stamp == stamp).unwrap_or_else(|| {
                    let Links { links, has_display, .. } =
                        Links::of(&path, self.buffers.text(&path).plain());
                    let names =
                        links.iter().map(|link| (identity(&link.path), link.purpose)).collect();
                    Known { path: tidy(&path), stamp, has_display, names }
                });
            let included =
                known.names.iter().filter(|(_, purpose)| *purpose != Purpose::Translation);
            pending.extend(included.map(|(path, _)| path.clone()));
            self.known.insert(file, known);
        }
    }

    /// The `.lcd` files beside each open file, in the folder above that, and in the workspace.
    fn search(&self) -> Vec<PathBuf> {
        let open = Vec::from_iter(self.buffers.open.values().map(|buffer| path_of(&buffer.uri)));
        let near: BTreeSet<_> =
            open.iter().flat_map(|path| path.ancestors().skip(1).take(2)).collect();
        let workspace: BTreeSet<_> = self.folders.iter().collect();
        let mut pending: VecDeque<_> = (near.into_iter().map(|folder| (folder.to_owned(), false)))
            .chain(workspace.into_iter().map(|folder| (folder.clone(), true)))
            .collect();
        let (mut found, mut left) = (BTreeSet::new(), MOST_NAMES);
        while let Some((folder, is_deep)) = pending.pop_front().filter(|_| left > 0) {
            for entry in folder.read_dir().into_iter().flatten().flatten().take(left) {
                left -= 1;
                let name = entry.file_name().to_string_lossy().into_owned();
                let is_made = name.starts_with('.') || name == "target" || name == "node_modules";
                if name.ends_with(".lcd") {
                    found.insert(entry.path());
                } else if is_deep && !is_made && entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    pending.push_back((entry.path(), true));
                }
            }
        }
        found.into_iter().collect()
    }
}
