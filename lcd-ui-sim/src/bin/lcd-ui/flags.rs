//! `--cfg` and `--features`: what a file's `#[cfg(...)]` finds set.

use clap::Args;
use lcd_ui_compiler::Flag;

#[derive(Args)]
pub(crate) struct Flags {
    /// Set a flag for `#[cfg(...)]`, like `metric` or `board="uno"`
    #[arg(long, global = true, value_name = "NAME[=VALUE]", value_parser = flag)]
    cfg: Vec<Flag>,
    /// Turn features on for `#[cfg(feature = "...")]`
    #[arg(long, short = 'F', global = true, value_name = "FEATURE,...")]
    features: Vec<String>,
}

fn flag(text: &str) -> Result<Flag, &'static str> {
    let (name, value) =
        text.split_once('=').map_or((text, None), |(name, value)| (name, Some(value)));
    let (name, value) = (name.trim(), value.map(|value| value.trim().trim_matches('"').into()));
    match !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_') {
        true => Ok(Flag { name: name.into(), value }),
        false => Err("give a name, like `metric`, or a name and a value, like `board=uno`"),
    }
}

impl Flags {
    pub(crate) fn all(self) -> Vec<Flag> {
        let features = self
            .features
            .iter()
            .flat_map(|list| list.split([',', ' ']))
            .filter(|name| !name.is_empty());
        features
            .map(|name| Flag { name: "feature".into(), value: Some(name.into()) })
            .chain(self.cfg)
            .collect()
    }
}
