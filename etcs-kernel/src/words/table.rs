//! Writes a table of the standard in code as it is laid out on the page.

use core::fmt;
use core::ops::Index;

use crate::{Level, Mode};

/// A row with a cell for each mode, in the column order of chapter 4.
pub(crate) struct ByMode<T>(pub(crate) [T; 17]);

impl<T> Index<Mode> for ByMode<T> {
    type Output = T;

    fn index(&self, mode: Mode) -> &T {
        let [np, sb, ps, sh, fs, ls, sr, os, sl, nl, un, tr, pt, sf, is, sn, rv] = &self.0;
        match mode {
            Mode::NoPower => np,
            Mode::StandBy => sb,
            Mode::PassiveShunting => ps,
            Mode::Shunting => sh,
            Mode::FullSupervision => fs,
            Mode::LimitedSupervision => ls,
            Mode::StaffResponsible => sr,
            Mode::OnSight => os,
            Mode::Sleeping => sl,
            Mode::NonLeading => nl,
            Mode::Unfitted => un,
            Mode::Trip => tr,
            Mode::PostTrip => pt,
            Mode::SystemFailure => sf,
            Mode::Isolation => is,
            Mode::NationalSystem => sn,
            Mode::Reversing => rv,
        }
    }
}

/// A row with a cell for each level, in the column order of 4.8.3.
pub(crate) struct ByLevel<T>(pub(crate) [T; 5]);

impl<T> Index<Level> for ByLevel<T> {
    type Output = T;

    fn index(&self, level: Level) -> &T {
        let [zero, ntc, one, two, three] = &self.0;
        match level {
            Level::Zero => zero,
            Level::Ntc(_) => ntc,
            Level::One => one,
            Level::Two => two,
            Level::Three => three,
        }
    }
}

/// The rows of a table that a baseline has otherwise than v3.3.0.
pub(crate) struct Amendments<Row: 'static, Cell: 'static>(
    pub(crate) &'static [(Row, ByMode<Cell>)],
);

impl<Row: PartialEq, Cell> Amendments<Row, Cell> {
    pub(crate) const NONE: Self = Self(&[]);

    /// The cells of `row`, which are `original` unless it is amended.
    pub(crate) fn row(&self, row: Row, original: &'static ByMode<Cell>) -> &'static ByMode<Cell> {
        self.0.iter().find(|(amended, _)| *amended == row).map_or(original, |(_, cells)| cells)
    }
}

impl<Row: fmt::Debug, Cell> fmt::Debug for Amendments<Row, Cell> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.0.iter().map(|(row, _)| row)).finish()
    }
}

/// Writes [`Amendments`] as [`table`] writes rows.
macro_rules! amendments {
    ($name:ident by $read:ident; $($row:ident [$($token:tt)*])*) => {
        $crate::words::Amendments(&[$(($name::$row, $crate::words::ByMode([$($read!($token)),*]))),*])
    };
}

/// Declares an enum with a variant for each row, `ALL` of them in order, and a method that gives a
/// row's cells. The macro named after `by` turns a cell's token into its value.
macro_rules! table {
    (
        $(#[$doc:meta])*
        $vis:vis $name:ident => $method:ident: ByMode<$cell:ty> by $read:ident;
        $($row:ident [$($token:tt)*])*
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $(#[$doc])*
        $vis enum $name {
            $(#[doc = concat!("The row `", stringify!($row), "`.")] $row),*
        }

        impl $name {
            /// Every row, from the top.
            #[allow(dead_code, reason = "not every table is walked")]
            pub(crate) const ALL: &[Self] = &[$(Self::$row),*];

            fn $method(self) -> &'static $crate::words::ByMode<$cell> {
                match self {
                    $(Self::$row => &$crate::words::ByMode([$($read!($token)),*])),*
                }
            }
        }
    };
}

pub(crate) use {amendments, table};
