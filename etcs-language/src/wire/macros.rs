//! The macros that turn declarations into types.
//!
//! | Macro | Declares |
//! |---|---|
//! | `variables!` | variables: clause, width, title and values |
//! | `enumerations!` | the values of a qualifier, as an enum |
//! | `choices!` | the same where a value is followed by variables of its own |
//! | `groups!` | a run of rows, as a struct: a packet, an element of a list, a message |
//!
//! [`super::tables`] has the two that list packets and messages. They hold no logic of their own
//! beyond "do this for each row"; that is in [`super::forms`].

/// The first argument if there is one, else the second.
macro_rules! or_else {
    ([$($given:tt)+] $($default:tt)*) => { $($given)+ };
    ([] $($default:tt)*) => { $($default)* };
}

/// The value of the first arm whose condition holds. The last arm is not tested, since the input
/// has been validated; so reading needs no error path.
macro_rules! first_match {
    (($condition:expr => $value:expr)) => { $value };
    (($condition:expr => $value:expr) $($rest:tt)+) => {
        if $condition { $value } else { $crate::wire::macros::first_match!($($rest)+) }
    };
}

/// Gives a type the traits of plain data. One that borrows cannot be deserialised without a heap.
macro_rules! data {
    ([] $item:item) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        $item
    };
    ([$lifetime:lifetime] $item:item) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize))]
        $item
    };
}

/// `NAME: "clause", width, "title", values;` for each variable. A second definition of a name
/// reads `TYPE as "NAME": …`.
macro_rules! variables {
    ($($name:ident $(as $text:literal)?: $clause:literal, $width:literal, $title:literal,
        $values:expr;)*) => {
        $(
            #[doc = concat!($title, ": ", $width, " bit (", $clause, ").")]
            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            pub enum $name {}

            impl $crate::wire::Declared for $name {
                const VARIABLE: &'static $crate::schema::Variable = &{
                    let $crate::schema::Values { domain, named, aliases } = $values;
                    $crate::schema::Variable {
                        name: $crate::wire::macros::or_else!([$($text)?] stringify!($name)),
                        aliases,
                        title: $title,
                        clause: $clause,
                        width: $width,
                        domain,
                        values: named,
                        valid_below: 0,
                    }
                    .with_bound()
                };
            }
        )*

        pub(super) const TABLE: &[&$crate::schema::Variable] =
            &[$(<$name as $crate::wire::Declared>::VARIABLE),*];
    };
}

/// The versions of a row: those named, or all.
macro_rules! versions {
    () => {
        $crate::version::ranges::ALL
    };
    ($versions:ident) => {
        $crate::version::ranges::$versions
    };
}

/// `Variant "meaning" = raw in VERSIONS | raw in VERSIONS else raw,` for each value.
///
/// Only the first `raw` is required. The one after `else` is what 6.6.3.4 sends in place of the
/// value to a version that lacks it.
macro_rules! enumerations {
    ($($(#[$attribute:meta])* pub enum $name:ident {
        $($variant:ident $meaning:literal = $($raw:literal $(in $versions:ident)?)|+
            $(else $instead:literal)?,)+
    })*) => {$(
        $crate::wire::macros::data! { []
            $(#[$attribute])*
            #[derive(Hash, PartialOrd, Ord)]
            pub enum $name { $(#[doc = $meaning] $variant,)+ }
        }

        impl $name {
            pub(crate) const VALUES: &'static [$crate::schema::NamedValue] = &[$($(
                $crate::schema::NamedValue::new(
                    $raw, $meaning, $crate::wire::macros::versions!($($versions)?)),
            )+)+];

            /// The value on the wire in `version`, if that version has one.
            #[inline]
            pub const fn raw(self, version: $crate::Version) -> Option<u8> {
                match self {$(
                    $(Self::$variant
                        if $crate::wire::macros::versions!($($versions)?).contains(version) =>
                            Some($raw),)+
                    Self::$variant => $crate::wire::macros::or_else!([$(Some($instead))?] None),
                )+}
            }

            /// The meaning of a value on the wire in `version`, unless it is spare.
            #[cfg_attr(for_speed, inline(always))]
            pub const fn from_raw(raw: u8, version: $crate::Version) -> Option<Self> {
                match raw {
                    $($($raw if $crate::wire::macros::versions!($($versions)?).contains(version) =>
                        Some(Self::$variant),)+)+
                    _ => None,
                }
            }

            /// The meaning of a value that is not spare. A table is quicker than two comparisons.
            #[cfg_attr(for_speed, inline(always))]
            fn from_valid(raw: u64, version: $crate::Version) -> Self {
                const SIZE: usize = $crate::wire::table_size($name::VALUES);
                #[allow(clippy::indexing_slicing, reason = "runs at compile time")]
                const TABLE: &[$name; SIZE] = &{
                    let (mut table, mut raw) = ([$name::search(0, $crate::Version::V2_0); SIZE], 0);
                    while raw < SIZE {
                        table[raw] = $name::search(raw as u64, $crate::Version::V2_0);
                        raw += 1;
                    }
                    table
                };
                match TABLE.get(raw as usize & SIZE.wrapping_sub(1)) {
                    Some(value) => *value,
                    None => Self::search(raw, version),
                }
            }

            #[cfg_attr(for_speed, inline(always))]
            const fn search(raw: u64, version: $crate::Version) -> Self {
                let [.., last] = [$(Self::$variant),+];
                match Self::from_raw(raw as u8, version) {
                    Some(value) => value,
                    None => last,
                }
            }
        }

        impl core::fmt::Display for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.pad(match self { $(Self::$variant => $meaning,)+ })
            }
        }

        $crate::wire::macros::enumeration_value!($name);
    )*};
}

