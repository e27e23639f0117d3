//! The packets and messages of the procedures, as plain values.

use etcs_language::List;
use etcs_language::to_train::{Body, GroupReference, Packet, StaffResponsibleDistanceFromLoop};
use etcs_language::values::{self, Aspect, OrInfinite};

use super::{GroupList, Procedures, Surroundings};
use crate::context::Context;
use crate::effects::Effects;
use crate::message::{Accepted, Numbers, Part, Received, Selection, Source};
use crate::place::Place;
use crate::units::{Distance, Speed};
use crate::words::Condition;
use crate::{GroupId, Mode, Reason, Subject};

impl Procedures {
    /// 5.8.4.1 d) to f) ask what the train passes or receives, whatever 4.8 then makes of it.
    /// `directed` is what the message says for the train's direction, without infill.
    pub(crate) fn notice_for_override(
        &mut self,
        received: &Received<'_>,
        directed: &Selection,
        seen: &Surroundings,
        now: &Context,
    ) {
        if !now.rules.track.rejected_information_counts || !self.override_is_active(seen.track, now)
        {
            return;
        }
        let mut packets = received.packets(Part::Main, directed, Numbers::of(&[12, 132, 137]));
        let ends = match received.source {
            Source::Group(_) => packets.any(|packet| match packet {
                Packet::Level1MovementAuthority(it) => Speed::from(it.v_main) > Speed::ZERO,
                Packet::DangerForShunting(it) => it.q_aspect == Aspect::Stop,
                Packet::StopIfInStaffResponsible(it) => it.q_srstop == Aspect::Stop,
                _ => false,
            }),
            Source::Radio(peer) => {
                let authority =
                    received.message().is_some_and(|it| matches!(it.nid_message(), 3 | 33));
                authority && now.under_rbc() && seen.radio.supervising_rbc() == Some(peer)
            }
            Source::Loop { .. } => false,
        };
        if ends {
            self.end_override(now);
        }
    }

    pub(crate) fn use_accepted(
        &mut self,
        accepted: &Accepted<'_>,
        operates_version_1: bool,
        seen: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        let (mut sh_list, mut sr_list, mut renews_sh_list) = (None, None, false);
        self.lssma.use_accepted(accepted, now);
        let country = accepted.country();
        let mut packets = accepted.packets(&[13, 49, 63, 80, 132, 135, 137]);
        while let Some(packet) = &packets.next() {
            let mut used = Ok(());
            match packet {
                // 3.12.4.4
                Packet::ModeProfile(profile) => {
                    let mut modes = profile.areas.iter().map(|area| area.m_mamode);
                    renews_sh_list |= modes.any(|mode| mode == values::MMaMode::Shunting);
                }
                Packet::BalisesForShuntingArea(list) => {
                    sh_list = Some(groups(&list.groups, country))
                }
                Packet::BalisesInSrAuthority(list) => sr_list = Some(groups(&list.groups, country)),
                Packet::DangerForShunting(danger) if danger.q_aspect == Aspect::Stop => {
                    self.stop_unless_overridden(
                        Condition::StopIfInShunting,
                        Reason::STOP_IF_IN_SHUNTING,
                        effects,
                    );
                }
                Packet::StopShuntingOnDeskOpening(_) => {
                    self.shunting.stop_on_desk_opening = true;
                }
                Packet::StopIfInStaffResponsible(order) if order.q_srstop == Aspect::Stop => {
                    let lifted =
                        !operates_version_1 || now.rules.procedure.sr_list_lifts_stop_in_version_1;
                    self.stop_if_in_sr(accepted.reference.group.filter(|_| lifted), effects);
                }
                Packet::StaffResponsibleDistanceFromLoop(distances) => {
                    used = self.use_loop_distances(distances, country, seen);
                }
                _ => {}
            }
            if let Err(reason) = used {
                effects.reject(Subject::Packet(packet.nid_packet()), reason);
            }
        }
        // 3.12.4.3.1: infill leaves a shunting area in rear of its main signal, and so its list.
        let spared = accepted.infill.is_some()
            && seen.track.mode_profile().any(|(area, request)| {
                request.mode == Mode::Shunting
                    && area.start.location() < accepted.reference.origin.location()
            });
        if renews_sh_list && !spared {
            self.shunting.list = sh_list.take();
        }
        self.use_message(accepted, sh_list, sr_list, seen, now, effects);
    }

    fn use_message(
        &mut self,
        accepted: &Accepted<'_>,
        sh: Option<GroupList>,
        sr: Option<GroupList>,
        seen: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        let Some(message) = accepted.message() else { return };
        let used = match message.body() {
            Body::SrAuthorisation(authorisation) => {
                // 4.4.11.1.3.1 b)
                let front = Place::from(accepted.train.estimated_front);
                self.authorise_sr(finite(authorisation.d_sr).map(|d_sr| front + d_sr), sr, now)
            }
            Body::RecognitionOfExitFromTrip => {
                self.trip_exit.get_or_insert(accepted.time);
                Ok(())
            }
            Body::ShRefused(request) => {
                self.refuse_shunting(request.value().map(|t| t.ticks()), seen, effects)
            }
            Body::ShAuthorised(request) => {
                self.grant_shunting(request.value().map(|t| t.ticks()), sh, seen, now, effects)
            }
            Body::TrainRejected => {
                self.reject_train(seen, effects);
                Ok(())
            }
            Body::TrainAccepted => self.accept_train(false, seen, effects),
            Body::SomPositionReportConfirmed => self.accept_train(true, seen, effects),
            _ => Ok(()),
        };
        if let Err(reason) = used {
            effects.reject(Subject::Message(Some(message.nid_message())), reason);
        }
    }

    fn use_loop_distances(
        &mut self,
        packet: &StaffResponsibleDistanceFromLoop<'_>,
        mut country: u16,
        seen: &Surroundings,
    ) -> Result<(), Reason> {
        let main_signal = identify(packet.main_signal, &mut country);
        let references = packet.references.iter();
        let distances =
            references.map(|from| (identify(from.group, &mut country), finite(from.d_sr)));
        self.take_sr_distance_from_loop(main_signal, distances, seen)
    }
}

/// A group without a country is in that of the one before it.
fn identify(group: GroupReference, country: &mut u16) -> GroupId {
    *country = group.nid_c.unwrap_or(*country);
    GroupId { nid_c: *country, nid_bg: group.nid_bg }
}

fn groups(list: &List<'_, GroupReference>, mut country: u16) -> GroupList {
    let mut groups = GroupList::new();
    for group in list.iter() {
        // N_ITER cannot count beyond the capacity.
        let _ = groups.push(identify(group, &mut country));
    }
    groups
}

fn finite(distance: OrInfinite<values::Distance>) -> Option<Distance> {
    distance.value().map(Distance::from)
}
