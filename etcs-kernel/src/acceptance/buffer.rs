//! Information that waits for a level transition or a handover (4.8.5).

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct TransitionBuffer {
    pub(crate) level: Sets,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sets {}

impl Sets {
    pub(crate) fn clear(&mut self) {}
    pub(crate) fn release(&mut self) {}
}
