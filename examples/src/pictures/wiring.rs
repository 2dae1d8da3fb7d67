//! The wiring diagram of each board's starter.

use lcd_ui_sim::project::{Board, Origins, Project};

/// Each file's name and bytes.
pub(super) fn diagrams() -> [(String, Vec<u8>); 5] {
    let boards = [
        ("uno", Board::Uno),
        ("rp2040", Board::Rp2040),
        ("stm32", Board::Stm32),
        ("esp32c3", Board::Esp32c3),
        ("raspberry-pi", Board::RaspberryPi),
    ];
    boards.map(|(name, board)| {
        let project = Project { name, board, design: None, origins: Origins::default() };
        let (mut files, _) = project.files().expect("each board takes the starter's own design");
        (format!("wiring-{name}.svg"), files.remove("wiring.svg").expect("each project has one"))
    })
}
