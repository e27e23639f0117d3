//! The two building blocks of the format: a number with a range, and a list with a capacity.

use deku::ctx::Endian;
use deku::no_std_io::{Read, Seek, Write};
use deku::prelude::{DekuError, DekuReader, DekuWriter, Reader, Writer};

const OUT_OF_RANGE: DekuError = DekuError::IdVariantNotFound;

/// A big-endian number that is refused on reading if it is greater than `MAX`.
#[derive(Clone, Copy)]
pub(super) struct UpTo<T, const MAX: u64>(pub(super) T);

impl<'a, T, const MAX: u64> DekuReader<'a> for UpTo<T, MAX>
where
    T: DekuReader<'a, Endian> + Copy + Into<u64>,
{
    fn from_reader_with_ctx<R: Read + Seek>(
        from: &mut Reader<R>,
        (): (),
    ) -> Result<Self, DekuError> {
        read(from, MAX).map(Self).ok_or(OUT_OF_RANGE)
    }
}

/// Out of line, so that there is one copy for each type of number rather than for each field.
#[inline(never)]
fn read<'a, T, R>(from: &mut Reader<R>, max: u64) -> Option<T>
where
    T: DekuReader<'a, Endian> + Copy + Into<u64>,
    R: Read + Seek,
{
    T::from_reader_with_ctx(from, Endian::Big).ok().filter(|&number| number.into() <= max)
}

#[inline(never)]
fn write<W: Write + Seek>(number: &impl DekuWriter<Endian>, to: &mut Writer<W>) -> Option<()> {
    number.to_writer(to, Endian::Big).ok()
}

impl<T: DekuWriter<Endian>, const MAX: u64> DekuWriter for UpTo<T, MAX> {
    fn to_writer<W: Write + Seek>(&self, to: &mut Writer<W>, (): ()) -> Result<(), DekuError> {
        write(&self.0, to).ok_or(OUT_OF_RANGE)
    }
}

/// A count of one byte, and that many items.
pub(super) struct List<T, const N: usize>(pub(super) heapless::Vec<T, N, u8>);

/// An item that may be absent.
pub(super) type Maybe<T> = List<T, 1>;

impl<T, const N: usize> List<T, N> {
    /// Each capacity of the format is at least that of the store that it is written from.
    pub(super) fn of(items: impl IntoIterator<Item = T>) -> Self {
        Self(items.into_iter().take(N).collect())
    }
}

impl<T> Maybe<T> {
    pub(super) fn get(&self) -> Option<&T> {
        self.0.first()
    }
}

impl<'a, T: DekuReader<'a>, const N: usize> DekuReader<'a> for List<T, N> {
    fn from_reader_with_ctx<R: Read + Seek>(
        from: &mut Reader<R>,
        (): (),
    ) -> Result<Self, DekuError> {
        let mut items = heapless::Vec::new();
        for _ in 0..UpTo::<u8, 255>::from_reader_with_ctx(from, ())?.0 {
            items.push(T::from_reader_with_ctx(from, ())?).map_err(|_| OUT_OF_RANGE)?;
        }
        Ok(Self(items))
    }
}

impl<T: DekuWriter, const N: usize> DekuWriter for List<T, N> {
    fn to_writer<W: Write + Seek>(&self, to: &mut Writer<W>, (): ()) -> Result<(), DekuError> {
        UpTo::<u8, 255>(self.0.len() as u8).to_writer(to, ())?;
        self.0.iter().try_for_each(|item| item.to_writer(to, ()))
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
