//! A `Ui` on the simulator, with a machine that is no more than its inputs.

use std::fmt::Debug;

use lcd_ui::store::Keep;
use lcd_ui::{Appliance, Key, Menu, Module, Settings, Surface, Tree, Ui};
use lcd_ui_sim::{Delay, Sim, SimGpio};

type Reaction<T> = fn(&<T as Tree>::Event, &mut <T as Tree>::Inputs, &mut Menu<T>, u32);

pub(crate) struct Machine<T: Tree> {
    pub(crate) inputs: T::Inputs,
    pub(crate) heard: Vec<T::Event>,
    pub(crate) react: Reaction<T>,
}

impl<T: Tree<Inputs: Copy>> Appliance<T> for Machine<T> {
    fn inputs(&mut self, _: &T::Settings, _: u32) -> T::Inputs {
        self.inputs
    }

    fn handle(&mut self, event: T::Event, menu: &mut Menu<T>, now_ms: u32) {
        (self.react)(&event, &mut self.inputs, menu, now_ms);
        self.heard.push(event);
    }

    fn show(&mut self, _: T::Screen, _: &T::Settings, _: Surface<T>) {}
}

pub(crate) struct Bench<T: Tree, K = ()> {
    pub(crate) ui: Ui<T, SimGpio, Delay, K>,
    pub(crate) machine: Machine<T>,
    pub(crate) sim: Sim,
    pub(crate) now_ms: u32,
}

impl<T, K> Bench<T, K>
where
    T: Tree<Inputs: Copy + Default, Panel: Default, Settings: Settings<Item = <T as Tree>::Item>>,
    K: Keep<T::Settings, Error: Debug>,
{
    /// It has had no turn yet.
    pub(crate) fn unstarted(tree: T, module: Module, store: K, react: Reaction<T>) -> Self {
        let (sim, inputs) = (Sim::new(module), Default::default());
        let machine = Machine { inputs, heard: Vec::new(), react };
        Self { ui: Ui::new(tree, sim.lcd(), store), machine, sim, now_ms: 0 }
    }

    /// One turn for each key, and the events of them all.
    pub(crate) fn press(
        &mut self,
        keys: impl IntoIterator<Item = impl Into<Option<Key>>>,
    ) -> Vec<T::Event> {
        for key in keys {
            self.ui.turn(&mut self.machine, key, self.now_ms).unwrap();
        }
        std::mem::take(&mut self.machine.heard)
    }

    /// A turn in which the inputs have changed, with any key.
    pub(crate) fn feed(
        &mut self,
        change: impl FnOnce(&mut T::Inputs),
        key: impl Into<Option<Key>>,
    ) -> Vec<T::Event> {
        change(&mut self.machine.inputs);
        self.press([key])
    }

    /// Lets time pass, with only the turns that `next_tick` asks for.
    pub(crate) fn sleep(&mut self, ms: u32) -> Vec<T::Event> {
        let (end, mut events) = (self.now_ms + ms, Vec::new());
        while let Some(wake) =
            self.ui.next_tick().map(|ms| self.now_ms + ms).filter(|&ms| ms <= end)
        {
            self.now_ms = wake;
            events.extend(self.press([None]));
        }
        self.now_ms = end;
        events
    }

    pub(crate) fn open(&mut self, item: T::Item) -> Vec<T::Event> {
        self.ui.menu_mut().open(item, self.now_ms);
        self.press([None])
    }

    /// The item whose editor, question or page is open.
    pub(crate) fn edited(&self) -> Option<T::Item> {
        self.ui.menu().selected().filter(|_| self.ui.menu().is_editing())
    }

    pub(crate) fn row(&self) -> String {
        crate::cursor_row(&self.sim)
    }
}

/// A bench that has had its first turn, whose machine does this with each event.
macro_rules! bench {
    ($menu:ident) => {
        $crate::bench::bench!($menu, |_, _, _, _| {})
    };
    ($menu:ident, $react:expr) => {{
        let mut bench = $crate::bench::Bench::unstarted($menu, $menu::MODULE, (), $react);
        bench.press([None]);
        bench
    }};
}

pub(crate) use bench;
