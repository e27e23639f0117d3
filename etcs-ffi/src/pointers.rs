//! The caller's pointers as references. This is all that `unsafe` does in the crate.
//!
//! Each function here checks what can be checked, and relies on the crate's contract for the rest.
//! `name` is the argument or member, for the fault.

use core::ffi::{CStr, c_char};
use core::mem::MaybeUninit;
use core::slice;

use crate::fault::*;

/// A structure that begins with its size as a `u32`, and may grow at its end.
///
/// # Safety
///
/// It is `repr(C)`, and holds only integers and raw pointers, so that any bytes are a value.
pub(crate) unsafe trait Growing: Default {
    /// Its size in the first release. No header has had a shorter one.
    const LEAST: usize;
}

/// Declares a structure as [`Growing`], with the member that it first ended with.
macro_rules! growing {
    ($type:ident up to $last:ident: $kind:ty) => {
        // SAFETY: the test `structures_hold_only_integers_and_pointers` reads the declaration.
        unsafe impl $crate::pointers::Growing for $type {
            const LEAST: usize = core::mem::offset_of!($type, $last) + size_of::<$kind>();
        }
        const _: fn($type) -> (u32, $kind) = |it| (it.size, it.$last);
        const _: () = assert!(core::mem::offset_of!($type, size) == 0);
    };
}
pub(crate) use growing;

type Bytes = [MaybeUninit<u8>];

fn check<T>(pointer: *const T, count: usize, name: &'static str) -> Outcome {
    require(!pointer.is_null(), ETCS_ERROR_NULL, name)?;
    require(pointer.is_aligned(), ETCS_ERROR_ALIGNMENT, name)?;
    let bytes = count.checked_mul(size_of::<T>());
    require(bytes.is_some_and(|bytes| bytes <= isize::MAX as usize), ETCS_ERROR_RANGE, name)
}

/// `count` items to read.
pub(crate) unsafe fn items<'a, T>(
    first: *const T,
    count: usize,
    name: &'static str,
) -> Outcome<&'a [T]> {
    if count == 0 {
        return Ok(&[]);
    }
    check(first, count, name)?;
    // SAFETY: the contract.
    Ok(unsafe { slice::from_raw_parts(first, count) })
}

/// Room for one value, which may hold anything so far.
pub(crate) unsafe fn place<'a, T>(
    place: *mut T,
    name: &'static str,
) -> Outcome<&'a mut MaybeUninit<T>> {
    check(place, 1, name)?;
    // SAFETY: the contract.
    Ok(unsafe { &mut *place.cast() })
}

/// A text that ends with a zero byte.
pub(crate) unsafe fn text<'a>(text: *const c_char, name: &'static str) -> Outcome<&'a str> {
    check(text, 1, name)?;
    // SAFETY: the contract.
    unsafe { CStr::from_ptr(text) }.to_str().map_err(|_| Refusal::new(ETCS_ERROR_TEXT, name))
}

/// Room for bytes, and for their number.
pub(crate) struct Buffer<'a> {
    room: &'a mut Bytes,
    length: &'a mut MaybeUninit<usize>,
}

impl Buffer<'_> {
    pub(crate) unsafe fn at(buffer: *mut u8, capacity: usize, length: *mut usize) -> Outcome<Self> {
        check(buffer, capacity, "buffer")?;
        // SAFETY: the contract.
        let (room, length) = unsafe {
            (slice::from_raw_parts_mut(buffer.cast(), capacity), place(length, "length")?)
        };
        Ok(Self { room, length })
    }

    /// Writes all of `bytes`, or nothing.
    pub(crate) fn fill(self, bytes: &[u8]) -> Outcome {
        require(bytes.len() <= self.room.len(), ETCS_ERROR_TOO_SMALL, "buffer")?;
        self.room.iter_mut().zip(bytes).for_each(|(to, from)| *to = MaybeUninit::new(*from));
        self.length.write(bytes.len());
        Ok(())
    }
}

/// The size that a structure states.
unsafe fn stated_size<T: Growing>(structure: *const T, name: &'static str) -> Outcome<usize> {
    /// No structure will grow by more, so beyond this it is a `size` that was never set.
    const GROWTH: usize = 1024;
    check(structure, 1, name)?;
    // SAFETY: the contract; the size comes first.
    let size = *unsafe { &*structure.cast::<u32>() } as usize;
    require((T::LEAST..=size_of::<T>() + GROWTH).contains(&size), ETCS_ERROR_SIZE, name)
        .map(|()| size)
}

fn bytes_of<T: Growing>(value: &mut T) -> &mut Bytes {
    // SAFETY: any bytes are a value, and only the caller's own are put there.
    unsafe { slice::from_raw_parts_mut(core::ptr::from_mut(value).cast(), size_of::<T>()) }
}

/// Copies as many bytes as both have.
fn copy(from: &Bytes, to: &mut Bytes) {
    let count = from.len().min(to.len());
    if let (Some(from), Some(to)) = (from.get(..count), to.get_mut(..count)) {
        to.copy_from_slice(from);
    }
}

