//! The variables of chapter 7.5, one declaration each.
//!
//! They are types without values: the rows of the packets name them. [`crate::schema::Variable`]
//! has the same as data. Names are those of Subset-026 v3.6.0, and clauses those of v3.3.0 unless
//! another issue is named. A name that ends in a version is another table for the same
//! variable.

mod distances;
pub(crate) mod domains;
mod identities;
mod qualifiers;
mod quantities;

pub use distances::*;
pub use identities::*;
pub use qualifiers::*;
pub use quantities::*;

pub(crate) static TABLES: [&[&crate::schema::Variable]; 4] =
    [distances::TABLE, identities::TABLE, qualifiers::TABLE, quantities::TABLE];
