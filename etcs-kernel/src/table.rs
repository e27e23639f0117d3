//! Writes a table of the standard in code as it is laid out on the page.

/// Declares an enum with a variant for each row, `ALL` of them in order, and a method that gives a
/// row's cells. The macro named after `by` turns a cell's token into its value.
macro_rules! table {
    (
        $(#[$doc:meta])*
        $vis:vis $name:ident => $method:ident: [$cell:ty; $columns:literal] by $read:ident;
        $($row:ident [$($token:tt)*])*
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $(#[$doc])*
        $vis enum $name {
            $(#[doc = concat!("The row `", stringify!($row), "`.")] $row),*
        }

        impl $name {
            /// Every row, from the top.
            #[allow(dead_code, reason = "not every table is walked")]
            pub(crate) const ALL: &[Self] = &[$(Self::$row),*];

            fn $method(self) -> &'static [$cell; $columns] {
                match self {
                    $(Self::$row => &[$($read!($token)),*]),*
                }
            }
        }
    };
}

pub(crate) use table;
