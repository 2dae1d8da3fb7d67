//! What to do about a device that cannot be opened.

use std::io::{Error, ErrorKind};

pub fn cannot_open(device: &str, error: Error) -> String {
    let group = if device.contains("i2c") { "i2c" } else { "gpio" };
    let cure = match (error.kind(), group) {
        (ErrorKind::PermissionDenied, _) => {
            format!("run `sudo usermod -aG {group} $USER`, and log in again")
        }
        (ErrorKind::NotFound, "i2c") => {
            "switch I2C on with `sudo raspi-config nonint do_i2c 0`".into()
        }
        (ErrorKind::ResourceBusy, _) => "stop the program or the driver that is using it".into(),
        _ => "check that this is a Raspberry Pi, and look at `dmesg`".into(),
    };
    format!("cannot open {device}: {error}; {cure}")
}
