//! Lets the products' images link even if they outgrow an Uno's flash, so that they can be weighed.
//! firmware-check says which do not fit.

fn main() {
    for image in ["avr-charger", "avr-printer", "avr-thermostat"] {
        println!("cargo::rustc-link-arg-bin={image}=-Wl,--defsym=__TEXT_REGION_LENGTH__=64k");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