/// Implements `Value` for an enumeration; Q_SCALE also sets the resolution of what follows it.
macro_rules! enumeration_value {
    (QScale) => {
        $crate::wire::macros::enumeration_value!(QScale,
            #[cfg_attr(for_speed, inline(always))]
            fn scale(self) -> Option<Self> { Some(self) }
        );
    };
    ($name:ident $(, $scale:item)?) => {
        impl $crate::wire::Value for $name {
            #[cfg_attr(for_speed, inline(always))]
            fn from_raw(
                raw: u64,
                _: &$crate::schema::Variable,
                context: $crate::schema::Context,
            ) -> Self {
                Self::from_valid(raw, context.version)
            }

            #[inline]
            fn to_raw(
                self,
                _: &$crate::schema::Variable,
                context: $crate::schema::Context,
            ) -> Option<u64> {
                self.raw(context.version).map(u64::from)
            }

            $($scale)?
        }

        #[cfg(feature = "arbitrary")]
        impl arbitrary::Arbitrary<'_> for $name {
            fn arbitrary(u: &mut arbitrary::Unstructured<'_>) -> arbitrary::Result<Self> {
                let (raw, version) = $crate::generate::named_value(Self::VALUES, u)?;
                Ok(Self::from_valid(raw, version))
            }
        }
    };
}

/// `Variant(name: Type = Form) "meaning" = raw in VERSIONS | raw in VERSIONS,` for each value of a
/// qualifier, where the part in brackets is what follows that value.
macro_rules! choices {
    ($($(#[$attribute:meta])* pub enum $name:ident $(<$lifetime:lifetime>)? {
        $($variant:ident $(($field:ident: $type:ty = $form:ty))? $meaning:literal =
            $($raw:literal $(in $versions:ident)?)|+,)+
    })*) => {$(
        $crate::wire::macros::data! { [$($lifetime)?]
            $(#[$attribute])*
            pub enum $name $(<$lifetime>)? {$(
                #[doc = concat!($meaning $(, ", with `", stringify!($field), "`")?)]
                $variant $(($type))?,
            )+}
        }

        impl $(<$lifetime>)? $name $(<$lifetime>)? {
            #[allow(dead_code, reason = "a qualifier may take its values from a plain enumeration")]
            pub(crate) const VALUES: &'static [$crate::schema::NamedValue] = &[$($(
                $crate::schema::NamedValue::new(
                    $raw, $meaning, $crate::wire::macros::versions!($($versions)?)),
            )+)+];
        }

        const _: () = {
            use $crate::wire::macros::{first_match, or_else, versions};
            use $crate::wire::{Form, Layout, Reader, Writer};

            impl<'a> $crate::wire::forms::Cases<'a> for $name $(<$lifetime>)? {
                const CASES: &'static [$crate::schema::Case] = &$crate::wire::macros::cases!(
                    [] $([$(<$form>::ITEM)?] $(($raw, versions!($($versions)?)))+;)+);

                #[cfg_attr(for_speed, inline(always))]
                fn width(version: $crate::Version) -> Option<u32> {
                    let [first, rest @ ..] = [$(<or_else!([$($form)?] ())>::width(version)),+];
                    if rest.iter().all(|width| *width == first) { first } else { None }
                }

                #[cfg_attr(for_speed, inline(always))]
                fn check(raw: u64, reader: &mut Reader<'_>) -> bool {
                    let version = reader.context.version;
                    first_match!($((
                        $(raw == $raw && versions!($($versions)?).contains(version))||+
                        => <or_else!([$($form)?] ())>::check(reader)
                    ))+)
                }

                #[cfg_attr(for_speed, inline(always))]
                fn read<const MEND: bool>(raw: u64, reader: &mut Reader<'a>) -> Self {
                    let version = reader.context.version;
                    first_match!($((
                        $(raw == $raw && versions!($($versions)?).contains(version))||+
                        => Self::$variant $((<$form as Form<'a, $type>>::read::<MEND>(reader)))?
                    ))+)
                }

                fn raw(&self, version: $crate::Version) -> Option<u64> {
                    match self {
                        $($(Self::$variant { .. } if versions!($($versions)?).contains(version) =>
                            Some($raw),)+)+
                        _ => None,
                    }
                }

                fn write(&self, writer: &mut Writer<'_>) {
                    match self {$(
                        Self::$variant $(($field))? => {
                            $(<$form as Form<'a, $type>>::write($field, writer);)?
                        }
                    )+}
                }
            }

            #[cfg(feature = "arbitrary")]
            impl<'a> arbitrary::Arbitrary<'a> for $name $(<$lifetime>)? {
                fn arbitrary(u: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
                    let (raw, version) = $crate::generate::named_value(Self::VALUES, u)?;
                    $crate::generate::from_bits(u, version, |reader| {
                        <Self as $crate::wire::forms::Cases<'a>>::read::<true>(raw, reader)
                    })
                }
            }
        };
    )*};
}

