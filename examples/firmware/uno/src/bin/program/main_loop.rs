//! The main loop of the Uno's starter, with four buttons, for each image that has a `Ui`.
//!
//! RS is on pin 12 and E on 11. D4 to D7 are on pins 5, 4, 3 and 2. The up, down, select and back
//! buttons go from A0, A1, A2 and A3 to ground.

use embedded_hal::digital::InputPin;
use lcd_ui::bus::Gpio;
use lcd_ui::input::Buttons;
use lcd_ui::store::PackedStore;
use lcd_ui::{Appliance, Key, Lcd, Settings, Tree, Ui};
use uno::{Adc, Board, Delay, Pin};

/// What the main loop leaves of the board: the ADC, and pins 9 and 13.
pub(crate) type Spare = (Adc, Pin<9>, Pin<13>);

/// Runs the appliance that `start` makes. Before each turn, `next_key` is given the buttons' key,
/// and says which key the turn has.
pub(crate) fn run<T, A>(
    board: Board,
    tree: T,
    start: impl FnOnce(Spare) -> A,
    mut next_key: impl FnMut(&mut A, Option<Key>) -> Option<Key>,
) -> !
where
    T: Tree<Panel: Default, Settings: Settings<Item = <T as Tree>::Item>>,
    A: Appliance<T>,
{
    let data = (
        board.d5.into_output(),
        board.d4.into_output(),
        board.d3.into_output(),
        board.d2.into_output(),
    );
    let lcd = Lcd::new(Gpio::new(board.d12.into_output(), board.d11.into_output(), data), Delay);
    let (mut up, mut down) = (board.a0.into_pull_up_input(), board.a1.into_pull_up_input());
    let (mut select, mut back) = (board.a2.into_pull_up_input(), board.a3.into_pull_up_input());
    let (mut clock, mut buttons) = (board.timer1.into_clock(), Buttons::new());

    let mut ui = Ui::new(tree, lcd, PackedStore::new(board.eeprom));
    let mut machine = start((board.adc, board.d9, board.d13));
    loop {
        let now_ms = clock.now_ms();
        let (Ok(up), Ok(down)) = (up.is_low(), down.is_low());
        let (Ok(select), Ok(back)) = (select.is_low(), back.is_low());
        let key = next_key(&mut machine, buttons.update([up, down, select, back], now_ms));
        let _ = ui.turn(&mut machine, key, now_ms);
    }
}
