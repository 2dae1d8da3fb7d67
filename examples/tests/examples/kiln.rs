//! These run both with the `vent` feature and without it.

use std::time::Duration;

use lcd_ui::Key::{Increase, Next, Select};
use lcd_ui::{Menu, Settings};
use lcd_ui_examples::MainLoop;
use lcd_ui_examples::kiln::Kiln;
use lcd_ui_examples::kiln::menu::{Panel, PanelSettings};
use lcd_ui_examples::kiln::model::{BISQUE, HOTTEST, Phase};
use lcd_ui_sim::Sim;

const HAS_VENT: bool = cfg!(feature = "vent");

#[test]
fn the_kiln_fires_up_to_its_models_limit() {
    let mut rig = Kiln::default().start();
    assert_eq!(rig.app().appliance.menu.settings().peak, BISQUE);
    rig.press([Select, Select]);
    rig.press([Increase; 30]);
    rig.press([Select, Next, Select, Next, Select, Next, Select]);
    assert_eq!(rig.sim().glass().rows()[0], "Firing started -----");
    rig.wait(Duration::from_secs(3));
    let rows = rig.sim().glass().rows();
    assert_eq!([&rows[0], &rows[2]], ["Heating        470°C", "150°/h          Hot!"]);
    assert_eq!(rows[3].contains("Venting"), HAS_VENT);
    rig.wait(Duration::from_secs(6));
    assert_eq!(rig.app().appliance.chamber.degrees, HOTTEST);
    rig.wait(Duration::from_secs(1));
    assert_eq!(rig.app().appliance.chamber.phase, Phase::Cooling);
}

#[test]
fn the_kiln_has_a_submenu_and_its_settings_only_with_the_feature() {
    let tour = Sim::new(Panel::MODULE).tour(&Menu::new(Panel)).to_string();
    assert_eq!((tour.contains("Vent"), tour.contains("Until")), (HAS_VENT, HAS_VENT));
    assert_eq!(PanelSettings::default().to_bytes().len(), if HAS_VENT { 6 } else { 3 });
}
