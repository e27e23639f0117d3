//! Collections with no heap. The public ones hide the containers that the kernel is built on.

use core::cell::Cell;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::num::NonZeroU8;
use core::ops::{Deref, DerefMut};

use heapless::LenType;
use heapless::vec::{VecInner, VecStorage};

/// A list of at most `N` elements, with no heap. It is read as a slice.
///
/// Later releases may raise the `N` of a field, so let the compiler infer it.
///
/// ```
/// let mut config = etcs_kernel::Config::default();
/// config.levels.national_systems = [6, 9].into();
/// config.levels.national_systems.push(20)?;
/// assert_eq!(config.levels.national_systems[..], [6, 9, 20]);
/// # Ok::<(), etcs_kernel::CapacityError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Bounded<T, const N: usize>(pub(crate) heapless::Vec<T, N>);

impl<T, const N: usize> Bounded<T, N> {
    /// An empty list.
    pub const fn new() -> Self {
        Self(heapless::Vec::new())
    }

    /// Appends an element.
    ///
    /// # Errors
    ///
    /// The list is full.
    pub fn push(&mut self, element: T) -> Result<(), CapacityError> {
        self.0.push(element).map_err(|_| CapacityError { most: N })
    }

    /// Keeps only the first `length` elements.
    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }
}

impl<T, const N: usize> Default for Bounded<T, N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, const N: usize> Deref for Bounded<T, N> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T, const N: usize> DerefMut for Bounded<T, N> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

/// An array that is too long does not compile.
impl<T, const N: usize, const M: usize> From<[T; M]> for Bounded<T, N> {
    fn from(elements: [T; M]) -> Self {
        Self(heapless::Vec::from_array(elements))
    }
}

impl<T: Clone, const N: usize> TryFrom<&[T]> for Bounded<T, N> {
    type Error = CapacityError;

    fn try_from(elements: &[T]) -> Result<Self, CapacityError> {
        heapless::Vec::from_slice(elements).map(Self).map_err(|_| CapacityError { most: N })
    }
}

impl<'a, T, const N: usize> IntoIterator for &'a Bounded<T, N> {
    type Item = &'a T;
    type IntoIter = core::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: fmt::Debug, const N: usize> fmt::Debug for Bounded<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// More elements than a [`Bounded`] list holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CapacityError {
    /// How many it holds.
    pub most: usize,
}

impl fmt::Display for CapacityError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "there is room for only {} elements", self.most)
    }
}

impl core::error::Error for CapacityError {}

/// A list of at most `N` elements that is `Copy`, as the public types that hold one are. No vector
/// of `heapless` is.
#[derive(Clone, Copy)]
pub(crate) struct Few<T, const N: usize>(Option<(NonZeroU8, [T; N])>);

impl<T, const N: usize> Few<T, N> {
    pub(crate) const NONE: Self = Self(None);

    pub(crate) fn push(&mut self, element: T) -> Result<(), CapacityError>
    where
        T: Copy,
    {
        let (index, full) = (self.len(), CapacityError { most: N });
        let longer = u8::try_from(index + 1).ok().and_then(NonZeroU8::new);
        let longer = longer.filter(|_| index < N).ok_or(full)?;
        // The first element fills the places of the later ones too.
        let (length, elements) = self.0.get_or_insert((longer, [element; N]));
        *elements.get_mut(index).ok_or(full)? = element;
        *length = longer;
        Ok(())
    }
}

impl<T, const N: usize> Deref for Few<T, N> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        let Some((length, elements)) = &self.0 else { return &[] };
        elements.get(..length.get().into()).unwrap_or(elements)
    }
}

impl<T: PartialEq, const N: usize> PartialEq for Few<T, N> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: Eq, const N: usize> Eq for Few<T, N> {}

impl<T: Hash, const N: usize> Hash for Few<T, N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // The slice has all of the one field but its unused places.
        let Self(_) = self;
        (**self).hash(state);
    }
}

impl<T: fmt::Debug, const N: usize> fmt::Debug for Few<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}

#[cfg(feature = "serde")]
impl<T: serde::Serialize, const N: usize> serde::Serialize for Few<T, N> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (**self).serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de, T: serde::Deserialize<'de> + Copy, const N: usize> serde::Deserialize<'de> for Few<T, N> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut few = Self::NONE;
        for element in heapless::Vec::<T, N>::deserialize(deserializer)? {
            few.push(element).map_err(serde::de::Error::custom)?;
        }
        Ok(few)
    }
}

/// Some of the values of an enum. It is serialised as a list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Set<T: 'static> {
    all: &'static [T],
    /// A bit for each of `all`, from the lowest.
    members: u64,
}

impl<T: Copy + PartialEq> Set<T> {
    /// How many values the enum may have.
    pub(crate) const MOST: usize = u64::BITS as usize;

    pub(crate) fn of(all: &'static [T], is_member: impl Fn(T) -> bool) -> Self {
        let add = |members: u64, &value| members << 1 | u64::from(is_member(value));
        Self { all, members: all.iter().rev().fold(0, add) }
    }

    /// Whether `value` is in the set.
    pub fn contains(&self, value: &T) -> bool {
        self.iter().any(|member| member == *value)
    }

    /// Whether nothing is in the set.
    pub const fn is_empty(&self) -> bool {
        self.members == 0
    }

    /// The members, in the order in which the enum declares them.
    pub fn iter(&self) -> impl Iterator<Item = T> + Clone + use<T> {
        let members = self.members;
        let numbered = self.all.iter().zip(0..u64::BITS);
        numbered.filter(move |(_, bit)| members >> bit & 1 == 1).map(|(&value, _)| value)
    }
}

impl<T: Copy + PartialEq + fmt::Debug> fmt::Debug for Set<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

