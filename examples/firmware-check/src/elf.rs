//! What an image's file says about it.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use object::{Architecture, Object, ObjectSection, ObjectSymbol};

/// The compiler leaves a few constants of its own in RAM. Tables, which are all called `BYTES`, must not be there.
const STRAY_BYTES: u64 = 16;

pub(crate) struct Elf {
    pub(crate) is_avr: bool,
    /// Code and constants, and the first values of statics.
    pub(crate) flash: u64,
    pub(crate) statics: u64,
    /// What the image holds and must not.
    pub(crate) faults: Vec<String>,
}

impl Elf {
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let bytes = fs::read(path).with_context(|| {
            format!("cannot read {}: run examples/firmware/build first", path.display())
        })?;
        let file = object::File::parse(bytes.as_slice())?;
        let size = |names: &[&str]| -> u64 {
            names.iter().filter_map(|name| file.section_by_name(name)).map(|s| s.size()).sum()
        };
        let symbols: Vec<String> = file
            .symbols()
            .filter_map(|symbol| {
                Some(format!("{:#}", rustc_demangle::demangle(symbol.name().ok()?)))
            })
            .collect();
        ensure!(symbols.iter().any(|name| name == "main"), "the image has lost its symbols");

        let mut faults: Vec<String> = symbols.iter().filter_map(|name| forbidden(name)).collect();
        let is_avr = file.architecture() == Architecture::Avr;
        // AVR's linker puts every constant that is not marked for program memory in .data.
        let copied = size(&[".data"]);
        let in_ram = |symbol: &object::Symbol| {
            symbol.address() >= 0x80_0000 && symbol.name().is_ok_and(|name| name.contains("BYTES"))
        };
        if is_avr && (copied > STRAY_BYTES || file.symbols().any(|symbol| in_ram(&symbol))) {
            faults.push(format!("{copied} bytes are copied to RAM: see `avr-objdump -sj .data`"));
        }
        Ok(Self {
            is_avr,
            flash: size(&[".vector_table", ".text", ".rodata", ".data"]),
            statics: size(&[".data", ".bss", ".noinit", ".uninit"]),
            faults,
        })
    }
}

fn forbidden(symbol: &str) -> Option<String> {
    if symbol.contains("core::fmt") {
        Some(format!("it links core::fmt: {symbol}"))
    } else if symbol.contains("panic") || symbol.contains("rust_begin_unwind") {
        Some(format!("it can panic: {symbol}"))
    } else {
        None
    }
}
