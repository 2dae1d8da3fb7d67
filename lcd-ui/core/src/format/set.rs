//! Sets of features, whose members are numbered in the order that they are written.

/// Declares a type of set, and a constant for each feature, from the bit `$first` on.
macro_rules! features {
    ($(#[$doc:meta])* $set:ident from $first:literal; $($(#[$own:meta])* $name:ident)*) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct $set(pub u64);

        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Bit { $($name),* }

        $($(#[$own])* pub const $name: $set = $set(1 << ($first + Bit::$name as u32));)*

        impl $set {
            /// Whether it has any of `others`.
            #[inline]
            pub const fn has(self, others: Self) -> bool {
                self.0 & others.0 != 0
            }

            /// The features of all of these sets.
            pub const fn all(sets: &[Self]) -> Self {
                match sets {
                    [first, rest @ ..] => Self(first.0 | Self::all(rest).0),
                    [] => Self(0),
                }
            }

            /// These features if `is_needed`, and else none.
            #[must_use]
            pub const fn when(self, is_needed: bool) -> Self {
                if is_needed { self } else { Self(0) }
            }
        }

        impl core::ops::BitOr for $set {
            type Output = Self;

            #[inline]
            fn bitor(self, others: Self) -> Self {
                Self(self.0 | others.0)
            }
        }

        impl core::ops::BitOrAssign for $set {
            fn bitor_assign(&mut self, others: Self) {
                self.0 |= others.0;
            }
        }
    };
}

pub(super) use features;
