//! The forms that rows are made of, besides variables and [lists](super::iterated).

use core::hint::select_unpredictable;
use core::marker::PhantomData;

use super::iterated::FirstAndIterated;
use super::list::Element;
use super::reader::LOADED_BITS;
use super::shape::most_bits_if_zeros_are_valid;
use super::{Declared, Form, Layout, Reader, Value, Writer, admits, take};
use crate::Version;
use crate::schema::{Case, Item, Spare, Variable};
use crate::values::{Distance, Profile, Versioned};
use crate::variables::{D_TRACKINIT, Q_TRACKINIT};
use crate::version::ranges::ALL;

// The versions at which a layout changes, as arguments of `ByVersion`.
pub const V2_0: u8 = Version::V2_0.raw();
pub const V2_2: u8 = Version::V2_2.raw();
pub const V2_3: u8 = Version::V2_3.raw();
pub const V3_0: u8 = Version::V3_0.raw();

// Raw values, as arguments of a form.
pub const ZERO: u64 = 0;
pub const ONE: u64 = 1;

/// Implements [`Layout`] for a form that has the same bits as another.
macro_rules! same_layout {
    ([$($generics:tt)*] $form:ty => $other:ty) => {
        impl<$($generics)*> $crate::wire::Layout for $form {
            const ITEM: $crate::schema::Item = <$other as $crate::wire::Layout>::ITEM;

            #[cfg_attr(for_speed, inline(always))]
            fn width(version: $crate::Version) -> Option<u32> {
                <$other as $crate::wire::Layout>::width(version)
            }

            #[cfg_attr(for_speed, inline(always))]
            fn check(reader: &mut $crate::wire::Reader<'_>) -> bool {
                <$other as $crate::wire::Layout>::check(reader)
            }
        }
    };
}
pub(crate) use same_layout;

/// No bits.
impl Layout for () {
    const ITEM: Item = Item::Group(&[]);

    #[cfg_attr(for_speed, inline(always))]
    fn width(_: Version) -> Option<u32> {
        Some(0)
    }

    #[cfg_attr(for_speed, inline(always))]
    fn check(_: &mut Reader<'_>) -> bool {
        true
    }
}

/// One layout after another.
impl<A: Layout, B: Layout> Layout for (A, B) {
    const ITEM: Item = Item::Group(&[A::ITEM, B::ITEM]);

    #[cfg_attr(for_speed, inline(always))]
    fn width(version: Version) -> Option<u32> {
        Some(A::width(version)? + B::width(version)?)
    }

    #[cfg_attr(for_speed, inline(always))]
    fn check(reader: &mut Reader<'_>) -> bool {
        A::check(reader) && B::check(reader)
    }
}

/// `F` if the one-bit qualifier `Q` is 1.
///
/// No predictor can foresee a qualifier. So where `F` has a fixed width, it is checked and read
/// whether it is there or not, and what follows is found without a branch.
pub struct If<Q, F>(PhantomData<(Q, F)>);

impl<Q: Declared, F: Layout> If<Q, F> {
    /// Reads the qualifier, and gives it to `step`, which is to move past `F` if it is 1. Where `F`
    /// has a fixed width, `step` gets a copy of the reader.
    #[cfg_attr(for_speed, inline(always))]
    fn select<'a, T>(reader: &mut Reader<'a>, step: impl FnOnce(&mut Reader<'a>, bool) -> T) -> T {
        let Some(width) = F::width(reader.context.version) else {
            let present = reader.take(1) == 1;
            let value = step(reader, present);
            reader.unload();
            return value;
        };
        reader.prepare(1 + width);
        let present = reader.take(1) == 1;
        let mut copy = *reader;
        reader.pass(select_unpredictable(present, width, 0), width);
        step(&mut copy, present)
    }
}

impl<Q: Declared, F: Layout> Layout for If<Q, F> {
    const ITEM: Item = Item::Choice {
        qualifier: Q::VARIABLE,
        cases: &[Case { raw: 1, versions: ALL, items: &[F::ITEM] }],
    };

    #[cfg_attr(for_speed, inline(always))]
    fn width(_: Version) -> Option<u32> {
        None
    }

    #[cfg_attr(for_speed, inline(always))]
    fn check(reader: &mut Reader<'_>) -> bool {
        if const { matches!(most_bits_if_zeros_are_valid(&[F::ITEM]), Some(..LOADED_BITS)) }
            && let Some(width) = F::width(reader.context.version)
        {
            return F::check(&mut reader.take_or_zeros(width));
        }
        let valid = reader.take(1) == 0 || F::check(reader);
        reader.unload();
        valid
    }
}

