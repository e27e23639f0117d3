//! The variables of chapter 7.5, one declaration each.
//!
//! They are types without values: the rows of the packets name them. [`crate::schema::Variable`]
//! has the same as data. Names and clauses are those of Subset-026 v3.6.0, or of v4.0.0 for what it
//! added. A name that ends in a version is another table for the same variable.

mod distances;
mod domains;
mod identities;
mod qualifiers;
mod quantities;

pub use distances::*;
pub use identities::*;
pub use qualifiers::*;
pub use quantities::*;

pub(crate) static TABLES: [&[&crate::schema::Variable]; 4] =
    [distances::TABLE, identities::TABLE, qualifiers::TABLE, quantities::TABLE];
