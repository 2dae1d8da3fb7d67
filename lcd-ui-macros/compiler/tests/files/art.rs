use lcd_ui_compiler::files::art::read_png;
use png::BitDepth::{self, *};
use png::ColorType::{self, *};

use crate::{damaged, saved};

fn picture(width: u32, height: u32, colour: ColorType, depth: BitDepth, data: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    if colour == Indexed {
        // White, black and transparent black.
        encoder.set_palette(&[255, 255, 255, 0, 0, 0, 0, 0, 0][..]);
        encoder.set_trns(&[255, 255, 0][..]);
    }
    encoder.write_header().unwrap().write_image_data(data).unwrap();
    bytes
}

#[test]
fn dark_opaque_pixels_are_lit_in_every_format() {
    let formats: [(ColorType, BitDepth, &[u8]); 10] = [
        (Grayscale, One, &[0b0100_0000, 0b1100_0000]),
        (Grayscale, Four, &[0x78, 0xFF]),
        (Grayscale, Eight, &[127, 128, 255, 200]),
        (Grayscale, Sixteen, &[0, 255, 255, 0, 255, 255, 200, 0]),
        (GrayscaleAlpha, Eight, &[0, 128, 0, 127, 255, 255, 0, 0]),
        (Indexed, Two, &[0b0100_0000, 0b1000_0000]),
        (Indexed, Eight, &[1, 0, 2, 0]),
        (Rgb, Eight, &[0, 0, 255, 0, 255, 0, 255, 255, 0, 255, 255, 255]),
        (Rgba, Eight, &[255, 0, 0, 255, 0, 0, 0, 0, 255, 255, 255, 255, 9, 9, 9, 9]),
        (Rgba, Sixteen, &[[0, 0, 0, 0, 0, 0, 255, 255], [0; 8], [255; 8], [0; 8]].concat()),
    ];
    for (colour, depth, data) in formats {
        let dots = read_png(saved(&picture(2, 2, colour, depth, data))).unwrap();
        assert_eq!(dots, [[true, false], [false, false]], "{colour:?} {depth:?}");
    }
}

#[test]
fn a_large_picture_is_refused_from_its_header() {
    let black = |w, h| picture(w, h, Grayscale, Eight, &vec![0; (w * h) as usize]);
    assert_eq!(read_png(saved(&black(200, 40))).unwrap(), [[true; 200]; 40]);
    for (width, height) in [(201, 1), (1, 41)] {
        let error = read_png(saved(&black(width, height)[..33])).unwrap_err();
        assert!(error.message.contains(&format!("is {width}x{height}")), "{error}");
    }
}

#[test]
fn damage_never_gives_other_dots() {
    assert!(read_png(saved(b"GIF89a")).unwrap_err().message.contains("not a PNG"));
    let bytes = picture(2, 1, Grayscale, Eight, &[0, 255]);
    assert!(read_png(saved(&bytes[..45])).unwrap_err().message.contains("damaged"));
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..300 {
        if let Ok(dots) = read_png(saved(&damaged(&bytes, &mut random))) {
            assert_eq!(dots, [[true, false]]);
        }
    }
}

#[test]
fn a_shape_that_is_not_dark_on_light_is_still_found() {
    let shades: [(ColorType, &[u8], &[u8]); 5] = [
        (Rgba, &[255, 255, 255, 255], &[0, 0, 0, 0]),
        (Rgba, &[255, 255, 255, 255], &[255, 255, 255, 0]),
        (GrayscaleAlpha, &[0, 90], &[0, 0]),
        (Rgb, &[255, 200, 0], &[255, 255, 255]),
        (Rgb, &[255, 0, 0], &[0, 0, 0]),
    ];
    for (colour, ink, ground) in shades {
        let bytes = picture(3, 1, colour, Eight, &[ground, ink, ground].concat());
        assert_eq!(read_png(saved(&bytes)).unwrap(), [[false, true, false]], "{ink:?}");
    }
    for (noise, is_lit) in [([250, 255], false), ([0, 9], true)] {
        assert_eq!(
            read_png(saved(&picture(2, 1, Grayscale, Eight, &noise))).unwrap(),
            [[is_lit; 2]]
        );
    }
}
