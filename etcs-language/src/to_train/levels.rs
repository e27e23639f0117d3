//! Packets that order a level.

use crate::wire::prelude::*;

packets! {
    /// Packet 41 (7.4.2.9).
    pub struct LevelTransitionOrder<'a> {
        q_scale: QScale = Q_SCALE,
        d_leveltr: OrNow<Distance> = D_LEVELTR,
        /// The highest priority first.
        levels: List<'a, OrderedLevel> = FirstAndIterated<OrderedLevel>,
    }

    /// Packet 46 (7.4.2.11.2).
    pub struct ConditionalLevelTransitionOrder<'a> {
        /// The highest priority first.
        levels: List<'a, AllowedLevel> = FirstAndIterated<AllowedLevel>,
    }
}

groups! {
    /// One level of a [`LevelTransitionOrder`].
    pub struct OrderedLevel {
        m_leveltr: Level = Choice<M_LEVELTR, Level>,
        l_ackleveltr: Distance = L_ACKLEVELTR,
    }

    /// One level of a [`ConditionalLevelTransitionOrder`].
    pub struct AllowedLevel {
        m_leveltr: Level = Choice<M_LEVELTR, Level>,
    }
}
