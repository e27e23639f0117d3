//! The building blocks of the format: a number with a range, an option, and a list with a capacity.
//!
//! They do not return their faults, since a path for the error after each field doubles the code.
//! A fault adds [`SPOILT`] to the count of bits instead, which then fits no record.

use deku::ctx::Endian;
use deku::no_std_io::{Read, Seek, Write};
use deku::prelude::{DekuError, DekuReader, DekuWriter, Reader, Writer};

use crate::collections::fitting;

/// More bits than the length field of a record can state.
const SPOILT: usize = 8 << 16;

/// Implements both traits of deku by a type's own `read` and `write`.
macro_rules! infallible {
    ([$($generics:tt)*] $type:ty, $read:path, $write:path) => {
        impl<'a, T: $read, $($generics)*> DekuReader<'a> for $type {
            fn from_reader_with_ctx<R: Read + Seek>(
                from: &mut Reader<R>,
                (): (),
            ) -> Result<Self, DekuError> {
                Ok(Self::read(from))
            }
        }

        impl<T: $write, $($generics)*> DekuWriter for $type {
            fn to_writer<W: Write + Seek>(&self, to: &mut Writer<W>, (): ()) -> Result<(), DekuError> {
                self.write(to);
                Ok(())
            }
        }
    };
}

infallible!([const MAX: u64] UpTo<T, MAX>, Number, Number);
infallible!([] Maybe<T>, DekuReader<'a>, DekuWriter);
infallible!([const N: usize] List<T, N>, DekuReader<'a>, DekuWriter);

/// An unsigned integer.
pub(super) trait Number:
    for<'a> DekuReader<'a, Endian> + DekuWriter<Endian> + Copy + Default + Into<u64>
{
    /// Zero in place of a number that is missing or greater than `max`.
    fn read<R: Read + Seek>(from: &mut Reader<R>, max: u64) -> Self {
        let number = Self::from_reader_with_ctx(from, Endian::Big).ok();
        number.filter(|&number| number.into() <= max).unwrap_or_else(|| {
            from.bits_read |= SPOILT;
            Self::default()
        })
    }

    fn write<W: Write + Seek>(self, to: &mut Writer<W>) {
        if self.to_writer(to, Endian::Big).is_err() {
            to.bits_written |= SPOILT;
        }
    }
}

impl Number for u8 {}
impl Number for u16 {}
impl Number for u32 {}
impl Number for u64 {}

/// A big-endian number that is refused on reading if it is greater than `MAX`.
#[derive(Clone, Copy)]
pub(super) struct UpTo<T, const MAX: u64>(pub(super) T);

impl<T: Number, const MAX: u64> UpTo<T, MAX> {
    fn read<R: Read + Seek>(from: &mut Reader<R>) -> Self {
        Self(T::read(from, MAX))
    }

    fn write<W: Write + Seek>(&self, to: &mut Writer<W>) {
        self.0.write(to);
    }
}

/// A count of 0 or 1, and that many items.
pub(super) struct Maybe<T>(pub(super) Option<T>);

impl<T> Maybe<T> {
    pub(super) fn get(&self) -> Option<&T> {
        self.0.as_ref()
    }

    fn read<'a, R: Read + Seek>(from: &mut Reader<R>) -> Self
    where
        T: DekuReader<'a>,
    {
        Self(if u8::read(from, 1) == 1 { item(from) } else { None })
    }

    fn write<W: Write + Seek>(&self, to: &mut Writer<W>)
    where
        T: DekuWriter,
    {
        u8::from(self.0.is_some()).write(to);
        if let Some(item) = &self.0 {
            write_item(item, to);
        }
    }
}

/// A count of one byte, and that many items.
pub(super) struct List<T, const N: usize>(pub(super) heapless::Vec<T, N, u8>);

impl<T, const N: usize> List<T, N> {
    /// Each capacity of the format is at least that of the store that it is written from.
    pub(super) fn of(items: impl IntoIterator<Item = T>) -> Self {
        Self(fitting(items))
    }

    fn read<'a, R: Read + Seek>(from: &mut Reader<R>) -> Self
    where
        T: DekuReader<'a>,
    {
        Self(fitting((0..u8::read(from, N as u64)).map_while(|_| item(from))))
    }

    fn write<W: Write + Seek>(&self, to: &mut Writer<W>)
    where
        T: DekuWriter,
    {
        (self.0.len() as u8).write(to);
        self.0.iter().for_each(|item| write_item(item, to));
    }
}

fn item<'a, T: DekuReader<'a>, R: Read + Seek>(from: &mut Reader<R>) -> Option<T> {
    T::from_reader_with_ctx(from, ()).inspect_err(|_| from.bits_read |= SPOILT).ok()
}

fn write_item<W: Write + Seek>(item: &impl DekuWriter, to: &mut Writer<W>) {
    if item.to_writer(to, ()).is_err() {
        to.bits_written |= SPOILT;
    }
}

/// 0 or 1.
pub(super) type Flag = UpTo<u8, 1>;

impl Flag {
    pub(super) fn of(set: bool) -> Self {
        Self(set.into())
    }

    pub(super) fn is_set(self) -> bool {
        self.0 == 1
    }
}

/// NID_C.
pub(super) type Country = UpTo<u16, 1023>;
