//! Repeated groups of variables (7.3.3.6), read lazily.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::{Declared, Form, Layout, Reader, Writer, take};
use crate::schema::{Context, Item};
use crate::variables::N_ITER;
use crate::{ErrorKind, Version};

/// A type that a [`List`] can hold. Only this crate implements it.
pub trait Element<'a>: Form<'a, Self> + Copy + 'a {}

impl<'a, T: Form<'a, T> + Copy + 'a> Element<'a> for T {}

/// The elements of a repeated group: a view of validated bits, or of the caller's slice.
///
/// Where a packet has one element before N_ITER and more of the same shape after it, the list
/// holds them all.
///
/// ```
/// use etcs_language::List;
/// use etcs_language::to_train::Country;
///
/// let countries = List::new(&[Country { nid_c: 426 }, Country { nid_c: 427 }]);
/// assert_eq!(countries.iter().map(|country| country.nid_c).max(), Some(427));
/// ```
#[derive(Clone, Copy)]
pub struct List<'a, T>(Source<'a, T>);

#[derive(Clone, Copy)]
enum Source<'a, T> {
    Slice(&'a [T]),
    Bits(View<'a>),
}

/// Elements that are still bits.
#[derive(Clone, Copy)]
struct View<'a> {
    bytes: &'a [u8],
    position: u16,
    /// The elements up to the end of the list or, with `counter_follows`, up to N_ITER.
    left: u8,
    counter_follows: bool,
    context: Context,
    /// Whether the bits are arbitrary; see [`Form::read`].
    #[cfg(feature = "arbitrary")]
    mend: bool,
}

impl<'a> View<'a> {
    #[cfg_attr(for_speed, inline(always))]
    fn new<const MEND: bool>(reader: &Reader<'a>, left: u8, counter_follows: bool) -> Self {
        Self {
            bytes: reader.bytes,
            position: reader.position as u16,
            left,
            counter_follows,
            context: reader.context,
            #[cfg(feature = "arbitrary")]
            mend: MEND,
        }
    }
}

impl<'a, T> List<'a, T> {
    /// A list of the caller's elements, for encoding.
    pub const fn new(elements: &'a [T]) -> Self {
        Self(Source::Slice(elements))
    }

    /// Whether it has no element.
    pub fn is_empty(&self) -> bool {
        match &self.0 {
            Source::Slice(elements) => elements.is_empty(),
            Source::Bits(view) => view.left == 0,
        }
    }
}

impl<'a, T: Element<'a>> List<'a, T> {
    /// The elements, in the order of transmission.
    #[cfg_attr(for_speed, inline(always))]
    pub fn iter(&self) -> Elements<'a, T> {
        let (slice, view) = match self.0 {
            Source::Slice(slice) => {
                (slice, View::new::<false>(&Reader::new(&[], 0, Version::V2_0), 0, false))
            }
            Source::Bits(view) => (&[][..], view),
        };
        Elements {
            slice,
            bytes: view.bytes,
            position: usize::from(view.position),
            left: usize::from(view.left),
            counter_follows: view.counter_follows,
            context: view.context,
            #[cfg(feature = "arbitrary")]
            mend: view.mend,
        }
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        let mut elements = self.iter();
        let first = usize::from(elements.counter_follows && elements.next().is_some());
        first + elements.size_hint().0
    }

    /// Makes the list of `view`, and moves the reader past it.
    #[cfg_attr(for_speed, inline(always))]
    fn over<const MEND: bool>(
        view: View<'a>,
        reader: &mut Reader<'a>,
        skip: impl FnOnce(&mut Reader<'a>) -> bool,
    ) -> Self {
        let list = Self(Source::Bits(view));
        if MEND {
            let mut elements = list.iter();
            while elements.left > 0 {
                elements.read::<MEND>();
            }
            reader.position = elements.position;
            reader.unload();
        } else {
            // Nothing is left of this where the list ends its packet.
            reader.validated = true;
            skip(reader);
        }
        list
    }
}

/// The iterator of a [`List`].
#[derive(Clone)]
pub struct Elements<'a, T> {
    slice: &'a [T],
    // The fields of a view, widened so that each stays in a register of its own.
    bytes: &'a [u8],
    position: usize,
    left: usize,
    counter_follows: bool,
    context: Context,
    #[cfg(feature = "arbitrary")]
    mend: bool,
}

