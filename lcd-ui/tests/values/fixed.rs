//! A `Fixed`'s arithmetic, and its conversions with `f32`.

use lcd_ui::Fixed;

use crate::assert_refused;

#[test]
fn a_reading_becomes_the_nearest_value_or_an_end() {
    let tenths = |number| Fixed::<i16, 1>::from_f32(number).0;
    assert_eq!([21.54, 21.56, -21.56, 0.25, -0.25, -0.04].map(tenths), [215, 216, -216, 3, -3, 0]);
    assert_eq!([3276.7, 3276.8, -3276.8, -1e30].map(tenths), [32767, 32767, -32768, -32768]);
    assert_eq!([f32::NAN, -f32::NAN, f32::INFINITY, 1e-45].map(tenths), [0, 0, i16::MAX, 0]);
    assert_eq!(Fixed::<u8, 0>::from_f32(-3.0), Fixed(0));
    assert_eq!(Fixed::<u8, 0>::from_f32(0.499_999_97), Fixed(0));
    assert_eq!(Fixed::<i32, 2>::from_f32(16_777_215.0), Fixed(1_677_721_500));
    assert_eq!(Fixed::<u64, 0>::from_f32(2f32.powi(63)), Fixed(1 << 63));
    assert_eq!(Fixed::<i64, 0>::from_f32(-(2f32.powi(63))), Fixed(i64::MIN));
    assert_eq!(Fixed::<u128, 0>::from_f32(f32::MAX), Fixed(f32::MAX as u128));
    assert_eq!(Fixed::<u128, 0>::from_f32(f32::INFINITY), Fixed(u128::MAX));
}

#[test]
fn conversions_are_exact_for_wide_integers() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..50_000 {
        // An `f64` holds these products exactly.
        let number = f32::from_bits(rng.u32(..));
        let scaled = |factor: f64| (f64::from(number) * factor).round();
        assert_eq!(Fixed::<i32, 3>::from_f32(number).0, scaled(1e3) as i32, "{number}");
        assert_eq!(Fixed::<u32, 9>::from_f32(number).0, scaled(1e9) as u32, "{number}");
        assert_eq!(Fixed::<i64, 9>::from_f32(number).0, scaled(1e9) as i64, "{number}");

        let steps = rng.i64(..) >> rng.u8(..64);
        let (short, long, huge) =
            (Fixed::<_, 2>(steps as i16), Fixed::<_, 9>(steps as u32), Fixed::<_, 3>(steps));
        assert_eq!(Ok(short.to_f32()), short.to_string().parse());
        assert_eq!(Ok(long.to_f32()), long.to_string().parse());
        assert_eq!(Ok(huge.to_f32()), huge.to_string().parse());
    }
}

#[test]
fn arithmetic_saturates_and_division_rounds() {
    for (one, other) in
        (i8::MIN..=i8::MAX).flat_map(|one| (i8::MIN..=i8::MAX).map(move |other| (one, other)))
    {
        let (fixed, [a, b]) = (Fixed::<i8, 1>(one), [one, other].map(f64::from));
        let results =
            [fixed + Fixed(other), fixed - Fixed(other), fixed * other, fixed / other, -fixed];
        let exact = [a + b, a - b, a * b, (a / b).round(), -a];
        assert_eq!(results, exact.map(|number| Fixed(number as i8)), "{one} and {other}");
    }
    let mut level = Fixed::<u8, 1>(250);
    level += Fixed(10);
    level /= 2;
    assert_eq!(level, Fixed(128));
    level -= Fixed(200);
    level *= 3;
    assert_eq!(level, Fixed(0));
}

#[test]
fn a_program_with_its_own_conversions_still_builds() {
    #[allow(dead_code, reason = "the library's methods now serve one of its types")]
    trait Reading {
        fn from_f32(number: f32) -> Self;
        fn to_f32(&self) -> f32;
    }
    impl<T: Copy + From<i8> + Into<f64>> Reading for Fixed<T, 1> {
        fn from_f32(number: f32) -> Self {
            Self(((number * 10.0) as i8).into())
        }
        fn to_f32(&self) -> f32 {
            self.0.into() as f32 / 10.0
        }
    }
    let (inferred, own): (Fixed<i16, 1>, Fixed<f64, 1>) =
        (Fixed::from_f32(2.5), Reading::from_f32(2.5));
    assert_eq!((inferred.to_f32(), own.to_f32()), (2.5, 2.5));
}

#[test]
fn an_f32_that_is_refused_is_told_of_its_cure() {
    for (block, message) in [
        (r#"menu M { number t "T": f32, range: 0..=9; }"#, "cannot be a `f32`"),
        (r#"menu M(t: f32) { number t "T", range: 0..=9; }"#, "cannot edit"),
        (r#"menu M(t: f32) { number n "N": u8, range: 0..=t; }"#, "cannot limit"),
        ("screen S(t: f32) { row bar(t, 0..=9); }", "a bar cannot show"),
        ("screen S(t: [f32; 4]) { row sparkline(t); }", "a bar cannot show"),
        (r#"screen S(t: Option<f32>) { row if t > 3.5 { "hot" }; }"#, "cannot be tested"),
    ] {
        assert_refused(block, message, "`Fixed::from_f32`");
    }
}
