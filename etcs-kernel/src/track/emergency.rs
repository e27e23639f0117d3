//! Emergency stops that are accepted and not yet revoked (3.10).

/// One bit for each of the sixteen NID_EM, so the store cannot be full.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct EmergencyStops {
    pub(super) conditional: u16,
    pub(super) unconditional: u16,
}

fn bit(nid_em: u8) -> u16 {
    1 << (nid_em % 16)
}

impl EmergencyStops {
    /// A stop replaces the one with the same identity (3.10.1.3.1).
    pub(crate) fn accept(&mut self, nid_em: u8, unconditional: bool) {
        self.revoke(nid_em);
        let stops = if unconditional { &mut self.unconditional } else { &mut self.conditional };
        *stops |= bit(nid_em);
    }

    /// 3.10.3.
    pub(crate) fn revoke(&mut self, nid_em: u8) {
        self.conditional &= !bit(nid_em);
        self.unconditional &= !bit(nid_em);
    }
}
