//! A radio message as it is written, and the bytes that it gives when it is sent.

use etcs_kernel::GroupId;
use etcs_kernel::radio::Priority;
use etcs_language::schema::Kind;

use super::layout::{Patch, patched};
use super::template::{Body, Frame, Site};
use super::{Fault, Spot};
use crate::recording::Transmission;
use crate::sim::{Draft, Heading, Outgoing, Stamping, Station};

#[derive(Clone, Debug)]
pub(super) struct Message {
    pub(super) nid_message: u8,
    /// The LRBG, known or not, if it is not the one that the train has reported.
    pub(super) lrbg: Option<Option<GroupId>>,
    /// In seconds.
    pub(super) age: f64,
    pub(super) priority: Priority,
    /// In the text notation, for the message's own variables.
    pub(super) values: Vec<(String, String)>,
    pub(super) patches: Vec<Patch>,
    pub(super) body: Body,
}

impl Message {
    /// The message that `station` sends to a train whose front is at `front` and faces `heading`.
    pub(super) fn compose(
        &self,
        spot: Spot,
        station: &Station,
        sites: &[Site],
        (front, heading): (f64, Heading),
    ) -> Result<Outgoing, Fault> {
        let version = station.language();
        let lrbg = self.lrbg.unwrap_or(station.reported_lrbg());
        let id = lrbg.unwrap_or(GroupId { nid_c: station.nid_c(), nid_bg: 16383 });
        let reference = Site { id, position: front, nominal: heading };
        // Of several groups with the LRBG's identity, it is the one that the train has just passed.
        let mut frame =
            Frame { sites, reference, heading: heading.opposite(), major_version: version.x() };
        frame.reference = frame.site(id).unwrap_or(reference);
        frame.heading = heading;

        let mut draft = Draft::new(station, self.nid_message, lrbg, frame.q_dir());
        self.values.iter().for_each(|(name, value)| draft.set(name, value));
        if let Some((_, shift)) = self.values.iter().find(|(name, _)| name == "D_REF")
            && let Ok(metres) = shift.trim_end_matches('m').trim().parse::<f64>()
        {
            frame.reference.position += metres * frame.reference.nominal.sign();
        }
        let bytes = frame.encode(spot, draft.to_string(), &self.body)?;
        let bytes = patched(&Transmission { kind: Kind::ToTrain, version, bytes }, &self.patches)?;
        let stamping = if self.patches.iter().any(|patch| patch.variable == "T_TRAIN") {
            Stamping::Keep
        } else {
            Stamping::Aged(crate::sim::duration(self.age))
        };
        Ok(Outgoing { bytes, stamping, priority: self.priority })
    }
}
