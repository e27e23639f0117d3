//! The machinery under the declarations. Nothing here knows a particular packet.
//!
//! A row of a declaration, `field: Type = Form`, pairs a Rust type with a *form*: a type that says
//! how the field stands on the wire. The simplest form is a variable. [`forms`] has conditions
//! and changes between versions, and [`iterated`] repetitions. A declared struct is itself a form.

pub mod forms;
pub mod framing;
pub mod iterated;
pub mod list;
pub mod macros;
mod reader;
pub mod run;
mod shape;
pub mod tables;
mod writer;

pub use reader::{Reader, WORD_BYTES, bits_at, byte_of, copy_bits, load};
pub use writer::Writer;

use crate::Version;
use crate::schema::{Context, Item, NamedValue, Spare, Unit, Variable};
use crate::values::QScale;

/// The bits of a form, whatever Rust type they are read into.
pub trait Layout {
    /// The layout as data.
    const ITEM: Item;

    /// The number of bits, if it does not depend on the values.
    fn width(version: Version) -> Option<u32>;

    /// Moves past the bits, or gives false at a spare value. It may move past the end of the input,
    /// so the caller tests both. Errors are rare, and a second, slow pass says what they are.
    fn check(reader: &mut Reader<'_>) -> bool;
}

/// A form that can hold a `T`.
pub trait Form<'a, T>: Layout {
    /// Reads bits that [`Layout::check`] has passed.
    ///
    /// With `MEND` it reads any bits and puts a valid value in place of a spare one, which is how
    /// arbitrary values are made.
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> T;

    /// Appends the bits of `value`, or leaves an error in the writer.
    fn write(value: &T, writer: &mut Writer<'_>);
}

/// A variable, as a type.
pub trait Declared {
    /// Its definition.
    const VARIABLE: &'static Variable;
    /// The quick test for its spare values.
    const SPARE: Spare = Self::VARIABLE.spare();
}

/// A Rust type for the value of one variable.
pub trait Value: Copy {
    /// The unit that the variable must have.
    const UNIT: Option<Unit> = None;
    /// The number of special values that a variable with a unit must have.
    const SPECIALS: usize = 0;

    /// The meaning of a raw value that is not spare.
    fn from_raw(raw: u64, variable: &Variable, context: Context) -> Self;

    /// The raw value, if there is one.
    fn to_raw(self, variable: &Variable, context: Context) -> Option<u64>;

    /// The resolution of the distances after it, if it is Q_SCALE.
    #[cfg_attr(for_speed, inline(always))]
    fn scale(self) -> Option<QScale> {
        None
    }
}

/// Whether `raw`, which fits the width of `V`, is not spare.
#[cfg_attr(for_speed, inline(always))]
pub fn admits<V: Declared>(raw: u64, version: Version) -> bool {
    match V::SPARE {
        Spare::None => true,
        Spare::Between(first, last) => raw.wrapping_sub(first) > last - first,
        Spare::Irregular => admits_irregular::<V>(raw, version),
    }
}

/// A function for each variable, which the compiler folds once and not at each use.
#[inline]
fn admits_irregular<V: Declared>(raw: u64, version: Version) -> bool {
    V::VARIABLE.admits(raw, version)
}

/// The size of a table of these values by their raw ones, or 0 where a table would not serve.
pub const fn table_size(mut values: &[NamedValue]) -> usize {
    let mut highest = 0;
    while let [value, rest @ ..] = values {
        if !value.versions.is_all() {
            return 0;
        }
        highest |= value.raw as usize;
        values = rest;
    }
    if highest < 2 { 0 } else { (highest + 1).next_power_of_two() }
}

/// The raw value of the next variable; see [`Form::read`] for `MEND`.
#[cfg_attr(for_speed, inline(always))]
pub fn take<const MEND: bool>(variable: &Variable, reader: &mut Reader<'_>) -> u64 {
    #[cfg(feature = "arbitrary")]
    if MEND {
        return crate::generate::valid_value(variable, reader);
    }
    reader.take(variable.width)
}

impl<V: Declared> Layout for V {
    const ITEM: Item = Item::Variable(V::VARIABLE);

    #[cfg_attr(for_speed, inline(always))]
    fn width(_: Version) -> Option<u32> {
        Some(V::VARIABLE.width)
    }

    #[cfg_attr(for_speed, inline(always))]
    fn check(reader: &mut Reader<'_>) -> bool {
        if const { matches!(V::SPARE, Spare::None) } {
            // With no load: the next one begins at a variable that is looked at.
            reader.pass(V::VARIABLE.width, V::VARIABLE.width);
            return true;
        }
        let raw = reader.take(V::VARIABLE.width);
        reader.passes(admits::<V>(raw, reader.context.version))
    }
}

impl<'a, V: Declared, T: Value> Form<'a, T> for V {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> T {
        const {
            let agree = match (T::UNIT, V::VARIABLE.unit()) {
                (Some(ours), Some(theirs)) => {
                    ours as u8 == theirs as u8 && T::SPECIALS == V::VARIABLE.values.len()
                }
                (ours, theirs) => ours.is_none() && theirs.is_none(),
            };
            assert!(agree, "a field's type must have the unit and special values of its variable");
        }
        read_value::<MEND, T>(V::VARIABLE, reader)
    }

    #[inline]
    fn write(value: &T, writer: &mut Writer<'_>) {
        write_value(*value, V::VARIABLE, writer);
    }
}

#[cfg_attr(for_speed, inline(always))]
fn read_value<const MEND: bool, T: Value>(variable: &Variable, reader: &mut Reader<'_>) -> T {
    let value = T::from_raw(take::<MEND>(variable, reader), variable, reader.context);
    if let Some(scale) = value.scale() {
        reader.context.scale = scale;
    }
    value
}

#[cfg_attr(for_speed, inline(always))]
fn write_value<T: Value>(value: T, variable: &'static Variable, writer: &mut Writer<'_>) {
    writer.variable(variable, value.to_raw(variable, writer.context));
    if let Some(scale) = value.scale() {
        writer.context.scale = scale;
    }
}

/// The end of the layout that begins at `bit`, unless it has a spare value.
#[cfg_attr(for_speed, inline(always))]
pub fn check_at<L: Layout>(bytes: &[u8], bit: usize, version: Version) -> Option<usize> {
    let mut reader = Reader::loadable(bytes, bit, version)?;
    L::check(&mut reader).then_some(reader.position)
}

/// All that a file of declarations needs.
pub mod prelude {
    pub use super::forms::*;
    pub use super::framing::*;
    pub use super::iterated::{FirstAndIterated, Iterated};
    pub use super::list::List;
    pub(crate) use super::macros::groups;
    pub use crate::values::*;
    pub use crate::variables::*;
}
