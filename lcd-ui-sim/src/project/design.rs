//! The user's own design, and where its files go in a project.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use lcd_ui_compiler::files::Files;
use lcd_ui_compiler::{Compiler, Flag, Interface, Menu, Program, Tie};

use super::{Problem, Tree};

/// What the compiler sets by itself, for each target.
const BUILT_IN_FLAGS: [&str; 7] =
    ["debug_assertions", "doc", "panic", "target_", "test", "unix", "windows"];

/// A design that can stand in a project of its own.
#[derive(Debug)]
pub struct Design {
    pub(super) program: Arc<Program>,
    pub(super) interface: Interface,
    /// Its first file's path in the project.
    pub(super) path: String,
    /// That file, and its includes, translations and pictures.
    pub(super) files: Tree,
    /// Each flag that it tests, and whether that is set.
    flags: Vec<(Flag, bool)>,
}

impl Design {
    /// The design whose first file is `text`, at `path` among `files`, with these flags set.
    ///
    /// # Errors
    ///
    /// If it has an error or nothing to show, or needs something that a new project cannot have.
    pub fn new(files: &dyn Files, path: &Path, text: &str, set: &[Flag]) -> Result<Self, Problem> {
        let compiler = Compiler::new(files);
        let (compiled, interface) = compiler.with_flags(set).compile_with_interface(path, text);
        if !compiled.is_ok() {
            return Err(Problem::new("this design has errors", "`lcd-ui check` shows them"));
        }
        if let Some(&(span, tie)) = interface.ties.first() {
            return Err(Problem { span: Some(span), ..refusal(tie) });
        }
        if compiled.program.screens.is_empty() && compiled.program.menus.is_empty() {
            let help = "name the file that has the `screen`s or the `menu`";
            return Err(Problem::new("this design has nothing to show", help));
        }

        // The files that a `cfg` leaves out come too, so that the flag can be changed later.
        let choices = compiled.flags.chunks(1).chain([&compiled.flags[..], &[]]);
        let others = choices.filter(|flags| flags != &set && !compiled.flags.is_empty());
        let others = others.flat_map(|flags| compiler.with_flags(flags).compile(path, text).files);
        let named = BTreeSet::from_iter(others.chain(compiled.files.iter().cloned()));
        let (own_path, own_files) = place(files, path, &named)?;

        let moved: BTreeMap<PathBuf, Vec<u8>> =
            own_files.iter().map(|(path, bytes)| (path.into(), bytes.clone())).collect();
        let again = Compiler::new(&moved).with_flags(set).compile(own_path.as_ref(), text);
        if let Some(lost) = again.files.iter().find(|path| moved.read(path).is_err()) {
            return Err(Problem::new(
                format!("a project cannot take {} along", lost.display()),
                "name it by a path from the design's own folder, like `parts/art.lcd`",
            ));
        }
        let flags = compiled.flags.iter().map(|flag| (flag.clone(), set.contains(flag))).collect();
        let program = Arc::new(compiled.program);
        Ok(Self { program, interface, path: own_path, files: own_files, flags })
    }

    /// The menu that the firmware runs.
    pub(super) fn menu(&self) -> Option<&Menu> {
        self.program.menus.first()
    }

    /// The flags that are neither features nor the compiler's own.
    fn own_flags(&self) -> impl Iterator<Item = &(Flag, bool)> {
        self.flags.iter().filter(|(Flag { name, .. }, _)| {
            let is = |word: &&str| name == word || word.ends_with('_') && name.starts_with(word);
            name != "feature" && !BUILT_IN_FLAGS.iter().any(is)
        })
    }

    /// The table of the library's manifest that declares the design's features, if it has any.
    pub(super) fn manifest_tables(&self) -> String {
        let features = self.flags.iter().filter(|(flag, _)| flag.name == "feature");
        let features = features.filter_map(|(flag, is_set)| Some((flag.value.as_ref()?, *is_set)));
        let features = Vec::from_iter(features.filter(|(name, _)| *name != "default"));
        let default = Vec::from_iter(features.iter().filter(|one| one.1).map(|one| one.0));
        let each = String::from_iter(features.iter().map(|(name, _)| format!("{name:?} = []\n")));
        if each.is_empty() { each } else { format!("\n[features]\ndefault = {default:?}\n{each}") }
    }

