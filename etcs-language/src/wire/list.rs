//! Repeated groups of variables (7.3.3.6), read lazily.

use core::fmt;
use core::iter::FusedIterator;

use super::shape::has_no_condition;
use super::{Declared, Form, Reader, Writer, take};
use crate::Version;
use crate::schema::{Context, Item, Variable};
use crate::variables::N_ITER;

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
    context: Context,
    /// Two flags, and above them the number of elements. While N_ITER follows the first element,
    /// that number is not known, and the [`HEAD_BITS`] bits at `position` may stand in its place.
    state: u32,
}

/// The flag for a first element that N_ITER follows.
const COUNTER_FOLLOWS: u32 = 1;
/// The flag for arbitrary bits; see [`Form::read`].
const ARBITRARY: u32 = 2;
const FLAG_BITS: u32 = 2;
const HEAD_BITS: u32 = u32::BITS - FLAG_BITS;

/// Whether a view keeps the head of its first element, which mostly comes with the load of the
/// packet's header. With a qualifier in it the element needs a load of its own all the same.
const fn keeps_head(element: &Item) -> bool {
    has_no_condition(element)
}

impl<'a> View<'a> {
    const EMPTY: Self =
        Self { bytes: &[], position: 0, context: Context::new(Version::V2_0), state: 0 };

    #[cfg_attr(for_speed, inline(always))]
    fn new<const MEND: bool>(reader: &Reader<'a>, count_or_head: u32, flags: u32) -> Self {
        let state = count_or_head << FLAG_BITS | flags | if MEND { ARBITRARY } else { 0 };
        Self {
            bytes: reader.bytes,
            position: reader.position as u16,
            context: reader.context,
            state,
        }
    }
}

/// A [`View`] being walked. Its fields are widened so that each stays in a register of its own.
#[derive(Clone)]
struct Unread<'a> {
    bytes: &'a [u8],
    position: usize,
    /// The elements up to the end of the list or, with `counter_follows`, up to N_ITER.
    left: usize,
    counter_follows: bool,
    /// With `counter_follows`, what [`keeps_head`] has kept, in the high end.
    head: u32,
    context: Context,
    #[cfg(feature = "arbitrary")]
    mend: bool,
}

impl<'a> Unread<'a> {
    #[cfg_attr(for_speed, inline(always))]
    fn of(view: &View<'a>) -> Self {
        let counter_follows = view.state & COUNTER_FOLLOWS != 0;
        Self {
            bytes: view.bytes,
            position: usize::from(view.position),
            left: if counter_follows { 1 } else { (view.state >> FLAG_BITS) as usize },
            counter_follows,
            head: view.state,
            context: view.context,
            #[cfg(feature = "arbitrary")]
            mend: view.state & ARBITRARY != 0,
        }
    }

    /// Reads the next element, which must exist.
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool, T: Element<'a>>(&mut self) -> T {
        // Two calls, so that in each the compiler knows how many bits are loaded.
        if const { !MEND && keeps_head(&T::ITEM) } && self.counter_follows {
            let head = u64::from(self.head) << u32::BITS;
            return self.read_by::<MEND, T>(self.reader().preloaded(head, HEAD_BITS));
        }
        self.read_by::<MEND, T>(self.reader())
    }

    #[cfg_attr(for_speed, inline(always))]
    fn read_by<const MEND: bool, T: Element<'a>>(&mut self, mut reader: Reader<'a>) -> T {
        let element = T::read::<MEND>(&mut reader);
        self.follow::<MEND>(&mut reader);
        element
    }

    #[cfg_attr(for_speed, inline(always))]
    fn reader(&self) -> Reader<'a> {
        let mut reader = Reader::new(self.bytes, self.position, self.context.version);
        reader.context = self.context;
        reader
    }

    /// Moves to where `reader` has come by reading an element.
    #[cfg_attr(for_speed, inline(always))]
    fn follow<const MEND: bool>(&mut self, reader: &mut Reader<'a>) {
        self.left -= 1;
        if self.counter_follows {
            self.left = take::<MEND>(N_ITER::VARIABLE, reader) as usize;
            self.counter_follows = false;
        }
        self.position = reader.position;
    }

    #[cfg(feature = "arbitrary")]
    #[cold]
    #[inline(never)]
    fn mended<T: Element<'a>>(mut self) -> (T, Self) {
        (self.read::<true, T>(), self)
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
            Source::Bits(view) => view.state >> FLAG_BITS == 0 && view.state & COUNTER_FOLLOWS == 0,
        }
    }
}