impl<'a, T: Element<'a>> Elements<'a, T> {
    /// Reads the next element from the bits, which must have one.
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(&mut self) -> T {
        let mut reader = Reader::new(self.bytes, self.position, self.context.version);
        reader.context = self.context;
        let element = T::read::<MEND>(&mut reader);
        self.left -= 1;
        if self.counter_follows {
            self.left = take::<MEND>(N_ITER::VARIABLE, &mut reader) as usize;
            self.counter_follows = false;
        }
        self.position = reader.position;
        element
    }

    #[cfg(feature = "arbitrary")]
    #[cold]
    #[inline(never)]
    fn mended(mut self) -> (T, Self) {
        (self.read::<true>(), self)
    }
}

impl<'a, T: Element<'a>> Iterator for Elements<'a, T> {
    type Item = T;

    #[cfg_attr(for_speed, inline(always))]
    fn next(&mut self) -> Option<T> {
        if self.left == 0 {
            return self.slice.split_off_first().copied();
        }
        #[cfg(feature = "arbitrary")]
        if self.mend {
            let element;
            (element, *self) = self.clone().mended();
            return Some(element);
        }
        Some(self.read::<false>())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let known = self.slice.len() + self.left;
        let uncounted = if self.counter_follows { N_ITER::VARIABLE.all_ones() } else { 0 };
        (known, Some(known + uncounted as usize))
    }
}

impl<'a, T: Element<'a>> FusedIterator for Elements<'a, T> {}

impl<'a, T: Element<'a>> IntoIterator for List<'a, T> {
    type Item = T;
    type IntoIter = Elements<'a, T>;

    #[cfg_attr(for_speed, inline(always))]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T: Element<'a>> IntoIterator for &List<'a, T> {
    type Item = T;
    type IntoIter = Elements<'a, T>;

    #[cfg_attr(for_speed, inline(always))]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T> Default for List<'_, T> {
    fn default() -> Self {
        Self::new(&[])
    }
}

impl<'a, T> From<&'a [T]> for List<'a, T> {
    fn from(elements: &'a [T]) -> Self {
        Self::new(elements)
    }
}

impl<'a, T, const N: usize> From<&'a [T; N]> for List<'a, T> {
    fn from(elements: &'a [T; N]) -> Self {
        Self::new(elements)
    }
}

impl<'a, T: Element<'a> + PartialEq> PartialEq for List<'a, T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}

impl<'a, T: Element<'a> + Eq> Eq for List<'a, T> {}

impl<'a, T: Element<'a> + fmt::Debug> fmt::Debug for List<'a, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

/// The counter `N`, and as many elements `T`.
pub struct Iterated<T, N = N_ITER>(PhantomData<(T, N)>);

impl<T: Layout, N: Declared> Iterated<T, N> {
    #[cfg_attr(for_speed, inline(always))]
    fn check_elements(reader: &mut Reader<'_>, count: u64) -> bool {
        for _ in 0..count {
            reader.unload();
            if !T::check(reader) {
                return false;
            }
        }
        reader.unload();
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

    /// Appends the counter and the elements.
    pub fn write_all<'a>(elements: impl Iterator<Item = T> + Clone, writer: &mut Writer<'_>)
    where
        T: Element<'a>,
    {
        let too_many = N::VARIABLE.all_ones() as usize + 1;
        writer.variable(N::VARIABLE, Some(elements.clone().take(too_many).count() as u64));
        elements.take(too_many).for_each(|element| T::write(&element, writer));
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
        Self::check_elements(reader, count)
    }
}

impl<'a, T: Element<'a>, N: Declared> Form<'a, List<'a, T>> for Iterated<T, N> {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> List<'a, T> {
        let count = take::<MEND>(N::VARIABLE, reader);

        List::over::<MEND>(
            View::new::<MEND>(reader, count as u8, false),
            reader,
            #[cfg_attr(for_speed, inline(always))]
            |reader| Self::skip_elements(reader, count),
        )
    }

    fn write(list: &List<'a, T>, writer: &mut Writer<'_>) {
        Self::write_all(list.iter(), writer);
    }
}

/// One element `T`, N_ITER, and as many more.
pub struct FirstAndIterated<T>(PhantomData<T>);

super::forms::same_layout!([T: Layout] FirstAndIterated<T> => (T, Iterated<T>));

impl<'a, T: Element<'a>> Form<'a, List<'a, T>> for FirstAndIterated<T> {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> List<'a, T> {
        let view = View::new::<MEND>(reader, 1, true);
        List::over::<MEND>(
            view,
            reader,
            #[cfg_attr(for_speed, inline(always))]
            |reader| Self::check(reader),
        )
    }

    fn write(list: &List<'a, T>, writer: &mut Writer<'_>) {
        let mut elements = list.iter();
        match elements.next() {
            Some(first) => T::write(&first, writer),
            // N_ITER would have to be -1.
            None => writer.fail(ErrorKind::OutOfRange, Some(N_ITER::VARIABLE)),
        }
        Iterated::<T>::write_all(elements, writer);
    }
}