#[cfg(feature = "serde")]
impl<T: Copy + PartialEq + serde::Serialize> serde::Serialize for Set<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize_list(self.members.count_ones() as usize, self.iter(), serializer)
    }
}

/// Writes a list with its length first, which binary formats need.
#[cfg(feature = "serde")]
pub(crate) fn serialize_list<S: serde::Serializer>(
    length: usize,
    mut elements: impl Iterator<Item: serde::Serialize>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    use serde::ser::SerializeSeq;
    let mut list = serializer.serialize_seq(Some(length))?;
    elements.try_for_each(|element| list.serialize_element(&element))?;
    list.end()
}

/// A set of the numbers below 64 × `WORDS`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Bits<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Bits<WORDS> {
    pub(crate) const NONE: Self = Self([0; WORDS]);
    pub(crate) const ALL: Self = Self([u64::MAX; WORDS]);

    pub(crate) fn set(&mut self, number: usize, member: bool) {
        if let Some(word) = self.0.get_mut(number / 64) {
            *word = *word & !(1 << (number % 64)) | u64::from(member) << (number % 64);
        }
    }

    pub(crate) fn contains(&self, number: usize) -> bool {
        self.0.get(number / 64).is_some_and(|word| word >> (number % 64) & 1 == 1)
    }

    pub(crate) fn remove(&mut self, others: &Self) {
        self.0.iter_mut().zip(others.0).for_each(|(word, other)| *word &= !other);
    }
}

impl<const WORDS: usize> Default for Bits<WORDS> {
    fn default() -> Self {
        Self::NONE
    }
}

/// What the kernel needs of a vector, with no path to a panic.
pub(crate) trait VecExt<T> {
    /// Takes out the element at `index`, if there is one.
    fn take_at(&mut self, index: usize) -> Option<T>;

    /// Puts `element` at `index`, or last if that is past the end. A full vector gives it back.
    fn put_at(&mut self, index: usize, element: T) -> Result<(), T>
    where
        T: Copy;
}

impl<T, L: LenType, S: VecStorage<T> + ?Sized> VecExt<T> for VecInner<T, L, S> {
    fn take_at(&mut self, index: usize) -> Option<T> {
        let (mut taken, later) = self.get_mut(index..)?.split_first_mut()?;
        for next in later {
            core::mem::swap(taken, next);
            taken = next;
        }
        self.pop()
    }

    fn put_at(&mut self, index: usize, element: T) -> Result<(), T>
    where
        T: Copy,
    {
        self.push(element)?;
        let later = Cell::from_mut(self.get_mut(index..).unwrap_or_default()).as_slice_of_cells();
        later.array_windows().rev().for_each(|[from, to]| to.set(from.get()));
        later.iter().take(1).for_each(|first| first.set(element));
        Ok(())
    }
}

/// `Default` for a struct of large stores: as derived, but always inlined. Left as a call, it would
/// be built on the stack and copied, which [`Kernel::new_in`](crate::Kernel::new_in) is to avoid.
macro_rules! default_in_place {
    ($name:ident $(<const $size:ident>)?: $($field:ident),+) => {
        impl $(<const $size: usize>)? Default for $name $(<$size>)? {
            #[inline(always)]
            fn default() -> Self {
                Self { $($field: Default::default()),+ }
            }
        }
    };
}
pub(crate) use default_in_place;

/// What is made of the elements of a list in a packet: a first one, and the 31 that N_ITER can add.
pub(crate) type Elements<T> = heapless::Vec<T, 32>;

/// A vector of as many of `elements` as fit.
pub(crate) fn fitting<T, L: LenType, const N: usize>(
    elements: impl IntoIterator<Item = T>,
) -> heapless::Vec<T, N, L> {
    let mut vector = heapless::Vec::new();
    for element in elements {
        if vector.push(element).is_err() {
            break;
        }
    }
    vector
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_list_refuses_more_and_keeps_what_it_has() {
        let mut list = Bounded::<u8, 2>::from([1]);
        assert_eq!((list.push(2), list.push(3)), (Ok(()), Err(CapacityError { most: 2 })));
        assert_eq!(list[..], [1, 2]);
        assert_eq!(Bounded::try_from(&[1, 2][..]), Ok(list));
        assert_eq!(Bounded::<u8, 2>::try_from(&[1, 2, 3][..]), Err(CapacityError { most: 2 }));
    }

    #[test]
    fn a_vector_keeps_its_order_and_refuses_what_does_not_fit() {
        let mut vector: heapless::Vec<u8, 4> = fitting(1..=9);
        assert_eq!((vector.put_at(0, 5), vector.take_at(4)), (Err(5), None));
        assert_eq!((vector.take_at(1), vector.take_at(2)), (Some(2), Some(4)));
        assert_eq!((vector.put_at(1, 7), vector.put_at(9, 8)), (Ok(()), Ok(())));
        assert_eq!(vector, [1, 7, 3, 8]);
    }

    #[test]
    fn a_list_that_is_copy_holds_what_was_pushed_and_no_more() {
        let mut few = Few::<u8, 2>::NONE;
        assert!(few.is_empty());
        assert_eq!((few.push(1), &*few), (Ok(()), &[1][..]));
        assert_eq!((few.push(2), few.push(3)), (Ok(()), Err(CapacityError { most: 2 })));
        assert_eq!(*few, [1, 2]);
    }

    #[test]
    fn a_set_gives_its_members_in_order() {
        let set = Set::of(&[3, 4, 5, 6, 7], |value| value != 4 && value != 7);
        assert!(set.iter().eq([3, 5, 6]));
        assert!(set.contains(&6) && !set.contains(&7) && !set.is_empty());
        assert!(Set::of(&[3, 4], |_| false).is_empty());
    }
}
