//! The files of a new project. It does no I/O: a design is read through the compiler's `Files`.
//!
//! It serves `lcd-ui new`, and may change in any release.

mod board;
mod design;
mod diagram;
mod firmware;
mod library;
mod memory;
mod rust;
mod snapshots;
mod wiring;

use std::collections::BTreeMap;

pub use board::Board;
use board::{Kit, starter};
pub use design::Design;
use lcd_ui_compiler::Span;
use wiring::Wiring;

/// Each file's contents, by its path in the project, which has `/` between its parts.
pub type Tree = BTreeMap<String, Vec<u8>>;

/// What a project is made from.
#[derive(Debug)]
pub struct Project<'a> {
    /// The name of its crate.
    pub name: &'a str,
    /// The board that its firmware is for.
    pub board: Board,
    /// The user's own design. With none, it gets the starter's.
    pub design: Option<&'a Design>,
    /// Where it takes lcd-ui's crates from.
    pub origins: Origins,
}

/// The TOML keys that find each of lcd-ui's crates, such as `path = "../lcd-ui"`.
#[derive(Debug, Default)]
pub struct Origins {
    /// lcd-ui, from the library's manifest.
    pub runtime: String,
    /// lcd-ui-sim, from the library's manifest.
    pub simulator: String,
    /// lcd-ui, from the firmware's manifest, which is one folder further down.
    pub firmware_runtime: String,
}

/// Why a design cannot become a project, or what may go wrong with one that has.
#[derive(Debug)]
pub struct Problem {
    /// The place in the design, if it is not the whole of it.
    pub span: Option<Span>,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub help: String,
}

impl Problem {
    fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { span: None, message: message.into(), help: help.into() }
    }
}

/// The starter's own application.
const APPLICATION: [(&str, &str); 5] = [
    ("examples/terminal.rs", starter!("library/examples/terminal.rs")),
    ("src/lib.rs", starter!("library/src/lib.rs")),
    ("src/ui.lcd", starter!("library/src/ui.lcd")),
    ("tests/screens.rs", starter!("library/tests/screens.rs")),
    ("tests/snapshots/screens__menu.snap", starter!("library/tests/snapshots/screens__menu.snap")),
];

impl Project<'_> {
    /// All of its files, and a warning if the firmware may not fit the board.
    ///
    /// # Errors
    ///
    /// If the board has too little memory or too few pins for the design.
    pub fn files(&self) -> Result<(Tree, Option<Problem>), Problem> {
        let kit = self.board.kit();
        let wiring = Wiring::new(kit, self.design)?;
        let room = self.design.map(|design| memory::room(kit, design)).transpose()?;

        let mut texts = match self.design {
            Some(design) => [library::files(design), snapshots::files(design)].concat(),
            None => APPLICATION.map(|(path, text)| (path.into(), text.into())).into(),
        };
        texts.extend(firmware::files(kit, &wiring, self.design.zip(room.as_ref())));
        let (origins, tables) = (&self.origins, self.design.map(Design::manifest_tables));
        let manifest = self.fill(starter!("library/manifest.toml"), &origins.runtime);
        let firmware = [starter!("firmware.toml"), kit.dependencies].concat();
        let others = [
            (".gitignore", starter!("library/gitignore").into()),
            (".rustfmt.toml", "use_small_heuristics = \"Max\"\n".into()),
            ("Cargo.toml", manifest + &tables.unwrap_or_default()),
            ("README.md", self.readme(kit, &wiring)),
            ("firmware/Cargo.toml", self.fill(&firmware, &origins.firmware_runtime)),
            ("wiring.svg", diagram::draw(kit, &wiring)),
        ];
        texts.extend(others.map(|(path, text)| (path.into(), text)));

        let mut tree = Tree::from_iter(texts.into_iter().map(|(path, text)| (path, text.into())));
        for (path, bytes) in self.design.iter().flat_map(|design| &design.files) {
            if tree.insert(path.clone(), bytes.clone()).is_some() {
                let message = format!("a file of the design would replace the project's {path}");
                return Err(Problem::new(message, "rename that file"));
            }
        }
        Ok((tree, room.and_then(|room| room.warning)))
    }

    fn readme(&self, kit: &Kit, wiring: &Wiring) -> String {
        let design = self.design.map_or("src/ui.lcd", |design| &design.path);
        let about = match self.design {
            Some(design) => library::about(design),
            None => "A screen, a menu and saved settings on a 16x2 display.".into(),
        };
        fill(starter!("library/README.md"), |blank| match blank {
            "name" => self.name.into(),
            "about" => about.clone(),
            "board" => kit.title.into(),
            "design" => design.into(),
            "wiring" => wiring.describe(kit),
            _ => kit.flashing.trim_end().into(),
        })
    }

    fn fill(&self, manifest: &str, runtime: &str) -> String {
        fill(manifest, |blank| match blank {
            "source lcd-ui" => runtime.into(),
            "source lcd-ui-sim" => self.origins.simulator.clone(),
            _ => self.name.into(),
        })
    }
}

/// Fills in each `{{blank}}`, in one pass, so that what goes in is never taken for a blank.
fn fill(text: &str, value: impl Fn(&str) -> String) -> String {
    let filled = |piece: &str| match piece.split_once("}}") {
        Some((blank, rest)) => value(blank) + rest,
        None => piece.into(),
    };
    text.split("{{").map(filled).collect()
}
