//! Seeded trains and tracks, and their translation into the types of the library.

use etcs_kernel::Baseline;
use etcs_kernel::braking::{self as lib, Area, Combinations, Condition, Curves, SpecialBrakes};
use etcs_kernel::units::{Distance, Speed};

use crate::oracle::{
    Brakes, EDDY, EP, KDRY_LOSS, Normal, Position, REGENERATIVE, SHOE, Steps, World,
};
use crate::{at, factor, kmh, ms2, seconds};

/// Where the targets lie.
pub const TARGET: f64 = 60_000.0;

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % count
    }

    pub fn flag(&mut self) -> bool {
        self.below(2) == 1
    }

    /// A multiple of `grain` from `least` to `most`.
    pub fn number(&mut self, least: f64, most: f64, grain: f64) -> f64 {
        least + grain * self.below(((most - least) / grain).round() as usize + 1) as f64
    }

    fn steps<T>(
        &mut self,
        most: usize,
        width: f64,
        mut value: impl FnMut(&mut Self) -> T,
    ) -> Steps<T> {
        let mut from = 0.0;
        let mut step = |random: &mut Self| {
            let start = from;
            from += random.number(5.0, width, 1.0);
            (start, value(random))
        };
        (0..=self.below(most)).map(|_| step(self)).collect()
    }

    fn gamma(&mut self) -> Brakes {
        let emergency = |r: &mut Self| {
            [r.number(0.9, 1.6, 0.001), r.number(0.85, 1.0, 0.001), r.number(0.8, 1.0, 0.001)]
        };
        Brakes::Gamma {
            emergency: (0..8).map(|_| self.steps(7, 60.0, emergency)).collect(),
            service: (0..4).map(|_| self.steps(7, 60.0, |r| r.number(0.6, 1.2, 0.001))).collect(),
            t_emergency: (0..16).map(|_| self.number(0.5, 8.0, 0.01)).collect(),
            t_service: (0..16).map(|_| self.number(0.5, 9.0, 0.01)).collect(),
        }
    }

    fn normal(&mut self) -> Normal {
        Normal {
            pivots: [self.number(0.6, 0.8, 0.001) + 0.0005, self.number(0.85, 1.1, 0.001) + 0.0005],
            models: [(); 2]
                .map(|()| [(); 3].map(|()| self.steps(7, 60.0, |r| r.number(0.55, 0.8, 0.01)))),
            kn: [(); 2].map(|()| self.steps(5, 60.0, |r| r.number(0.0, 10.0, 0.1))),
        }
    }

    /// A train whose brakes hold every gradient of its track.
    pub fn world(&mut self, gamma: bool) -> World {
        let position =
            [Position::PassengerP, Position::FreightP, Position::FreightG][self.below(3)];
        let longest = if gamma {
            4095.0
        } else if position == Position::PassengerP {
            900.0
        } else {
            1500.0
        };
        let longest = if self.flag() { longest } else { 500.0 };
        let lambda = self.number(30.0, 250.0, 1.0);
        let steepest = if gamma { 35.0 } else { (lambda / 6.0).min(35.0).floor() };
        let mut from = TARGET + 2000.0;
        let mut gradients = vec![[from, 1e6, 0.0]];
        for _ in 0..8 {
            let to = from;
            from -= self.number(50.0, 1500.0, 1.0);
            gradients.insert(0, [from, to, self.number(-steepest, 40.0, 0.5)]);
        }
        gradients.insert(0, [-1e6, from, 0.0]);
        let near = |random: &mut Self| TARGET - random.number(-200.0, 3000.0, 1.0);
        let losses = [[REGENERATIVE; 2], [EDDY, 0], [0, EDDY], [SHOE, 0]];
        World {
            length: self.number(20.0, longest, 1.0),
            max_speed: self.number(60.0, if gamma { 330.0 } else { 200.0 }, 5.0),
            position,
            brakes: if gamma { self.gamma() } else { Brakes::Lambda(lambda) },
            normal: self.flag().then(|| self.normal()),
            rotating_percent: self.flag().then(|| self.number(1.0, 20.0, 0.5)),
            t_cut_off: self.number(0.0, 12.0, 0.1),
            cut_off_interface: self.flag(),
            service_interface: self.below(4) > 0,
            feedback: self.flag(),
            active: self.below(16) | self.below(16),
            v3_6: false,
            independent_brake: self.flag(),
            service_permitted: self.below(4) > 0,
            compensation_inhibited: self.flag(),
            max_reduced: [(); 3].map(|()| self.number(0.6, 1.1, 0.05)),
            avadh: self.number(0.0, 1.0, 0.05),
            confidence: self.below(10) as u8,
            kv_freight: self.steps(5, 50.0, |r| r.number(0.7, 1.2, 0.01)),
            kv_passenger: self.steps(5, 50.0, |r| [(); 2].map(|()| r.number(0.7, 1.2, 0.01))),
            kv_pivots: [self.number(0.5, 1.0, 0.05), self.number(1.05, 1.6, 0.05)],
            kr: self.steps(5, 400.0, |r| r.number(0.8, 1.1, 0.05)),
            kt: self.number(0.9, 1.55, 0.05),
            gradients,
            slippery: (0..self.below(3))
                .map(|_| near(self))
                .map(|from| [from, from + 300.0])
                .collect(),
            inhibitions: (0..self.below(6)).map(|_| (near(self), losses[self.below(4)])).collect(),
        }
    }
}

