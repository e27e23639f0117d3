//! The speed restriction that ensures a permitted braking distance (3.11.11).

use super::curves::segment;
use super::fixed::{PBD_SPEED_INACCURACY, V_MAX};
use super::kinematics::{Micros, highest_speed, micros, run};
use super::model::InUse;
use super::profile::Piece;
use super::{Braking, Ceiling, Curves, EbdTarget, Gradient, Motion, Reduction};
use crate::baseline::BrakingDistanceRule;
use crate::units::{Distance, Location, Speed};
use crate::words::Brake;

impl<const N: usize> Curves<N> {
    /// The speed restriction that lets `brake` stop the train within `distance` on `gradient`
    /// (3.11.11). The gradients and conditions of the track play no part in it.
    ///
    /// It is that of a train whose balise antenna is at its front end.
    pub fn braking_distance_speed(
        &self,
        distance: Distance,
        brake: Brake,
        gradient: Gradient,
    ) -> Speed {
        self.braking_distance_speed_with_antenna(distance, brake, gradient, Distance::ZERO)
    }

    /// The same for a train whose antenna is `antenna_to_front` in rear of its front end. That
    /// counts under v3.6.0, and not under v3.3.0.
    pub fn braking_distance_speed_with_antenna(
        &self,
        distance: Distance,
        brake: Brake,
        gradient: Gradient,
        antenna_to_front: Distance,
    ) -> Speed {
        let braking = self.braking(Reduction::None).unguided();
        let value = segment(gradient, braking.tables.rotating_mass, InUse::default());
        let segments = &[Piece { from: Location::MIN, value }];
        let stop = Location::ZERO + distance;
        let speed = match braking.rules().braking_distance {
            BrakingDistanceRule::InterventionAtStart => {
                below_intervention(&Braking { segments, ..braking }, stop, brake)
            }
            BrakingDistanceRule::StopAfterBalise(t41) => {
                // 3.11.11.4, last two points.
                let timing = &braking.timing.without_cut_off().without_feedback();
                let braking = Braking { segments, timing, ..braking };
                stopping_after_balise(&braking, stop - antenna_to_front, brake, micros(t41))
            }
        };
        Speed::from_kmh(speed.metres_per_hour() / 5000 * 5)
    }
}

/// 3.11.11.4 to 3.11.11.6 of v3.3.0, for a train at the origin.
fn below_intervention(braking: &Braking<'_>, stop: Location, brake: Brake) -> Speed {
    let intervention = highest_speed(Speed::ZERO, V_MAX, &|speed| {
        let motion = Motion { speed, speed_inaccuracy: PBD_SPEED_INACCURACY, ..Motion::default() };
        Location::ZERO
            <= match brake {
                Brake::Emergency => braking.ebi(&EbdTarget::svl(stop), &motion),
                Brake::Service => braking.stop_limits(stop, stop, &motion).floi,
            }
    });
    intervention - (Ceiling::new(intervention).sbi - intervention)
}

/// 3.11.11.6 to 3.11.11.9 of v3.6.0, for a train whose front end is at the origin when it reads the
/// balise. Each pair of inequalities says that a limit lies where the train is after `t41`.
fn stopping_after_balise(
    braking: &Braking<'_>,
    stop: Location,
    brake: Brake,
    t41: Micros,
) -> Speed {
    highest_speed(Speed::ZERO, V_MAX, &|permitted| {
        let ceiling = Ceiling::new(permitted);
        let speed = if brake == Brake::Emergency { ceiling.ebi } else { ceiling.sbi };
        let motion = Motion::default().predicted(speed);
        let reacts = |speed| Location::ZERO + run(speed, t41);
        let (ebd, compensated) =
            (braking.ebd_limits(&EbdTarget::svl(stop), &motion), braking.true_speed(&motion));
        match brake {
            Brake::Emergency => ebd.ebi >= Some(reacts(compensated)),
            Brake::Service => {
                ebd.sbi2 >= Some(reacts(compensated))
                    && braking.sbd_limits(stop, &motion).sbi1 >= Some(reacts(speed))
            }
        }
    })
}
