//! The packets that a trackside sends together.

use std::vec::Vec;

use etcs_language::Version;
use etcs_language::schema::{Kind, PacketDefinition};

use super::draft::{Draft, Values};
use super::line::{SPACING, is_reversed, nid_bg};
use super::play::Play;
use crate::Mode;

/// Tells the packets that suit a sender.
pub(super) type MayCome<'a> = &'a dyn Fn(&PacketDefinition) -> bool;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Cargo {
    /// An authority, mostly with the profiles under it, for Full Supervision or with this mode's
    /// profile or reversing area.
    Authority(Mode),
    Linking,
    /// Makes all that follows infill information for the next group.
    Infill,
    /// This packet, with these values among its own.
    Packet(u8, Values<'static>),
    /// One to three of these packets.
    Among(&'static [u8]),
    /// As much of this packet as fits, to fill a store. Each round lies further on.
    Many {
        nid: u8,
        round: u64,
    },
    /// One to three of any packets that may come that way.
    Any,
}

/// The packets that set up radio and loops.
pub(super) const CONTACT: Cargo = Cargo::Among(&[42, 45, 57, 58, 131, 133, 134, 143]);
/// Those that describe the track beside the authority.
pub(super) const DESCRIPTION: Cargo =
    Cargo::Among(&[65, 68, 88, 51, 52, 69, 70, 71, 39, 40, 72, 76, 79, 66, 141, 206, 207, 239]);

impl Play<'_> {
    pub(super) fn any_cargo(&mut self) -> &'static [Cargo] {
        use {Cargo::*, Mode::*};
        match self.choose.below(24) {
            0..3 => &[],
            3..7 => &[Authority(FullSupervision)],
            7 | 8 => &[Authority(FullSupervision), DESCRIPTION],
            9 => &[Authority(OnSight)],
            10 => &[Authority(LimitedSupervision), Among(&[180, 181])],
            11 => &[Authority(Shunting), Among(&[49])],
            12 => &[Authority(Reversing)],
            13 => &[Linking],
            14 => &[Among(&[41, 46])],
            15 => &[CONTACT],
            16..19 => &[DESCRIPTION],
            _ => &[Any],
        }
    }

    /// A draft for a location reference at the group `from`.
    pub(super) fn draft(
        &mut self,
        (kind, version): (Kind, Version),
        from: i64,
        header: &[(u64, u32)],
    ) -> Draft {
        let mut draft = Draft::new(kind, version, header);
        draft.near = (nid_bg(from), self.seen.facing);
        draft.lead = (self.world.at - from * SPACING).unsigned_abs().min(20_000_000) / 1000;
        draft.wild = self.choose.one_in(8);
        draft
    }

    /// Adds `cargo` for a location reference at the group `from`.
    pub(super) fn load(
        &mut self,
        draft: &mut Draft,
        cargo: &[Cargo],
        from: i64,
        may_come: MayCome,
    ) {
        let (kind, version) = (draft.kind, draft.version);
        let suits = |nid: &u8| kind.packet(*nid, version).is_some_and(may_come);
        for cargo in cargo {
            match *cargo {
                Cargo::Authority(mode) => self.authority(draft, mode, from, &suits),
                Cargo::Linking => self.linking(draft, from),
                Cargo::Infill => {
                    let main_signal = nid_bg(from + self.seen.facing);
                    draft.packet(&mut self.choose, 136, &[("NID_BG", main_signal.into())]);
                }
                Cargo::Packet(nid, given) if suits(&nid) => {
                    draft.packet(&mut self.choose, nid, given);
                }
                Cargo::Many { nid, round } if suits(&nid) => self.many(draft, nid, round),
                Cargo::Packet(..) | Cargo::Many { .. } => {}
                Cargo::Among(nids) => {
                    self.some_of(draft, nids.iter().copied().filter(suits).collect())
                }
                Cargo::Any => {
                    let all = kind.packets().iter().map(|packet| packet.nid);
                    self.some_of(draft, all.filter(suits).collect());
                }
            }
        }
    }

    fn some_of(&mut self, draft: &mut Draft, nids: Vec<u8>) {
        for _ in 0..self.choose.mostly(1, 2, &[2, 3]).min(nids.len()) {
            let nid = self.choose.pick(&nids);
            draft.packet(&mut self.choose, nid, &[]);
        }
    }

    fn many(&mut self, draft: &mut Draft, nid: u8, round: u64) {
        draft.crowd = if draft.kind == Kind::Telegram { 11 } else { 31 };
        draft.lead += 600 + 1300 * round;
        let copies = if matches!(nid, 6 | 65 | 88) { 10 } else { 1 };
        for id in 10 * round..10 * round + copies {
            let given = [("NID_TSR", id), ("NID_LX", id), ("NID_VBCMK", id), ("Q_VBCO", 1)];
            draft.packet(&mut self.choose, nid, &given);
        }
    }

    /// Sends the same kind of packet again and again, until its store is likely to be full.
    pub(super) fn flood(&mut self) {
        let nids = [65, 88, 27, 21, 68, 51, 52, 69, 71, 72, 76, 67, 5, 6, 79, 70, 133];
        let nid = self.choose.pick(&nids);
        for round in 0..self.choose.pick(&[4, 2, 7]) {
            self.tell(&[Cargo::Many { nid, round }]);
        }
    }

    /// Sends `cargo` from the RBC if there is one that may, and else from the next group.
    pub(super) fn tell(&mut self, cargo: &[Cargo]) {
        let is_for_balises = |cargo: &Cargo| matches!(cargo, Cargo::Many { nid: 6 | 67 | 133, .. });
        if self.seen.uses_rbc() && !cargo.iter().any(is_for_balises) {
            self.message(self.seen.rbc, 24, &[], cargo);
        } else {
            self.next_group(cargo);
        }
    }

    fn authority(&mut self, draft: &mut Draft, mode: Mode, from: i64, suits: &dyn Fn(&u8) -> bool) {
        let (run, choose) = (draft.lead, &mut self.choose);
        let length = run + choose.pick(&[1700, 1200, 3000, 6000, 600, 1700, 200, 20]);
        let v_main = choose.mostly(24, 8, &[0, 8, 32]);
        let nid = if draft.is_from_rbc() { 15 } else { 12 };
        draft.lead = 0;
        draft.packet(choose, nid, &[("V_MAIN", v_main), ("L_ENDSECTION", length)]);

        // A profile of two elements, the second of which ends it, or else one of any shape.
        let reach = length + choose.mostly(9000, 8, &[0, 100]);
        let speeds = [
            ("D_STATIC", 0),
            ("V_STATIC", choose.pick(&[20, 28, 16, 8])),
            ("N_ITER", 0),
            ("N_ITER", 1),
            ("D_STATIC", reach),
            ("V_STATIC", 127),
        ];
        let slope = choose.below(20) as u64;
        let gradients =
            [("D_GRADIENT", 0), ("G_A", slope), ("N_ITER", 1), ("D_GRADIENT", reach), ("G_A", 255)];
        for (nid, profile) in [(27, &speeds[..]), (21, &gradients[..])] {
            match choose.below(16) {
                0..10 if suits(&nid) => draft.packet(choose, nid, profile),
                10..15 if suits(&nid) => draft.packet(choose, nid, profile.split_at(1).0),
                _ => {}
            }
        }
        draft.lead = run;

        let start = choose.mostly(0, 2, &[run + 100, run + 400]);
        let area = |raw| [("M_MAMODE", raw), ("D_MAMODE", start), ("L_MAMODE", run + 600)];
        match mode {
            Mode::OnSight => draft.packet(choose, 80, &area(0)),
            Mode::Shunting => draft.packet(choose, 80, &area(1)),
            Mode::LimitedSupervision => draft.packet(choose, 80, &area(2)),
            Mode::Reversing => {
                draft.packet(choose, 138, &[("D_STARTREVERSE", start), ("L_REVERSEAREA", length)]);
                draft.packet(choose, 139, &[]);
            }
            _ => {}
        }
        if choose.flag() && suits(&5) {
            self.linking(draft, from);
        }
    }

    /// The next groups that the train faces, as they lie.
    fn linking(&mut self, draft: &mut Draft, from: i64) {
        let (count, facing) = (self.choose.pick(&[3, 1, 2, 4]), self.seen.facing);
        let mut links = std::vec![("N_ITER", count as u64 - 1)];
        for group in (1..=count).map(|ahead| from + ahead * facing) {
            links.extend([
                ("D_LINK", SPACING as u64 / 1000),
                ("NID_BG", self.choose.mostly(nid_bg(group).into(), 12, &[16383])),
                ("Q_LINKORIENTATION", u64::from(is_reversed(group) == (facing < 0))),
                ("Q_LOCACC", 12),
            ]);
        }
        draft.packet(&mut self.choose, 5, &links);
    }

    /// The bytes of a draft, seldom with a wrong bit or cut short.
    pub(super) fn transmit(&mut self, draft: Draft) -> Vec<u8> {
        let mut bytes = draft.encode();
        if self.choose.one_in(32) {
            let (place, bit) = (self.choose.below(bytes.len().min(256)), self.choose.below(9));
            match (1_u8.checked_shl(bit as u32), bytes.get_mut(place)) {
                (Some(mask), Some(byte)) => *byte ^= mask,
                _ => bytes.truncate(place),
            }
        }
        bytes
    }
}
