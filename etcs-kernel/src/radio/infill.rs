//! Radio infill areas (3.9.3).

use heapless::Vec;

use super::PhoneNumber;
use crate::collections::VecExt;
use crate::place::{Place, Relocation};
use crate::position::{End, TrainPosition};
use crate::stored::Disposal;
use crate::{GroupId, Peer};

/// The orders that can wait for their location.
const ORDERS: usize = 4;

/// An order of packet 133.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct InfillOrder {
    pub(crate) at: Place,
    pub(crate) unit: Peer,
    pub(crate) number: PhoneNumber,
    /// The group that ends the area. Without one, the order is to terminate the session.
    pub(crate) main_signal: Option<GroupId>,
}

/// The infill area that the train is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Area {
    pub(crate) unit: Peer,
    pub(crate) main_signal: GroupId,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Infill {
    orders: Vec<InfillOrder, ORDERS>,
    pub(crate) area: Option<Area>,
}

impl Infill {
    /// Returns whether there was room. An order that is given again replaces its first copy.
    pub(crate) fn store(&mut self, order: InfillOrder) -> bool {
        self.orders.keep_if(|old| (old.unit, old.main_signal) != (order.unit, order.main_signal));
        self.orders.push(order).is_ok()
    }

    /// The first of the orders whose location the train has reached.
    pub(crate) fn take_due(&mut self, train: &TrainPosition) -> Option<InfillOrder> {
        let (index, _) = (self.orders.iter().enumerate())
            .filter(|(_, order)| train.has_reached(End::EstimatedFront, order.at))
            .min_by_key(|(_, order)| order.at)?;
        self.orders.take_at(index)
    }

    /// The area that ends because `group` has been read or missed (3.9.3.10 b).
    pub(crate) fn leave(&mut self, group: GroupId) -> Option<Area> {
        self.orders.keep_if(|order| order.main_signal != Some(group));
        self.area.take_if(|area| area.main_signal == group)
    }

    pub(crate) fn dispose(&mut self, how: Disposal) {
        match how {
            Disposal::Beyond(limit) => {
                self.orders.keep_if(|order| order.at.location() <= limit.location())
            }
            _ => *self = Self::default(),
        }
    }

    pub(crate) fn relocate(&mut self, relocation: Relocation) {
        if relocation == Relocation::Turned {
            *self = Self::default();
        }
        self.orders.iter_mut().for_each(|order| order.at.relocate(relocation));
    }
}
