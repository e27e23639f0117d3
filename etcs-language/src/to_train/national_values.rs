//! The packets with national values.

use crate::wire::macros::choices;
use crate::wire::prelude::*;

packets! {
    /// Packet 3 (7.4.2.1.1, 6.5.1.5.4).
    ///
    /// The fields that are an `Option` are `None` in version 1, and only there. Packet 203 supplies
    /// three of them; [`translate`](super::translate) fills those in.
    pub struct NationalValues<'a> {
        q_scale: QScale = Q_SCALE,
        d_validnv: OrNow<Distance> = D_VALIDNV,
        /// Only version 1 allows an empty list.
        countries: List<'a, Country> =
            ByVersion<V2_0, Iterated<Country>, FirstAndIterated<Country>>,
        v_nvshunt: Speed = V_NVSHUNT,
        v_nvstff: Speed = V_NVSTFF,
        v_nvonsight: Speed = V_NVONSIGHT,
        v_nvlimsuperv: Option<Speed> = Since<V2_0, V_NVLIMSUPERV>,
        v_nvunfit: Speed = V_NVUNFIT,
        v_nvrel: Speed = V_NVREL,
        d_nvroll: OrInfinite<Distance> = D_NVROLL,
        q_nvsbtsmperm: bool = Q_NVSBTSMPERM,
        q_nvemrrls: QNvEmrRls = Q_NVEMRRLS,
        permissions: Option<CurvePermissions> = Since<V2_0, CurvePermissions>,
        v_nvallowovtrp: Speed = V_NVALLOWOVTRP,
        v_nvsupovtrp: Speed = V_NVSUPOVTRP,
        d_nvovtrp: Distance = D_NVOVTRP,
        t_nvovtrp: Seconds = T_NVOVTRP,
        d_nvpotrp: Distance = D_NVPOTRP,
        m_nvcontact: Reaction = M_NVCONTACT,
        t_nvcontact: OrInfinite<Seconds> = T_NVCONTACT,
        m_nvderun: bool = M_NVDERUN,
        d_nvstff: OrInfinite<Distance> = D_NVSTFF,
        q_nvdriver_adhes: bool = Q_NVDRIVER_ADHES,
        reduced_adhesion: Option<ReducedAdhesion> = Since<V2_0, ReducedAdhesion>,
        q_nvlocacc: Option<Distance> = Since<V2_0, Q_NVLOCACC>,
        factors: Option<BrakingFactors<'a>> = Since<V2_0, BrakingFactors<'a>>,
    }

    /// Packet 203: what packet 3 of version 1 lacks for the braking curves (6.5.1.5.22).
    pub struct NationalValuesForBrakingCurves<'a> {
        /// What the curves may use.
        permissions: CurvePermissions,
        /// The decelerations on slippery rail.
        reduced_adhesion: ReducedAdhesion,
        /// The corrections of the emergency brake.
        factors: BrakingFactors<'a>,
    }
}

groups! {
    /// A country or region that [`NationalValues`] apply to.
    pub struct Country {
        nid_c: u16 = NID_C,
    }

    /// What the braking curves may use.
    pub struct CurvePermissions {
        q_nvguiperm: bool = Q_NVGUIPERM,
        q_nvsbfbperm: bool = Q_NVSBFBPERM,
        q_nvinhsmicperm: bool = Q_NVINHSMICPERM,
    }

    /// The most deceleration to count on where adhesion is reduced.
    pub struct ReducedAdhesion {
        a_nvmaxredadh1: AdhesionLimit = A_NVMAXREDADH1,
        a_nvmaxredadh2: AdhesionLimit = A_NVMAXREDADH2,
        a_nvmaxredadh3: AdhesionLimit = A_NVMAXREDADH3,
    }

    /// The corrections of the emergency brake's deceleration and build-up time.
    pub struct BrakingFactors<'a> {
        m_nvavadh: Factor = M_NVAVADH,
        m_nvebcl: MNvEbcl = M_NVEBCL,
        integrated: Option<IntegratedFactors<'a>> = If<Q_NVKINT, IntegratedFactors<'a>>,
    }

    /// The integrated correction factors Kv, Kr and Kt.
    pub struct IntegratedFactors<'a> {
        kv_sets: List<'a, KvFactors<'a>> = FirstAndIterated<KvFactors<'a>>,
        kr_steps: List<'a, KrStep> = FirstAndIterated<KrStep>,
        m_nvktint: Factor = M_NVKTINT,
    }

    /// One set of Kv.
    pub struct KvFactors<'a> {
        set: KvSet<'a> = Choice<Q_NVKVINTSET, KvSet<'a>>,
    }

    /// Kv for freight trains, from a speed on.
    pub struct KvStep {
        v_nvkvint: Speed = V_NVKVINT,
        m_nvkvint: Factor = M_NVKVINT,
    }

    /// Kv for conventional passenger trains.
    pub struct PassengerKv<'a> {
        a_nvp12: Deceleration = A_NVP12,
        a_nvp23: Deceleration = A_NVP23,
        steps: List<'a, PassengerKvStep> = FirstAndIterated<PassengerKvStep>,
    }

    /// Kv for conventional passenger trains, from a speed on.
    pub struct PassengerKvStep {
        v_nvkvint: Speed = V_NVKVINT,
        /// For a train whose greatest deceleration is below A_NVP12.
        m_nvkvint_a: Factor = M_NVKVINT,
        /// For a train whose greatest deceleration is above A_NVP23.
        m_nvkvint_b: Factor = M_NVKVINT,
    }

    /// Kr, from a train length on.
    pub struct KrStep {
        l_nvkrint: Distance = L_NVKRINT,
        m_nvkrint: Factor = M_NVKRINT,
    }
}

choices! {
    /// Q_NVKVINTSET: the trains that a set of Kv is for (7.5.1.123.4).
    pub enum KvSet<'a> {
        Freight(steps: List<'a, KvStep> = FirstAndIterated<KvStep>) "freight" = 0,
        Passenger(factors: PassengerKv<'a> = PassengerKv<'a>) "conventional passenger" = 1,
    }
}