fn brakes(set: usize) -> SpecialBrakes {
    let all = [
        (REGENERATIVE, SpecialBrakes::REGENERATIVE),
        (EDDY, SpecialBrakes::EDDY_CURRENT),
        (SHOE, SpecialBrakes::MAGNETIC_SHOE),
        (EP, SpecialBrakes::ELECTRO_PNEUMATIC),
    ];
    all.into_iter()
        .filter(|(bit, _)| set & bit != 0)
        .fold(SpecialBrakes::NONE, |sum, (_, one)| sum | one)
}

fn steps<K: Copy + Ord, T: Copy, V: Copy, const N: usize>(
    steps: &Steps<T>,
    key: fn(f64) -> K,
    value: impl Fn(T) -> V,
) -> lib::Steps<K, V, N> {
    let first = lib::Steps::new(value(steps[0].1));
    steps[1..].iter().fold(first, |all, (from, step)| all.above(key(*from), value(*step)).unwrap())
}

/// The entries of `list` for every set of special brakes but those with one of `without`.
fn combinations<T, V: Copy, const N: usize>(
    list: &[T],
    without: usize,
    value: impl Fn(&T) -> V,
) -> Combinations<V, N> {
    let sets = (1..list.len()).filter(|set| set & without == 0);
    sets.fold(Combinations::new(value(&list[0])), |all, set| {
        all.with(brakes(set), value(&list[set])).unwrap()
    })
}

fn distance(metres: f64) -> Distance {
    at(metres) - at(0.0)
}

impl World {
    fn train(&self) -> lib::Train {
        let model = match &self.brakes {
            Brakes::Lambda(lambda) => lib::Brakes::lambda(*lambda as u16),
            Brakes::Gamma { emergency, service, t_emergency, t_service } => {
                let step = |[a, kdry, kwet]: [f64; 3]| lib::EmergencyStep {
                    deceleration: ms2(a),
                    kdry_rst: std::array::from_fn(|level| factor(kdry - KDRY_LOSS * level as f64)),
                    kwet_rst: factor(kwet),
                };
                lib::Brakes::Gamma(lib::Gamma::new(
                    combinations(emergency, 0, |model| steps(model, kmh, step)),
                    combinations(service, 0, |model| steps(model, kmh, ms2)),
                    combinations(t_emergency, 0, |time| seconds(*time)),
                    combinations(t_service, SHOE, |time| seconds(*time)),
                ))
            }
        };
        let position = match self.position {
            Position::PassengerP => lib::BrakePosition::PassengerP,
            Position::FreightP => lib::BrakePosition::FreightP,
            Position::FreightG => lib::BrakePosition::FreightG,
        };
        let mut train =
            lib::Train::new(distance(self.length), kmh(self.max_speed), position, model);
        train.rotating_mass = self.rotating_percent.map(|percent| factor(percent / 100.0));
        train.traction_cut_off = seconds(self.t_cut_off);
        train.normal_service = self.normal.as_ref().map(|Normal { pivots, models, kn }| {
            let [in_p, in_g] = models.each_ref().map(|set| lib::NormalServiceSet {
                a_sb01: ms2(pivots[0]),
                a_sb12: ms2(pivots[1]),
                models: set.each_ref().map(|model| steps(model, kmh, ms2)),
            });
            let [kn_plus, kn_minus] = kn.each_ref().map(|kn| steps::<Speed, _, _, 4>(kn, kmh, ms2));
            lib::NormalService { in_p, in_g, kn_plus, kn_minus }
        });
        train
    }

