//! The enumerations, as numbers that never change.
//!
//! They are constants and not C `enum`s, whose size depends on the compiler and whose values Rust
//! would have to trust.

use crate::fault::{ETCS_ERROR_RANGE, ETCS_ERROR_VARIANT, Outcome, Refusal};

/// Gives each variant of an enum without data its number.
macro_rules! numbered {
    ($type:ty: $($variant:path = $number:ident,)*) => {
        impl $crate::numbers::Numbered for $type {
            fn code(self) -> u32 {
                #[allow(unreachable_patterns, reason = "some of the enums are exhaustive")]
                match self {
                    $($variant => $number,)*
                    _ => $crate::numbers::UNNUMBERED,
                }
            }

            fn of_code(number: u32) -> Option<Self> {
                match number {
                    $($number => Some($variant),)*
                    _ => None,
                }
            }
        }
    };
}

mod actions;
mod display;
mod driver;
mod events;
mod language;
mod modes;
mod radio;
mod reasons;
mod track;
mod train;

pub use actions::*;
pub use display::*;
pub use driver::*;
pub use events::*;
pub use language::*;
pub use modes::*;
pub use radio::*;
pub use reasons::*;
pub use track::*;
pub use train::*;

/// For the arm that a non-exhaustive enum demands. `tests/complete.rs` fails if a variant takes it.
///
/// cbindgen:ignore
pub(crate) const UNNUMBERED: u32 = 0;

/// A value that crosses the interface as a number.
pub(crate) trait Numbered: Sized {
    fn code(self) -> u32;
    fn of_code(number: u32) -> Option<Self>;
}

impl Numbered for bool {
    fn code(self) -> u32 {
        self.into()
    }

    fn of_code(number: u32) -> Option<Self> {
        (number <= 1).then_some(number == 1)
    }
}

impl<T: Numbered> Numbered for Option<T> {
    fn code(self) -> u32 {
        self.map_or(0, T::code)
    }

    fn of_code(number: u32) -> Option<Self> {
        if number == 0 { Some(None) } else { T::of_code(number).map(Some) }
    }
}

pub(crate) const fn no_variant(name: &'static str) -> Refusal {
    Refusal::new(ETCS_ERROR_VARIANT, name)
}

/// The value that the caller's `number` stands for.
pub(crate) fn variant<T: Numbered>(number: u32, name: &'static str) -> Outcome<T> {
    T::of_code(number).ok_or(no_variant(name))
}

/// The caller's `number` in the kernel's narrower type. It is never cut.
pub(crate) fn narrow<T: TryFrom<u32>>(number: u32, name: &'static str) -> Outcome<T> {
    number.try_into().map_err(|_| Refusal::new(ETCS_ERROR_RANGE, name))
}

/// `value`, if the caller's flag `has` says that there is one.
pub(crate) fn optional<T>(has: u32, name: &'static str, value: T) -> Outcome<Option<T>> {
    Ok(variant::<bool>(has, name)?.then_some(value))
}