impl<'a, T: Element<'a>> List<'a, T> {
    /// The elements, in the order of transmission.
    #[cfg_attr(for_speed, inline(always))]
    pub fn iter(&self) -> Elements<'a, T> {
        let (slice, view) = match &self.0 {
            Source::Slice(slice) => (*slice, &View::EMPTY),
            Source::Bits(view) => (&[][..], view),
        };
        Elements { slice, bits: Unread::of(view) }
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.iter().remaining()
    }

    /// The `count` elements that come next; `skip` moves past valid ones.
    #[cfg_attr(for_speed, inline(always))]
    pub(super) fn counted<const MEND: bool>(
        count: u32,
        reader: &mut Reader<'a>,
        skip: impl FnOnce(&mut Reader<'a>) -> bool,
    ) -> Self {
        Self::over::<MEND>(View::new::<MEND>(reader, count, 0), reader, skip)
    }

    /// The same for one element, N_ITER and as many more.
    #[cfg_attr(for_speed, inline(always))]
    pub(super) fn uncounted<const MEND: bool>(
        reader: &mut Reader<'a>,
        skip: impl FnOnce(&mut Reader<'a>) -> bool,
    ) -> Self {
        let head = if const { !MEND && keeps_head(&T::ITEM) } { reader.peek(HEAD_BITS) } else { 0 };
        let view = View::new::<MEND>(reader, (head >> (64 - HEAD_BITS)) as u32, COUNTER_FOLLOWS);
        Self::over::<MEND>(view, reader, skip)
    }

    /// Makes the list of `view`, and moves the reader past it.
    #[cfg_attr(for_speed, inline(always))]
    fn over<const MEND: bool>(
        view: View<'a>,
        reader: &mut Reader<'a>,
        skip: impl FnOnce(&mut Reader<'a>) -> bool,
    ) -> Self {
        if MEND {
            let mut elements = Unread::of(&view);
            while elements.left > 0 {
                elements.read::<MEND, T>();
            }
            reader.position = elements.position;
            reader.unload();
        } else {
            // Nothing is left of this where the list ends its packet.
            reader.validated = true;
            skip(reader);
        }
        Self(Source::Bits(view))
    }

    /// Appends `uncounted` elements, the counter of the others, and those.
    #[cfg_attr(for_speed, inline(always))]
    pub(super) fn write(
        &self,
        counter: &'static Variable,
        uncounted: usize,
        writer: &mut Writer<'_>,
    ) {
        let mut elements = self.iter();
        // A longer list has failed at its counter.
        for index in 0..uncounted + counter.all_ones() as usize + 1 {
            let element = elements.next();
            // Once the first element has been read, so has N_ITER.
            let left = usize::from(element.is_some()) + elements.size_hint().0;
            if index == uncounted {
                writer.variable(counter, Some(left as u64));
            } else if index + left < uncounted {
                // Without its uncounted element, the counter would have to be -1.
                writer.refuse_empty_list(counter);
            }
            let Some(element) = element else { return };
            T::write(&element, writer);
        }
    }
}

/// The iterator of a [`List`].
#[derive(Clone)]
pub struct Elements<'a, T> {
    slice: &'a [T],
    bits: Unread<'a>,
}

impl<'a, T: Element<'a>> Elements<'a, T> {
    /// How many are left. If N_ITER is still to come, that is read first.
    fn remaining(&self) -> usize {
        let mut rest = self.clone();
        let first = usize::from(rest.bits.counter_follows && rest.next().is_some());
        first + rest.slice.len() + rest.bits.left
    }
}

impl<'a, T: Element<'a>> Iterator for Elements<'a, T> {
    type Item = T;

    #[cfg_attr(for_speed, inline(always))]
    fn next(&mut self) -> Option<T> {
        if self.bits.left == 0 {
            return self.slice.split_off_first().copied();
        }
        #[cfg(feature = "arbitrary")]
        if self.bits.mend {
            let element;
            (element, self.bits) = self.bits.clone().mended();
            return Some(element);
        }
        Some(self.bits.read::<false, T>())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let known = self.slice.len() + self.bits.left;
        let uncounted = if self.bits.counter_follows { N_ITER::VARIABLE.all_ones() } else { 0 };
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
