//! The dots that each code draws, and the character that dots stand for.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use lcd_ui_compiler::font;
use lcd_ui_core::sheet::Dots;

use crate::{ControllerState, Module, Rom};

/// A cell's dots, a byte to a row from the lowest byte up. It is quicker to compare than [`Dots`].
pub(crate) type Image = u128;

pub(crate) struct Font {
    module: Module,
    pub(super) dot_rows: usize,
    images: [Image; 256],
    characters: [Option<char>; 256],
}

impl Font {
    /// Parsing a ROM's sheet takes longer than most tests, so each is parsed once.
    pub(crate) fn of(module: Module) -> Arc<Self> {
        static FONTS: LazyLock<Mutex<HashMap<Module, Arc<Font>>>> = LazyLock::new(Mutex::default);
        let mut fonts = FONTS.lock().unwrap_or_else(PoisonError::into_inner);
        Arc::clone(fonts.entry(module).or_insert_with(|| Arc::new(Self::new(module))))
    }

    fn new(module: Module) -> Self {
        let dot_rows = if module.geometry().is_tall() { 11 } else { 8 };
        let mut font = Self { module, dot_rows, images: [0; 256], characters: [None; 256] };
        for (code, dots) in module.rom().patterns() {
            font.images[usize::from(code)] = pack(&dots[..dot_rows]);
        }
        // Where an ST7032 has no slot, its ROM shows the signs that Western has from 0xC0 on.
        if module.slots() < module.geometry().slots() {
            for (code, dots) in Rom::Western.patterns().filter(|(code, _)| code >> 4 == 0xC) {
                font.images[usize::from(code & 0x0F)] = pack(&dots[..dot_rows]);
            }
        }
        for (code, character) in module.rom().characters() {
            font.characters[usize::from(code)] = Some(character);
        }
        let own = module.characters().iter();
        let own: Vec<_> =
            own.map(|&(code, character)| (code, character, font.draw(character))).collect();
        for (code, character, image) in own {
            // A terminal would obey a control character where a snapshot is printed.
            let shown =
                if character.is_control() { char::REPLACEMENT_CHARACTER } else { character };
            font.characters[usize::from(code)] = Some(shown);
            font.images[usize::from(code)] = image.unwrap_or(pack(&UNKNOWN));
        }
        font
    }

    pub(crate) fn module(&self) -> Module {
        self.module
    }

    pub(crate) fn image(&self, code: u8, state: &ControllerState) -> Image {
        if code >= 0x10 {
            return self.images[code as usize];
        }
        let (slot, stride) = if self.dot_rows == 8 { (code & 7, 8) } else { (code >> 1 & 3, 16) };
        if slot >= self.module.slots() {
            return self.images[code as usize];
        }
        let first = usize::from(slot) * stride;
        pack(&state.cgram[first..first + self.dot_rows])
    }

    /// The character that a cell shows, if it has a name.
    pub(super) fn character(&self, code: u8, image: Image) -> Option<char> {
        if image == 0 {
            return Some(' ');
        }
        let in_rom = || {
            (0x10..256)
                .filter(|&code| self.images[code] == image)
                .find_map(|code| self.characters[code])
        };
        self.characters[usize::from(code)].or_else(in_rom).or_else(|| self.letter(image))
    }

    /// Whether `image` is how the ROM usually draws `character`.
    pub(super) fn is_usual(&self, character: char, image: Image) -> bool {
        self.rom_image(character) == Some(image)
    }

    /// Whether a cell with `image` may fairly be read as `character`.
    pub(super) fn reads_as(&self, image: Image, character: char) -> bool {
        let is_alias = |wanted| {
            let mut aliases = self.module.rom().aliases();
            aliases.any(|(code, alias)| alias == wanted && self.images[usize::from(code)] == image)
        };
        font::twins(character).chain([character]).any(|wanted| {
            self.is_usual(wanted, image)
                || is_alias(wanted)
                || self.letter_image(wanted) == Some(image)
        })
    }

    fn draw(&self, character: char) -> Option<Image> {
        self.rom_image(character).or_else(|| self.letter_image(character))
    }

    fn rom_image(&self, character: char) -> Option<Image> {
        let code = self.characters.iter().position(|&shown| shown == Some(character))?;
        Some(self.images[code])
    }

    fn letter_image(&self, character: char) -> Option<Image> {
        Some(pack(&font::letter_beside(self.module.rom(), character)?[..self.dot_rows]))
    }

    fn letter(&self, image: Image) -> Option<char> {
        let letters = [image, image >> 8].map(|image| font::letter_with_dots(&unpack(image)));
        letters.into_iter().flatten().find(|&letter| self.letter_image(letter) == Some(image))
    }
}

/// Stands in for a module's own character whose dots are not known.
const UNKNOWN: [u8; 7] = [0x1F, 0x11, 0x15, 0x11, 0x15, 0x11, 0x1F];

pub(crate) fn pack(rows: &[u8]) -> Image {
    let mut bytes = [0; 16];
    bytes[..rows.len()].copy_from_slice(rows);
    Image::from_le_bytes(bytes) & (Image::MAX / 0xFF * 0x1F)
}

pub(crate) fn unpack(image: Image) -> Dots {
    *image.to_le_bytes().first_chunk().expect("an image has room for every row")
}
