//! Tells the linker about the memory of each chip.

fn main() {
    println!("cargo::rustc-link-search={}/../microbit", env!("CARGO_MANIFEST_DIR"));
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "avr") {
        // An image that is too large for an Uno is still measured, and its budget judges it.
        println!("cargo::rustc-link-arg=-Wl,--defsym=__TEXT_REGION_LENGTH__=64K");
    }
}