    /// A build script that declares and sets the design's other flags, if it has any.
    pub(super) fn build_script(&self) -> Option<String> {
        let print = |line: String| format!("    println!({:?});\n", format!("cargo::{line}"));
        let lines = self.own_flags().map(|(Flag { name, value }, is_set)| {
            let (values, setting) = match value {
                Some(value) => (format!(", values({value:?})"), format!("={value:?}")),
                None => Default::default(),
            };
            let set = is_set.then(|| print(format!("rustc-cfg={name}{setting}")));
            print(format!("rustc-check-cfg=cfg({name}{values})")) + &set.unwrap_or_default()
        });
        let lines = Some(String::from_iter(lines)).filter(|lines| !lines.is_empty())?;
        Some(format!("//! The flags that the design's `cfg` tests.\n\nfn main() {{\n{lines}}}\n"))
    }
}

fn refusal(tie: Tie) -> Problem {
    match tie {
        Tie::Path => Problem::new(
            "this is one of the crate's own types or constants, which a new project does not have",
            "declare it in the design, with no `= crate::...` and no `from crate::...`; \
             or start with no `--from`, and copy the design and its Rust code in",
        ),
        Tie::Attribute => Problem::new(
            "a new project may not have the crate that this attribute needs",
            "take it out, and put it back once the project has that dependency",
        ),
        Tie::Visibility => Problem::new(
            "this is private to its crate, but a project's firmware and tests are other crates",
            "take its `pub(...)` out",
        ),
    }
}

/// The first file's path in the project, and all the files there. They lie to one another as before.
fn place(
    files: &dyn Files,
    path: &Path,
    named: &BTreeSet<PathBuf>,
) -> Result<(String, Tree), Problem> {
    let folder = path.parent().unwrap_or(Path::new(""));
    let relative = |file: &'_ Path| {
        file.strip_prefix(folder).ok().filter(|rest| rest.is_relative()).map(Path::to_owned)
    };
    let relatives = || named.iter().filter_map(|file| Some((file.as_path(), relative(file)?)));

    // A design that names `../art.lcd` goes one folder down, into one with the name of its own.
    let depth = relatives().map(|(_, rest)| climb(&rest)).max().unwrap_or(0);
    let whole = files.identity(path);
    let above = whole.ancestors().skip(1).map(Path::file_name).chain(std::iter::repeat(None));
    let mut above = Vec::from_iter(above.take(depth).map(|name| name.unwrap_or("ui".as_ref())));
    above.push("src".as_ref());
    let home = PathBuf::from_iter(above.into_iter().rev());

    let spell = |rest: &Path| {
        let plain = BTreeMap::new().identity(&home.join(rest));
        let parts = Option::<Vec<_>>::from_iter(plain.iter().map(|part| part.to_str()));
        let message = format!("the path of {} is not UTF-8", rest.display());
        parts.map(|parts| parts.join("/")).ok_or(Problem::new(message, "rename the file"))
    };
    let own = PathBuf::from(path.file_name().unwrap_or_default());
    let mut tree = Tree::new();
    for (file, rest) in relatives().chain([(path, own.clone())]) {
        // A file that only another `cfg` names need not exist.
        if let Ok(bytes) = files.read(file) {
            tree.insert(spell(&rest)?, bytes);
        }
    }
    Ok((spell(&own)?, tree))
}

/// How many folders above its start a path goes.
fn climb(path: &Path) -> usize {
    let heights = path.components().scan(0isize, |height, part| {
        match part {
            Component::ParentDir => *height += 1,
            Component::Normal(_) => *height -= 1,
            _ => {}
        }
        Some(*height)
    });
    heights.fold(0, isize::max).unsigned_abs()
}
