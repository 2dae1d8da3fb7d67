//! The boards, and how each is run.

use std::fs::{self, File};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use anyhow::{Context, Result, ensure};

use crate::scene::{Cue, Script};
use crate::trace::{Seen, replay};
use crate::uno;

pub(crate) struct Board {
    pub(crate) name: &'static str,
    images: [&'static str; 2],
    pub(crate) has_backpack: bool,
    /// Where the settings are in its memory, which ends with them as far as the rig knows.
    pub(crate) settings: Range<usize>,
}

pub(crate) const PI: &str = "raspberry-pi";

#[rustfmt::skip]
pub(crate) static BOARDS: [&Board; 5] = [
    &Board { name: "uno", images: ["avr-starter", "avr-self-test"], has_backpack: false, settings: 0..1024 },
    &Board { name: "rp2040", images: ["rp2040", "rp2040-self-test"], has_backpack: true, settings: 0x1F_E000..0x20_0000 },
    &Board { name: "stm32", images: ["stm32", "stm32-self-test"], has_backpack: false, settings: 0xF800..0x1_0000 },
    &Board { name: "esp32c3", images: ["esp32c3", "esp32c3-self-test"], has_backpack: true, settings: 0x9000..0xF000 },
    &Board { name: PI, images: [PI, "raspberry-pi-self-test"], has_backpack: true, settings: 0..4096 },
];

/// A board whose memory lasts from one run to the next.
pub(crate) struct Bench {
    pub(crate) board: &'static Board,
    pub(crate) runs_self_test: bool,
    /// What the rig is told through its environment.
    pub(crate) options: Vec<(&'static str, &'static str)>,
    folder: PathBuf,
}

fn target() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../target")
}

impl Bench {
    /// A new board, with nothing saved.
    pub(crate) fn new(board: &'static Board) -> Result<Self> {
        let folder = target().join("rigs/runs").join(board.name);
        fs::create_dir_all(&folder)?;
        let bench = Self { board, runs_self_test: false, options: Vec::new(), folder };
        bench.fill(&[])?;
        if board.name == PI {
            fs::remove_file(bench.memory())?;
        }
        Ok(bench)
    }

    fn memory(&self) -> PathBuf {
        self.folder.join("settings.bin")
    }

    /// Erases the memory, and puts another program's data where the settings go.
    pub(crate) fn fill(&self, data: &[u8]) -> Result<()> {
        let mut bytes = vec![0xFF; self.board.settings.end];
        bytes[self.board.settings.start..][..data.len()].copy_from_slice(data);
        Ok(fs::write(self.memory(), bytes)?)
    }

    /// Switches the board on, plays the scene, and switches it off. It checks each `Cue::Shows`.
    pub(crate) fn play(&self, cues: &[Cue]) -> Result<Seen> {
        let script = Script::new(cues, self.board.name == "rp2040");
        let output = self.run(&script)?;
        let said = String::from_utf8_lossy(&output.stderr).into_owned();
        ensure!(output.status.success(), "the rig has failed ({}): {said}", output.status);
        let trace = match self.board.name {
            PI => fs::read_to_string(self.folder.join("trace"))?,
            "uno" => {
                let pins = if self.runs_self_test { uno::SHIELD } else { uno::STARTER };
                uno::trace(&String::from_utf8(output.stdout)?, &script, pins)?
            }
            _ => String::from_utf8(output.stdout)?,
        };
        fs::write(self.folder.join("trace"), &trace)?;
        let seen = Seen { said, ..replay(&trace)? };
        let wanted = cues
            .iter()
            .filter_map(|cue| if let Cue::Shows(rows) = cue { Some(*rows) } else { None });
        let wanted = Vec::from_iter(wanted);
        ensure!(seen.shots == wanted, "the display showed {:?}, and not {wanted:?}", seen.shots);
        Ok(seen)
    }

    pub(crate) fn run(&self, script: &Script) -> Result<Output> {
        let name = self.board.images[usize::from(self.runs_self_test)];
        let (rigs, image) = (target().join("rigs"), target().join(format!("firmware/{name}.elf")));
        ensure!(image.exists(), "there is no image: run `examples/firmware/build {name}`");
        ensure!(
            rigs.join("uno").exists(),
            "there are no rigs: run `examples/starter-check/rigs/setup`"
        );
        let script_path = self.folder.join("script");
        fs::write(&script_path, script.to_string())?;

        let mut rig = Command::new(match self.board.name {
            "rp2040" => "node".into(),
            PI => image.clone(),
            name => rigs.join(name),
        });
        rig.current_dir(&self.folder).envs(self.options.iter().copied());
        rig.stdin(File::open(script_path)?);
        match self.board.name {
            "rp2040" => rig.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/rigs/rp2040.js")).args([
                image,
                self.memory(),
                rigs.join("bootrom.bin"),
            ]),
            "uno" => rig.args([image, self.memory()]).args(uno::arguments(script)),
            PI => {
                rig.env("LD_PRELOAD", rigs.join("pi.so")).stdin(Stdio::null());
                rig.env("SCRIPT", "script").env("TRACE", "trace")
            }
            _ => rig.args([image, self.memory()]),
        };
        rig.output().with_context(|| format!("cannot start {:?}", rig.get_program()))
    }
}
