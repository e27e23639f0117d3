//! The packets that announce groups, loops, big metal masses and covers.

use etcs_language::to_train::{self, CoverOrder, Packet};
use etcs_language::values::Sense;

use super::{AnnouncedLoop, Balises, CoverId, Eolm, SetBy};
use crate::context::Context;
use crate::effects::Effects;
use crate::message::{Accepted, Source};
use crate::position::{Link, Position, links};
use crate::reason::reasons;
use crate::units::Distance;
use crate::{Reason, Validity};

reasons! {
    DEFAULT_BALISE_INFORMATION = "3.16.2.4.9",
        "trackside equipment has failed, and sends its default information";
}

impl Balises {
    /// Packets 5, 6, 67, 134 and 254.
    pub(crate) fn use_accepted(
        &mut self,
        accepted: &Accepted<'_>,
        position: &Position,
        now: &Context<'_>,
        effects: &mut Effects,
    ) {
        let mut default = false;
        for packet in accepted.packets(&[5, 67, 134, 254]) {
            match &packet {
                Packet::Linking(it) => {
                    self.store_linking(&links(it, accepted), accepted, position, effects);
                }
                Packet::BigMetalMasses(it) => self.store_metal_masses(it, accepted, now, effects),
                Packet::EndOfLoopMarker(marker) => self.store_eolm(marker, accepted),
                Packet::DefaultInformation(_) => default = true,
                _ => {}
            }
        }
        if default {
            effects.inform(Reason::DEFAULT_BALISE_INFORMATION);
        }
        self.follow_cover_orders(accepted, now, effects);
    }

    /// 3.7.3.1 m and n.
    fn store_linking(
        &mut self,
        links: &[Link],
        accepted: &Accepted<'_>,
        position: &Position,
        effects: &mut Effects,
    ) {
        let reference = &accepted.reference;
        match accepted.infill {
            Some(group) => {
                self.linking.replace_beyond(group, links).unwrap_or_else(|it| effects.overflow(it));
            }
            None => self.linking.replace(reference.origin, links, position.passed_links(reference)),
        }
    }

    pub(super) fn store_cover(
        &mut self,
        id: CoverId,
        days: u8,
        by: SetBy,
        now: &Context<'_>,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        let set = self.covers.set(id, days, by, now.time);
        if set == Err(Reason::COVERS_FULL) {
            effects.overflow(Reason::COVERS_FULL);
        }
        set
    }

    fn store_metal_masses(
        &mut self,
        packet: &to_train::BigMetalMasses<'_>,
        accepted: &Accepted<'_>,
        now: &Context<'_>,
        effects: &mut Effects,
    ) {
        let (train, reference) = (now.train, accepted.reference);
        let mut distance = Distance::ZERO;
        let mut stored = Ok(());
        for (index, area) in packet.areas.iter().enumerate() {
            distance += area.d_trackcond.into();
            let start = reference.at(distance);
            if index == 0 {
                self.metal.reset_beyond(start.location(), reference.ahead);
            }
            let end = reference.at(distance + area.l_trackcond.into());
            stored = stored.and_then(|()| self.metal.add(start, end, &train));
        }
        if let Err(reason) = stored {
            effects.overflow(reason);
        }
    }

    fn store_eolm(&mut self, marker: &to_train::EndOfLoopMarker, accepted: &Accepted<'_>) {
        let same = marker.q_loopdir == Sense::Same;
        self.eolm = Validity::Valid(Eolm {
            announced: AnnouncedLoop {
                nid_c: accepted.country(),
                nid_loop: marker.nid_loop,
                q_sscode: marker.q_sscode,
            },
            nominal: accepted.reference.nominal.map(|it| if same { it } else { it.opposite() }),
        });
    }

    /// Removals come first, so that the order of the packets cannot matter (8.4.1.3).
    fn follow_cover_orders(
        &mut self,
        accepted: &Accepted<'_>,
        now: &Context<'_>,
        effects: &mut Effects,
    ) {
        if !matches!(accepted.source, Source::Group(_)) {
            return;
        }
        for setting in [false, true] {
            let mut packets = accepted.packets(&[6]);
            while let Some(Packet::VirtualBaliseCoverOrder(packet)) = &packets.next() {
                let cover = packet.order.cover();
                let id = CoverId { nid_c: cover.nid_c, nid_vbcmk: cover.nid_vbcmk };
                match packet.order {
                    CoverOrder::Remove(_) if !setting => _ = self.covers.remove(id),
                    // Only a full store refuses trackside, and that is reported.
                    CoverOrder::Set(timed) if setting => {
                        _ = self.store_cover(
                            id,
                            timed.t_vbc.days(),
                            SetBy::Trackside,
                            now,
                            effects,
                        );
                    }
                    _ => {}
                }
            }
        }
    }
}
