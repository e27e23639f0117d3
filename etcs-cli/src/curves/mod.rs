//! Braking curves of one case, as a table and a plot.