impl<'a, Q: Declared, T, F: Form<'a, T>> Form<'a, Option<T>> for If<Q, F> {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> Option<T> {
        let fixed = !MEND && F::width(reader.context.version).is_some();
        Self::select(
            reader,
            #[cfg_attr(for_speed, inline(always))]
            |reader, present| {
                let value = if fixed || present { Some(F::read::<MEND>(reader)) } else { None };
                select_unpredictable(present, value, None)
            },
        )
    }

    #[inline]
    fn write(value: &Option<T>, writer: &mut Writer<'_>) {
        writer.put(u64::from(value.is_some()), 1);
        if let Some(value) = value {
            F::write(value, writer);
        }
    }
}

/// An enum whose variants stand for the values of a qualifier and hold what follows it.
pub trait Cases<'a> {
    /// What follows each value.
    const CASES: &'static [Case];

    /// The width of what follows, if that is the same for all values.
    fn width(version: Version) -> Option<u32>;
    /// [`Layout::check`] of what follows `raw`.
    fn check(raw: u64, reader: &mut Reader<'_>) -> bool;
    /// [`Form::read`] of what follows `raw`.
    fn read<const MEND: bool>(raw: u64, reader: &mut Reader<'a>) -> Self;
    /// The value of the qualifier, if the version has one.
    fn raw(&self, version: Version) -> Option<u64>;
    /// [`Form::write`] of what follows the qualifier.
    fn write(&self, writer: &mut Writer<'_>);
}

/// Where each case is one variable, and it has the same six bits or fewer with its qualifier: that
/// width, and a bit for each valid value of the pair. Testing it needs no branch on the qualifier.
const fn valid_together(qualifier: &Variable, mut cases: &[Case]) -> Option<(u32, u64)> {
    let (mut width, mut valid) = (0, 0);
    while let [case, rest @ ..] = cases {
        let [Item::Variable(variable)] = case.items else { return None };
        let together = qualifier.width + variable.width;
        if together > 6 || (width != 0 && width != together) || !case.versions.is_all() {
            return None;
        }
        let spare = match variable.spare() {
            Spare::None => 0,
            Spare::Between(first, last) => (2 << last) - (1 << first),
            Spare::Irregular => return None,
        };
        valid |= ((2 << variable.all_ones()) - 1 - spare) << (case.raw << variable.width);
        (width, cases) = (together, rest);
    }
    Some((width, valid))
}

/// The qualifier `Q`, and the case of `C` that it selects.
pub struct Choice<Q, C>(PhantomData<(Q, C)>);

impl<'a, Q: Declared, C: Cases<'a>> Layout for Choice<Q, C> {
    const ITEM: Item = Item::Choice { qualifier: Q::VARIABLE, cases: C::CASES };

    #[cfg_attr(for_speed, inline(always))]
    fn width(version: Version) -> Option<u32> {
        Some(Q::VARIABLE.width + C::width(version)?)
    }

    #[cfg_attr(for_speed, inline(always))]
    fn check(reader: &mut Reader<'_>) -> bool {
        if let Some((width, valid)) = const { valid_together(Q::VARIABLE, C::CASES) } {
            let raw = reader.take(width);
            return reader.passes(valid >> raw & 1 == 1);
        }
        let raw = reader.take(Q::VARIABLE.width);
        reader.passes(admits::<Q>(raw, reader.context.version)) && C::check(raw, reader)
    }
}

impl<'a, Q: Declared, C: Cases<'a>> Form<'a, C> for Choice<Q, C> {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> C {
        let raw = take::<MEND>(Q::VARIABLE, reader);
        if const { !MEND && valid_together(Q::VARIABLE, C::CASES).is_some() } {
            // Reading every case costs less than a mispredicted branch on the qualifier.
            let start = *reader;
            let mut value = C::read::<MEND>(0, reader);
            for case in C::CASES {
                let other = C::read::<MEND>(case.raw, &mut { start });
                value = select_unpredictable(raw == case.raw, other, value);
            }
            return value;
        }
        C::read::<MEND>(raw, reader)
    }

    #[inline]
    fn write(value: &C, writer: &mut Writer<'_>) {
        match value.raw(writer.context.version) {
            None => writer.lacks(Some(Q::VARIABLE)),
            raw => writer.variable(Q::VARIABLE, raw),
        }
        value.write(writer);
    }
}

