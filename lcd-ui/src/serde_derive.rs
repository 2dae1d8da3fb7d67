//! Derives serde's traits for declared enums and settings, if this crate's feature asks for them.

/// Passes a type through. With `#[defaults]`, a field that is missing takes its default.
///
/// Serde takes its own path as a string, which cannot hold `$crate`. A type therefore comes with a
/// name to import serde by, as a word and as a string.
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! __data {
    ($alias:ident $path:tt #[defaults] $($item:tt)*) => {
        $crate::__data! { $alias $path #[serde(default)] $($item)* }
    };
    ($alias:ident $path:tt $($item:tt)*) => {
        use $crate::__private::serde as $alias;
        #[derive($crate::__private::serde::Serialize, $crate::__private::serde::Deserialize)]
        #[serde(crate = $path)]
        $($item)*
    };
}

/// Passes a type through.
#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __data {
    ($alias:ident $path:tt #[defaults] $($item:tt)*) => { $($item)* };
    ($alias:ident $path:tt $($item:tt)*) => { $($item)* };
}
