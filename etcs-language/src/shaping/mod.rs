//! Eurobalise shaping (Subset-036 4.3).