/// `Old` before version `SINCE`, `New` from it on.
pub struct ByVersion<const SINCE: u8, Old, New>(PhantomData<(Old, New)>);

impl<const SINCE: u8, Old: Layout, New: Layout> ByVersion<SINCE, Old, New> {
    /// Runs `step`, which is told whether the old layout applies.
    #[cfg_attr(for_speed, inline(always))]
    fn branch<'a, T>(reader: &mut Reader<'a>, step: impl FnOnce(&mut Reader<'a>, bool) -> T) -> T {
        let version = reader.context.version;
        let most = Old::width(version).zip(New::width(version)).map(|(old, new)| old.max(new));
        let left = reader.fork(most);
        let value = if version.raw() < SINCE {
            // Else the compiler works out the widths of both layouts ahead of every loop.
            core::hint::cold_path();
            step(reader, true)
        } else {
            step(reader, false)
        };
        reader.join(left);
        value
    }
}

impl<const SINCE: u8, Old: Layout, New: Layout> Layout for ByVersion<SINCE, Old, New> {
    const ITEM: Item = Item::ByVersion {
        since: Version::from_raw(SINCE),
        before: &[Old::ITEM],
        from: &[New::ITEM],
    };

    #[cfg_attr(for_speed, inline(always))]
    fn width(version: Version) -> Option<u32> {
        if version.raw() < SINCE { Old::width(version) } else { New::width(version) }
    }

    #[cfg_attr(for_speed, inline(always))]
    fn check(reader: &mut Reader<'_>) -> bool {
        Self::branch(
            reader,
            #[cfg_attr(for_speed, inline(always))]
            |reader, old| if old { Old::check(reader) } else { New::check(reader) },
        )
    }
}

impl<'a, const SINCE: u8, T, Old: Form<'a, T>, New: Form<'a, T>> Form<'a, T>
    for ByVersion<SINCE, Old, New>
{
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> T {
        Self::branch(
            reader,
            #[cfg_attr(for_speed, inline(always))]
            |reader, old| if old { Old::read::<MEND>(reader) } else { New::read::<MEND>(reader) },
        )
    }

    #[inline]
    fn write(value: &T, writer: &mut Writer<'_>) {
        if writer.context.version.raw() < SINCE {
            Old::write(value, writer);
        } else {
            New::write(value, writer);
        }
    }
}

/// The first variable of a layout, for an error about all of it.
const fn first_variable(mut item: &Item) -> Option<&'static Variable> {
    loop {
        item = match *item {
            Item::Variable(variable)
            | Item::Choice { qualifier: variable, .. }
            | Item::Repeat { counter: variable, .. } => return Some(variable),
            Item::Group([first, ..]) | Item::ByVersion { from: [first, ..], .. } => first,
            _ => return None,
        }
    }
}

/// Fails because the value for `L` belongs to another version.
fn not_in_version<L: Layout>(writer: &mut Writer<'_>) {
    writer.lacks(const { first_variable(&L::ITEM) });
}

/// `F` from version `SINCE` on, as an `Option` that is `None` before it.
pub type Since<const SINCE: u8, F> = ByVersion<SINCE, Absent<F>, Present<F>>;

/// No bits and `None`, where another version has `F`.
pub struct Absent<F>(PhantomData<F>);

same_layout!([F] Absent<F> => ());

impl<'a, T, F: Layout> Form<'a, Option<T>> for Absent<F> {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(_: &mut Reader<'a>) -> Option<T> {
        None
    }

    #[inline]
    fn write(value: &Option<T>, writer: &mut Writer<'_>) {
        if value.is_some() {
            not_in_version::<F>(writer);
        }
    }
}

