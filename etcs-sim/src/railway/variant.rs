//! Other ways to say the same line.

/// From one end of the engine to the other, in millimetres.
pub(super) const ENGINE_LENGTH: i32 = 20_000;

/// A way to lay out and encode a line, which must make no difference to the kernel's reactions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Variant {
    /// Up the axis from cab A, in Q_SCALE 1 m.
    #[default]
    Plain,
    /// Down the axis from cab B, so that the odometer counts backwards.
    Mirrored,
    /// The odometer has the line almost 1000 km from its zero, and an RBC counts its distances from
    /// a shifted reference (message 33).
    Shifted,
    /// In Q_SCALE 10 cm.
    FineScale,
    /// In Q_SCALE 10 m.
    CoarseScale,
    /// The packets of a group lie in other balises, and those of any message in another order.
    Split,
}

impl Variant {
    /// All but [`Self::Plain`].
    pub const OTHERS: &[Self] =
        &[Self::Mirrored, Self::Shifted, Self::FineScale, Self::CoarseScale, Self::Split];

    /// Where a position of the plain line lies in this one, and the other way round, in metres.
    pub fn position(self, metres: f64) -> f64 {
        if self == Self::Mirrored { -f64::from(ENGINE_LENGTH) / 1000.0 - metres } else { metres }
    }

    /// A position of the plain line, as a scenario writes it.
    pub(super) fn place(self, metres: impl Into<f64>) -> String {
        format!("{} m", self.position(metres.into()))
    }

    /// What follows the shorthand of a packet with distances.
    pub(super) fn scale(self) -> &'static str {
        match self {
            Self::FineScale => " Q_SCALE=0",
            Self::CoarseScale => " Q_SCALE=2",
            _ => "",
        }
    }
}
