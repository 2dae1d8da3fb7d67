//! Runs a product whose whole main loop is one call of [`Ui::turn`].

use std::convert::Infallible;

use lcd_ui::store::PackedStore;
use lcd_ui::{Key, Module, Settings, Tree, Ui};
use lcd_ui_sim::{App, Cue, Delay, Rig, Sim, SimGpio};

/// An Uno's EEPROM.
pub type Eeprom = [u8; 1024];

/// A machine and its menu.
pub trait Product: lcd_ui::Appliance<Self::Menu> + Default {
    /// Its menu.
    type Menu: Tree<Panel: Default, Settings: Settings<Item = <Self::Menu as Tree>::Item>> + Default;
    /// Its display.
    const MODULE: Module;
    /// The names of its menu's own keys, in their order.
    const KEYS: &[&str] = &[];

    /// A run that shows it off.
    fn script() -> Vec<Cue>;

    /// Switches it on for the first time, with a simulated module on six pins.
    fn start(self) -> Rig<Running<Self>> {
        self.start_with([0xFF; _])
    }

    /// The same, with what an EEPROM has kept.
    fn start_with(self, eeprom: Eeprom) -> Rig<Running<Self>> {
        let sim = Sim::new(Self::MODULE);
        sim.run(Running {
            machine: self,
            ui: Ui::new(Default::default(), sim.lcd(), PackedStore::new(eeprom)),
        })
    }
}

/// A product that is switched on.
pub struct Running<P: Product> {
    /// The machine.
    pub machine: P,
    /// Its menu, its display and its store.
    pub ui: Ui<P::Menu, SimGpio, Delay, PackedStore<Eeprom>>,
}

impl<P: Product> App for Running<P> {
    type Event = Infallible;

    fn step(&mut self, key: Option<Key>, now_ms: u32) -> Option<Infallible> {
        self.ui
            .turn(&mut self.machine, key, now_ms)
            .expect("the simulator's pins cannot fail, and the settings fit");
        // A test or a demo can switch it off after any step.
        self.ui.save_now(now_ms).expect("the settings fit");
        None
    }
}
