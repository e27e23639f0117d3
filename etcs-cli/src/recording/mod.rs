//! Recorded kernel events.