/// A copy of the caller's structure. Members that an older caller lacks are zero. Those that only a
/// newer caller has must be zero, since it would rely on something that this library does not do.
pub(crate) unsafe fn read<T: Growing>(structure: *const T, name: &'static str) -> Outcome<T> {
    let mut value = T::default();
    // SAFETY: the contract.
    unsafe { read_into(structure, name, &mut value) }.map(|()| value)
}

/// The same into `value`, which is all zero, for a structure that is too large to move.
pub(crate) unsafe fn read_into<T: Growing>(
    structure: *const T,
    name: &'static str,
    value: &mut T,
) -> Outcome {
    // SAFETY: the contract. No structure has padding, so what lies beyond ours is initialised.
    let (known, beyond) = unsafe {
        let size = stated_size(structure, name)?;
        let known = size.min(size_of::<T>());
        let beyond = items(structure.cast::<u8>().wrapping_add(known), size - known, name)?;
        (items(structure.cast(), known, name)?, beyond)
    };
    require(beyond.iter().all(|&byte| byte == 0), ETCS_ERROR_UNKNOWN_MEMBER, name)?;
    copy(known, bytes_of(value));
    Ok(())
}

/// A structure of the caller's to fill: what both sides know of it, but for its size. So a `size`
/// that is too large lets nothing behind the structure be written.
pub(crate) struct Out<'a, T>(&'a mut Bytes, core::marker::PhantomData<T>);

impl<T: Growing> Out<'_, T> {
    const SIZE_MEMBER: usize = size_of::<u32>();

    pub(crate) unsafe fn at(structure: *mut T, name: &'static str) -> Outcome<Self> {
        // SAFETY: the contract.
        let bytes: &mut Bytes = unsafe {
            let known = stated_size(structure, name)?.min(size_of::<T>());
            slice::from_raw_parts_mut(structure.cast(), known)
        };
        Ok(Self(bytes.get_mut(Self::SIZE_MEMBER..).unwrap_or_default(), Default::default()))
    }

    pub(crate) fn fill(self, mut value: T) {
        copy(bytes_of(&mut value).get(Self::SIZE_MEMBER..).unwrap_or_default(), self.0);
    }
}

/// Storage of the caller's, in which the library keeps a value that C cannot see.
pub(crate) trait Storage: Sized {
    type Value;
    /// What tells storage that holds a value from any other memory.
    const MARK: u64;
    const NAME: &'static str;
}

#[repr(C)]
struct Marked<T> {
    mark: u64,
    value: T,
}

/// Makes a value in `storage`, whatever that has held.
pub(crate) unsafe fn make<S: Storage>(
    storage: *mut S,
    size: usize,
    write: impl FnOnce(&mut MaybeUninit<S::Value>) -> &mut S::Value,
) -> Outcome {
    const {
        assert!(size_of::<Marked<S::Value>>() <= size_of::<S>());
        assert!(align_of::<Marked<S::Value>>() <= align_of::<S>());
    }
    check(storage, 1, S::NAME)?;
    require(size >= size_of::<S>(), ETCS_ERROR_TOO_SMALL, S::NAME)?;
    let marked = storage.cast::<Marked<S::Value>>();
    // SAFETY: the contract, and the assertions.
    let (mark, value) =
        unsafe { (place(&raw mut (*marked).mark, "")?, place(&raw mut (*marked).value, "")?) };
    write(value);
    mark.write(S::MARK);
    Ok(())
}

unsafe fn marked<S: Storage>(storage: *const S) -> Outcome<*const Marked<S::Value>> {
    check(storage, 1, S::NAME)?;
    // SAFETY: the contract; the mark comes first.
    let mark = unsafe { &*storage.cast::<u64>() };
    require(*mark == S::MARK, ETCS_ERROR_NOT_MADE, S::NAME).map(|()| storage.cast())
}

/// The value that [`make`] has left in `storage`.
pub(crate) unsafe fn made<'a, S: Storage>(storage: *const S) -> Outcome<&'a S::Value> {
    // SAFETY: the contract; only `make` writes the mark.
    Ok(unsafe { &(*marked(storage)?).value })
}

/// The same, to change.
pub(crate) unsafe fn made_mut<'a, S: Storage>(storage: *mut S) -> Outcome<&'a mut S::Value> {
    // SAFETY: the contract; only `make` writes the mark.
    Ok(unsafe { &mut (*marked(storage)?.cast_mut()).value })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A structure of a later library, which had two members at first.
    #[repr(C)]
    #[derive(Debug, Default, PartialEq)]
    struct Grown {
        size: u32,
        first: u32,
        added: u32,
    }
    growing!(Grown up to first: u32);

    #[test]
    fn a_member_that_an_older_caller_lacks_is_read_as_zero() {
        let memory = [8_u32, 5, 77];
        // SAFETY: there are more than 8 bytes.
        let value = unsafe { read(memory.as_ptr().cast::<Grown>(), "") };
        assert_eq!(value, Ok(Grown { size: 8, first: 5, added: 0 }));
    }

    #[test]
    fn an_older_caller_is_given_only_the_members_that_it_has() {
        let mut memory = [8_u32, 0, 77];
        // SAFETY: there are more than 8 bytes.
        let out = unsafe { Out::at(memory.as_mut_ptr().cast::<Grown>(), "") };
        out.unwrap().fill(Grown { size: 0, first: 5, added: 6 });
        assert_eq!(memory, [8, 5, 77]);
    }
}
