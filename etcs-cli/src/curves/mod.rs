//! The braking curves of a case file: read it, calculate, and show the result.

mod case;
mod field;
mod plot;
mod report;
mod table;

pub use case::Case;
pub use plot::plot;
pub use report::Report;
pub use table::write_table;