/// Declares a form that is `F`, held in one variant of an enum whose others belong to other
/// versions.
macro_rules! in_variant {
    ($(#[$doc:meta])* $form:ident<$($other:ident)?>: $enum:ty, $variant:path) => {
        $(#[$doc])*
        pub struct $form<F>(PhantomData<F>);

        same_layout!([F: Layout] $form<F> => F);

        impl<'a, T, $($other,)? F: Form<'a, T>> Form<'a, $enum> for $form<F> {
            #[cfg_attr(for_speed, inline(always))]
            fn read<const MEND: bool>(reader: &mut Reader<'a>) -> $enum {
                $variant(F::read::<MEND>(reader))
            }

            #[inline]
            fn write(value: &$enum, writer: &mut Writer<'_>) {
                match value {
                    $variant(value) => F::write(value, writer),
                    _ => not_in_version::<F>(writer),
                }
            }
        }
    };
}

in_variant! {
    /// `F` as `Some`.
    Present<>: Option<T>, Some
}
in_variant! {
    /// `F` as [`Versioned::Version1`].
    InVersion1<New>: Versioned<T, New>, Versioned::Version1
}
in_variant! {
    /// `F` as [`Versioned::Current`].
    InCurrent<Old>: Versioned<Old, T>, Versioned::Current
}

/// `Old` in version 1 and `New` from version 2 on, each with a Rust type of its own.
pub type Changed<Old, New> = ByVersion<V2_0, InVersion1<Old>, InCurrent<New>>;

/// The variable `V` from version 2.0 on. Version 1 lacks it and means the value `RAW` (6.6.3).
pub type InVersion1Always<const RAW: u64, V> = ByVersion<V2_0, Implied<V, RAW>, V>;

/// No bits, and the meaning of value `RAW` of the variable `V`.
pub struct Implied<V, const RAW: u64>(PhantomData<V>);

same_layout!([V, const RAW: u64] Implied<V, RAW> => ());

impl<'a, V: Declared, T: Value, const RAW: u64> Form<'a, T> for Implied<V, RAW> {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> T {
        T::from_raw(RAW, V::VARIABLE, reader.context)
    }

    #[inline]
    fn write(value: &T, writer: &mut Writer<'_>) {
        if value.to_raw(V::VARIABLE, writer.context) != Some(RAW) {
            not_in_version::<V>(writer);
        }
    }
}

/// A packet of version 1.1 that is the version 2.0 packet `F` under another number (6.6.3.2.3
/// [17] to [19]). `Rows` has the same bits, with the names that chapter 6 gives them.
pub struct AsVersion2<F, Rows = F>(PhantomData<(F, Rows)>);

impl<F, Rows: Layout> Layout for AsVersion2<F, Rows> {
    const ITEM: Item = Item::Group(&[Item::AsVersion2, Rows::ITEM]);

    fn width(_: Version) -> Option<u32> {
        Rows::width(Version::V2_0)
    }

    #[cfg_attr(for_speed, inline(always))]
    fn check(reader: &mut Reader<'_>) -> bool {
        reader.context.version = Version::V2_0;
        Rows::check(reader)
    }
}

impl<'a, T, F: Form<'a, T>, Rows: Layout> Form<'a, T> for AsVersion2<F, Rows> {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> T {
        reader.context.version = Version::V2_0;
        F::read::<MEND>(reader)
    }

    #[inline]
    fn write(value: &T, writer: &mut Writer<'_>) {
        let version = core::mem::replace(&mut writer.context.version, Version::V2_0);
        F::write(value, writer);
        writer.context.version = version;
    }
}

/// Q_TRACKINIT, and then the distance `D` if it is 1, or a first element `T` and N_ITER more.
pub struct TrackInit<T, D = D_TRACKINIT>(PhantomData<(T, D)>);

impl<T: Layout, D: Layout> Layout for TrackInit<T, D> {
    const ITEM: Item = Item::Choice {
        qualifier: Q_TRACKINIT::VARIABLE,
        cases: &[
            Case { raw: 0, versions: ALL, items: &[FirstAndIterated::<T>::ITEM] },
            Case { raw: 1, versions: ALL, items: &[D::ITEM] },
        ],
    };

    fn width(_: Version) -> Option<u32> {
        None
    }

    #[cfg_attr(for_speed, inline(always))]
    fn check(reader: &mut Reader<'_>) -> bool {
        if reader.take(1) == 1 { D::check(reader) } else { FirstAndIterated::<T>::check(reader) }
    }
}

impl<'a, T: Element<'a>, D: Form<'a, Distance>> Form<'a, Profile<'a, T>> for TrackInit<T, D> {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> Profile<'a, T> {
        if reader.take(1) == 1 {
            Profile::InitialState(D::read::<MEND>(reader))
        } else {
            Profile::Elements(FirstAndIterated::<T>::read::<MEND>(reader))
        }
    }

    #[inline]
    fn write(value: &Profile<'a, T>, writer: &mut Writer<'_>) {
        writer.put(u64::from(matches!(value, Profile::InitialState(_))), 1);
        match value {
            Profile::InitialState(distance) => D::write(distance, writer),
            Profile::Elements(elements) => FirstAndIterated::<T>::write(elements, writer),
        }
    }
}
