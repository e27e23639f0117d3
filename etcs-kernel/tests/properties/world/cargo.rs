//! The packets that a trackside sends together.

use etcs_kernel::Mode;
use etcs_language::Version;
use etcs_language::schema::{Kind, Media};

use super::World;
use super::draft::{Draft, Values};
use super::line::{SPACING, is_reversed, nid_bg};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cargo {
    Nothing,
    /// An authority, mostly with the profiles under it, for Full Supervision or with this mode's
    /// profile or reversing area.
    Authority(Mode),
    Linking,
    LevelOrder,
    /// One of the packets that set up radio and loops.
    Contact,
    /// Several temporary restrictions, crossings or texts, to fill a store.
    Many,
    /// Any packets that may come that way.
    Any,
}

impl World<'_> {
    pub(super) fn any_cargo(&mut self) -> Cargo {
        use {Cargo::*, Mode::*};
        match self.choose.below(16) {
            0..3 => Nothing,
            3..7 => Authority(FullSupervision),
            7 => Authority(self.choose.pick(&[OnSight, LimitedSupervision, Shunting, Reversing])),
            8 => Linking,
            9 => LevelOrder,
            10 => Contact,
            11 => Many,
            _ => Any,
        }
    }

    /// Adds `cargo` for a location reference at the group `from`. `may_come` tells the packets
    /// that suit the sender.
    pub(super) fn load(
        &mut self,
        draft: &mut Draft,
        cargo: Cargo,
        from: i64,
        may_come: impl Fn(u8, Media) -> bool,
    ) {
        let (version, mut suitable) = (draft.version, Vec::new());
        for packet in draft.kind.packets().iter().filter(|packet| packet.exists_in(version)) {
            suitable.extend(may_come(packet.nid, packet.media(version)).then_some(packet.nid));
        }
        let wanted: &[u8] = match cargo {
            Cargo::Nothing => return,
            Cargo::Authority(mode) => return self.authority(draft, mode, from),
            Cargo::Linking => return self.linking(draft, from),
            Cargo::LevelOrder => &[41, 46],
            Cargo::Contact => &[42, 45, 57, 58, 131, 133, 134, 143],
            Cargo::Many => &[65, 72, 88],
            Cargo::Any => &suitable,
        };
        let wanted: Vec<u8> = wanted.iter().copied().filter(|it| suitable.contains(it)).collect();
        if wanted.is_empty() {
            return;
        }
        if cargo == Cargo::Many {
            let (nid, first) = (self.choose.pick(&wanted), self.choose.below(100) as u64);
            for id in first..first + 10 {
                draft.packet(&mut self.choose, nid, &[("NID_TSR", id), ("NID_LX", id)]);
            }
            return;
        }
        for _ in 0..=self.choose.mostly(0, 2, &[1, 2]) {
            let nid = self.choose.pick(&wanted);
            draft.packet(&mut self.choose, nid, &[]);
        }
    }

    fn authority(&mut self, draft: &mut Draft, mode: Mode, from: i64) {
        let run = (self.at - from * SPACING).unsigned_abs().min(20_000_000) / 1000;
        let choose = &mut self.choose;
        let length = run + choose.pick(&[1200, 1200, 3000, 6000, 600, 200, 20]);
        let v_main = choose.mostly(24, 8, &[0, 8, 32]);
        let nid = if draft.is_from_rbc() { 15 } else { 12 };
        draft.packet(choose, nid, &[("V_MAIN", v_main), ("L_ENDSECTION", length)]);

        // A profile of two elements, the second of which ends it, or else one of any shape.
        let reach = length + choose.mostly(5000, 8, &[0, 100]);
        let speeds = [
            ("D_STATIC", 0),
            ("V_STATIC", choose.pick(&[24, 28, 16, 8])),
            ("N_ITER", 0),
            ("N_ITER", 1),
            ("D_STATIC", reach),
            ("V_STATIC", 127),
        ];
        let slope = choose.below(20) as u64;
        let gradients =
            [("D_GRADIENT", 0), ("G_A", slope), ("N_ITER", 1), ("D_GRADIENT", reach), ("G_A", 255)];
        for (nid, profile) in [(27, &speeds[..]), (21, &gradients[..])] {
            match choose.below(8) {
                0..5 => draft.packet(choose, nid, profile),
                5 | 6 => draft.packet(choose, nid, &profile[..1]),
                _ => {}
            }
        }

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
        if choose.flag() {
            self.linking(draft, from);
        }
    }

    /// The next groups that the train faces, as they lie.
    fn linking(&mut self, draft: &mut Draft, from: i64) {
        let (count, facing) = (1 + self.choose.below(4) as i64, self.facing());
        let mut links = vec![("N_ITER", count as u64 - 1)];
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

    /// Makes all that follows infill information for the group after `from`.
    pub(super) fn infill(&mut self, draft: &mut Draft, from: i64) {
        let main_signal = nid_bg(from + self.facing());
        draft.packet(&mut self.choose, 136, &[("NID_BG", main_signal.into())]);
    }

    pub(super) fn draft(&mut self, kind: Kind, version: Version, header: Values<'_>) -> Draft {
        Draft::new(kind, version, nid_bg(self.last_group), self.choose.one_in(6), header)
    }

    /// The bytes of a draft, seldom with a wrong bit or cut short.
    pub(super) fn transmit(&mut self, draft: Draft) -> Vec<u8> {
        let mut bytes = draft.encode().unwrap_or_default();
        if !bytes.is_empty() && self.choose.one_in(32) {
            let (place, bit) = (self.choose.below(bytes.len().min(256)), self.choose.below(9));
            match 1_u8.checked_shl(bit as u32) {
                Some(mask) => bytes[place] ^= mask,
                None => bytes.truncate(place),
            }
        }
        bytes
    }
}
