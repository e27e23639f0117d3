//! Modes, levels and procedures (chapters 4 and 5).

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct ProcedureRules {}

pub(super) const V3_3_0: ProcedureRules = ProcedureRules {};

pub(super) const V3_6_0: ProcedureRules = ProcedureRules {};