/// The array of `Case`s of a choice: the items of each variant, once for each of its raw values.
macro_rules! cases {
    ([] $($items:tt $(($raw:literal, $versions:expr))+;)+) => {
        [$($($crate::schema::Case { raw: $raw, versions: $versions, items: &$items },)+)+]
    };
}

/// The documentation of a row: a link to its variable, or its form.
macro_rules! row_documentation {
    () => { "" };
    (DirectionAndLength) => { "[`Q_DIR`]" };
    (Remainder) => { "Other data, up to the end." };
    ($variable:ident) => { concat!("[`", stringify!($variable), "`]") };
    ($($form:tt)+) => { concat!("`", stringify!($($form)+), "`") };
}

/// `field: Type = Form,` for each row of a table, in the order of transmission. A type that has
/// rows of its own needs no form.
macro_rules! groups {
    ($($(#[$attribute:meta])* pub struct $name:ident $(<$lifetime:lifetime>)? {
        $($(#[$row_attribute:meta])*
            $field:ident: $type:ty $(= $head:ident $(<$($argument:ty),*>)?)?,)*
    })*) => {$(
        $crate::wire::macros::data! { [$($lifetime)?]
            $(#[$attribute])*
            pub struct $name $(<$lifetime>)? {$(
                $(#[$row_attribute])*
                #[doc = ""]
                #[doc = $crate::wire::macros::row_documentation!($($head $(<$($argument),*>)?)?)]
                pub $field: $type,
            )*}
        }

        $crate::wire::macros::rows!($name $(<$lifetime>)? {
            $($field: $type =
                $crate::wire::macros::or_else!([$($head $(<$($argument),*>)?)?] $type),)*
        });
    )*};
}

/// Makes a struct the form of its own rows.
macro_rules! rows {
    ($name:ident $(<$lifetime:lifetime>)? { $($field:ident: $type:ty = $form:ty,)* }) => {
        impl $(<$lifetime>)? $crate::wire::Layout for $name $(<$lifetime>)? {
            const ITEM: $crate::schema::Item =
                $crate::schema::Item::Group(&[$(<$form as $crate::wire::Layout>::ITEM),*]);

            #[cfg_attr(for_speed, inline(always))]
            fn width(_version: $crate::Version) -> Option<u32> {
                Some(0 $(+ <$form as $crate::wire::Layout>::width(_version)?)*)
            }

            #[cfg_attr(for_speed, inline(always))]
            fn check(_reader: &mut $crate::wire::Reader<'_>) -> bool {
                true $(&& <$form as $crate::wire::Layout>::check(_reader))*
            }
        }

        impl<'a> $crate::wire::Form<'a, Self> for $name $(<$lifetime>)? {
            #[cfg_attr(for_speed, inline(always))]
            fn read<const MEND: bool>(_reader: &mut $crate::wire::Reader<'a>) -> Self {
                Self {
                    $($field: <$form as $crate::wire::Form<'a, $type>>::read::<MEND>(_reader),)*
                }
            }

            fn write(_value: &Self, _writer: &mut $crate::wire::Writer<'_>) {
                $(<$form as $crate::wire::Form<'a, $type>>::write(&_value.$field, _writer);)*
            }
        }

        #[cfg(feature = "arbitrary")]
        impl<'a> arbitrary::Arbitrary<'a> for $name $(<$lifetime>)? {
            fn arbitrary(u: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
                $crate::generate::in_any_version(u)
            }
        }
    };
}

pub(crate) use {
    cases, choices, data, enumeration_value, enumerations, first_match, groups, or_else,
    row_documentation, rows, variables, versions,
};