    fn national(&self) -> lib::NationalValues {
        let mut national = lib::NationalValues::default();
        national.q_nvsbtsmperm = self.service_permitted;
        national.q_nvguiperm = true;
        national.q_nvsbfbperm = true;
        national.q_nvinhsmicperm = self.compensation_inhibited;
        national.a_nvmaxredadh = self.max_reduced.map(ms2);
        national.m_nvavadh = factor(self.avadh);
        national.m_nvebcl = lib::ConfidenceLevel::new(self.confidence);
        national.kv_int_freight = steps(&self.kv_freight, kmh, factor);
        national.kv_int_passenger = lib::PassengerKv {
            a_nvp12: ms2(self.kv_pivots[0]),
            a_nvp23: ms2(self.kv_pivots[1]),
            steps: steps(&self.kv_passenger, kmh, |[a, b]| (factor(a), factor(b))),
        };
        national.kr_int = steps(&self.kr, distance, factor);
        national.kt_int = factor(self.kt);
        national.validate().unwrap();
        national
    }

    pub fn curves(&self) -> Curves {
        let mut equipment = lib::Equipment::default();
        equipment.service_brake_interface = self.service_interface;
        equipment.traction_cut_off_interface = self.cut_off_interface;
        equipment.service_brake_feedback = self.feedback.then_some(lib::Feedback::BrakePipe);
        equipment.emergency_special_brakes = SpecialBrakes::ALL;
        equipment.service_special_brakes = SpecialBrakes::ALL;
        equipment.adhesion_independent_brake = true;
        let mut status = lib::BrakeStatus::new(brakes(self.active));
        status.adhesion_independent = self.independent_brake;
        let (train, national) = (self.train(), self.national());
        let model = lib::Model::new(&train, &equipment, &national, status).unwrap();
        let model = model.for_baseline(if self.v3_6 { Baseline::V3_6_0 } else { Baseline::V3_3_0 });

        let slopes = self.gradients.iter().map(|&[from, to, permille]| lib::Slope {
            from: at(from),
            to: at(to),
            gradient: lib::Gradient::from_millimetres_per_km((permille * 1e3) as i32),
        });
        let slippery =
            self.slippery.iter().map(|&[from, to]| (from, to, Condition::ReducedAdhesion));
        let inhibitions = self.inhibitions.iter().map(|&(from, lost)| {
            let condition = match lost {
                [EDDY, _] => Condition::NoEddyCurrentEmergencyBrake,
                [_, EDDY] => Condition::NoEddyCurrentServiceBrake,
                [SHOE, _] => Condition::NoMagneticShoeBrake,
                _ if from % 2.0 == 0.0 => Condition::Powerless,
                _ => Condition::NoRegenerativeBrake,
            };
            (from, from + 10.0, condition)
        });
        let areas = slippery.chain(inhibitions);
        let areas =
            areas.map(|(from, to, condition)| Area { from: at(from), to: at(to), condition });
        Curves::new(&model, slopes, areas).unwrap()
    }
}
