//! The forms of a repeated group (7.3.3.6), which are read into a [`List`].

use core::hint::{cold_path, select_unpredictable};
use core::marker::PhantomData;

use super::forms::same_layout;
use super::list::{Element, List};
use super::reader::LOADED_BITS;
use super::shape::{has_nothing_to_check, most_bits_if_zeros_are_valid};
use super::{Declared, Form, Layout, Reader, Writer, take};
use crate::Version;
use crate::schema::Item;
use crate::variables::N_ITER;

/// The counter `N`, and as many elements `T`.
pub struct Iterated<T, N = N_ITER>(PhantomData<(T, N)>);

impl<T: Layout, N: Declared> Iterated<T, N> {
    #[cfg_attr(for_speed, inline(always))]
    fn check_elements(reader: &mut Reader<'_>, mut count: u64) -> bool {
        // Counting down leaves the compiler fewer values to keep than a range does.
        while count > 0 {
            reader.unload();
            if !T::check(reader) {
                return false;
            }
            count -= 1;
        }
        reader.unload();
        true
    }

    /// Whether checking an element that may not be there costs less than a mispredicted branch.
    const IS_SHORT: bool = matches!(most_bits_if_zeros_are_valid(&[T::ITEM]), Some(..=LOADED_BITS))
        && !has_nothing_to_check(&T::ITEM);

    /// Most counters are 0 or 1, and no predictor can foresee which. So one element is always
    /// checked, or zeros in its place.
    #[cfg_attr(for_speed, inline(always))]
    fn check_short_elements(reader: &mut Reader<'_>, count: u64) -> bool {
        reader.unload();
        let present = select_unpredictable(count > 0, u64::MAX, 0);
        let mut first = reader.masked(present);
        if !T::check(&mut first) {
            return false;
        }
        reader.position += (first.position - reader.position) & present as usize;
        if count > 1 {
            cold_path();
            return Self::check_elements(reader, count - 1);
        }
        true
    }

    /// Moves past elements that are known to be valid: in one step if they have a fixed width.
    #[cfg_attr(for_speed, inline(always))]
    fn skip_elements(reader: &mut Reader<'_>, count: u64) -> bool {
        let Some(width) = T::width(reader.context.version) else {
            return Self::check_elements(reader, count);
        };
        reader.position += count as usize * width as usize;
        reader.unload();
        true
    }
}

impl<T: Layout, N: Declared> Layout for Iterated<T, N> {
    const ITEM: Item = Item::Repeat { counter: N::VARIABLE, element: &[T::ITEM] };

    #[cfg_attr(for_speed, inline(always))]
    fn width(_: Version) -> Option<u32> {
        None
    }

    #[cfg_attr(for_speed, inline(always))]
    fn check(reader: &mut Reader<'_>) -> bool {
        let count = reader.take(N::VARIABLE.width);
        if Self::IS_SHORT && !reader.validated {
            return Self::check_short_elements(reader, count);
        }
        Self::check_elements(reader, count)
    }
}

impl<'a, T: Element<'a>, N: Declared> Form<'a, List<'a, T>> for Iterated<T, N> {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> List<'a, T> {
        let count = take::<MEND>(N::VARIABLE, reader);
        List::counted::<MEND>(
            count as u32,
            reader,
            #[cfg_attr(for_speed, inline(always))]
            |reader| Self::skip_elements(reader, count),
        )
    }

    #[inline]
    fn write(list: &List<'a, T>, writer: &mut Writer<'_>) {
        list.write(N::VARIABLE, 0, writer);
    }
}

/// The counter `N`, and one more element `T` than it says.
pub struct NeverEmpty<T, N>(PhantomData<(T, N)>);

impl<T: Layout, N: Declared> Layout for NeverEmpty<T, N> {
    const ITEM: Item = Iterated::<T, N>::ITEM;

    fn width(_: Version) -> Option<u32> {
        None
    }

    fn check(reader: &mut Reader<'_>) -> bool {
        let count = reader.take(N::VARIABLE.width).saturating_add(1);
        Iterated::<T, N>::check_elements(reader, count)
    }
}

impl<'a, T: Element<'a>, N: Declared> Form<'a, List<'a, T>> for NeverEmpty<T, N> {
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> List<'a, T> {
        let count = take::<MEND>(N::VARIABLE, reader).saturating_add(1);
        let skip = |reader: &mut Reader<'a>| Iterated::<T, N>::skip_elements(reader, count);
        List::counted::<MEND>(count as u32, reader, skip)
    }

    fn write(list: &List<'a, T>, writer: &mut Writer<'_>) {
        writer.variable(N::VARIABLE, (list.len() as u64).checked_sub(1));
        list.iter().for_each(|element| T::write(&element, writer));
    }
}

/// One element `T`, N_ITER, and as many more.
pub struct FirstAndIterated<T>(PhantomData<T>);

same_layout!([T: Layout] FirstAndIterated<T> => (T, Iterated<T>));

impl<'a, T: Element<'a>> Form<'a, List<'a, T>> for FirstAndIterated<T> {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> List<'a, T> {
        List::uncounted::<MEND>(
            reader,
            #[cfg_attr(for_speed, inline(always))]
            |reader| Self::check(reader),
        )
    }

    #[inline]
    fn write(list: &List<'a, T>, writer: &mut Writer<'_>) {
        list.write(N_ITER::VARIABLE, 1, writer);
    }
}
