//! Whether a design fits a board, and how much room its settings get.

use lcd_ui::store::room;

use super::board::{Board, Kit};
use super::{Design, Problem};

/// How far an estimate may be out.
const DOUBT_PERCENT: usize = 15;

/// The room for the settings.
pub(super) struct Room {
    pub(super) bytes: usize,
    /// The same in pages, on a flash.
    pub(super) pages: usize,
    pub(super) warning: Option<Problem>,
}

pub(super) fn room(kit: &Kit, design: &Design) -> Result<Room, Problem> {
    let menu = design.menu();
    let packed = menu.map_or(0, |menu| room::packed(menu.group_sizes()));
    let flash =
        |page, word| menu.map_or(0, |menu| room::flash(menu.record_sizes(), page, word) / page);
    // What the settings take, the size of a page, and the most that the board has for them.
    let (pages, page, most) = match kit.board {
        Board::Uno => (packed, 1, 1024),
        Board::Rp2040 => (flash(4096, 1), 4096, 1024 * 1024),
        Board::Stm32 => (flash(1024, 4), 1024, 32 * 1024),
        Board::Esp32c3 => (flash(4096, 4), 4096, 0x6000),
        Board::RaspberryPi => ((2 * packed).div_ceil(4096).max(1), 4096, usize::MAX),
    };
    let bytes = pages * page;
    if bytes > most {
        return Err(Problem::new(
            format!("the settings need {bytes} bytes, and {} has {most} for them", kit.title),
            "save fewer or smaller settings, or choose another board",
        ));
    }
    let (flash, ram) = on_an_uno(design);
    // The others' HALs and the flash store come on top of that.
    let (large_flash, large_ram) = (flash + if menu.is_some() { 24_000 } else { 6000 }, ram + 2000);
    let needs: &[_] = match kit.board {
        Board::Uno => &[("flash", flash, 32_256), ("RAM", ram, 2048)],
        Board::Stm32 => &[("flash", large_flash, 65_536 - bytes), ("RAM", large_ram, 8192)],
        Board::Rp2040 => {
            &[("flash", large_flash, (2 << 20) - bytes), ("RAM", large_ram, 264 << 10)]
        }
        Board::Esp32c3 => &[("flash", large_flash, 2 << 20), ("RAM", large_ram, 300 << 10)],
        Board::RaspberryPi => &[],
    };
    let mut warning = None;
    for &(memory, needed, size) in needs {
        let figures = format!(
            "needs about {} bytes of {memory}, and {} has {size}",
            needed.next_multiple_of(100),
            kit.title
        );
        if needed > size {
            let help =
                "make the design smaller, or choose a larger board, such as `--board rp2040`";
            return Err(Problem::new(format!("this design does not fit: it {figures}"), help));
        } else if needed > size / 100 * (100 - DOUBT_PERCENT) {
            let help =
                "build the firmware early, and look at its size: your own code needs room too";
            warning = Some(Problem::new(format!("this design may not fit: it {figures}"), help));
        }
    }
    Ok(Room { bytes, pages, warning })
}

/// About how much flash and RAM the firmware takes on an Uno. The tables are exact. The other
/// figures are fitted to the firmware examples, whose sizes are in docs/performance.md.
fn on_an_uno(design: &Design) -> (usize, usize) {
    let program = &design.program;
    let geometry = program.module.geometry();
    let cells = usize::from(geometry.columns()) * usize::from(geometry.rows());
    let plans = program.art.len() + 500 * program.features.count_ones() as usize;
    let screens = program.screens.iter();
    let Some((menu, interface)) = design.menu().zip(design.interface.menus.first()) else {
        let tables: usize = screens.map(|screen| screen.table.len()).sum();
        return (2500 + plans + tables, 400 + 5 * cells / 2);
    };
    let shown = screens.filter(|screen| menu.screens.iter().any(|(name, _)| *name == screen.name));
    let tables = shown.map(|screen| screen.table.len()).sum::<usize>()
        + menu.table_bytes()
        + menu.store_table_bytes();
    let code = 300 * menu.options.features.0.count_ones() as usize + 60 * interface.events.len();
    // The values are also unpacked, and copied on the stack.
    (6400 + plans + tables + code, 520 + 5 * cells / 2 + 5 * menu.values.len())
}
