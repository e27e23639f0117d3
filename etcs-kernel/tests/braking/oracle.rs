//! The formulas of 3.13 in floating point, with the curves integrated step by step. It shares no
//! code with the library. Speeds are in km/h, and all else in metres and seconds.

/// The integration step where a deceleration changes with the speed. Elsewhere it is a metre,
/// which is exact, as the track changes only at whole metres.
pub const STEP: f64 = 0.01;

/// Steps as (from, value), the first from 0.
pub type Steps<T> = Vec<(f64, T)>;

pub const REGENERATIVE: usize = 1;
pub const EDDY: usize = 2;
pub const SHOE: usize = 4;
pub const EP: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Position {
    PassengerP,
    FreightP,
    FreightG,
}

#[derive(Clone, Debug)]
pub enum Brakes {
    Lambda(f64),
    /// Each list is indexed by the set of special brakes.
    Gamma {
        /// Deceleration, Kdry_rst at confidence level 0, Kwet_rst.
        emergency: Vec<Steps<[f64; 3]>>,
        service: Vec<Steps<f64>>,
        t_emergency: Vec<f64>,
        t_service: Vec<f64>,
    },
}

/// What Kdry_rst loses with each confidence level.
pub const KDRY_LOSS: f64 = 0.01;

#[derive(Clone, Debug)]
pub struct Normal {
    pub pivots: [f64; 2],
    /// For P, and for G.
    pub models: [[Steps<f64>; 3]; 2],
    pub kn: [Steps<f64>; 2],
}

#[derive(Clone, Debug)]
pub struct World {
    /// The formulas are those of v3.6.0, and not of v3.3.0.
    pub v3_6: bool,
    pub length: f64,
    pub max_speed: f64,
    pub position: Position,
    pub brakes: Brakes,
    pub normal: Option<Normal>,
    pub rotating_percent: Option<f64>,
    pub t_cut_off: f64,
    pub cut_off_interface: bool,
    pub service_interface: bool,
    pub feedback: bool,
    pub active: usize,
    pub independent_brake: bool,
    pub service_permitted: bool,
    pub compensation_inhibited: bool,
    pub max_reduced: [f64; 3],
    pub avadh: f64,
    pub confidence: u8,
    pub kv_freight: Steps<f64>,
    pub kv_passenger: Steps<[f64; 2]>,
    pub kv_pivots: [f64; 2],
    pub kr: Steps<f64>,
    pub kt: f64,
    /// From, to, ‰.
    pub gradients: Vec<[f64; 3]>,
    pub slippery: Vec<[f64; 2]>,
    /// From where which brakes are lost to the emergency and to the service brake.
    pub inhibitions: Vec<(f64, [usize; 2])>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Ebd,
    Sbd,
    Gui,
}

fn step<T: Copy>(steps: &[(f64, T)], key: f64) -> T {
    steps.iter().rfind(|(from, _)| *from < key).unwrap_or(&steps[0]).1
}

pub fn a_basic(lambda: f64, v: f64) -> f64 {
    let [a3, a2, a1, a0] = match v {
        _ if v <= 16.85 * lambda.powf(0.428) => [0.0, 0.0, 0.0075, 0.076],
        ..=100.0 => [-6.30e-7, 6.10e-5, 4.72e-3, 0.0663],
        ..=120.0 => [2.73e-7, -4.54e-6, 5.14e-3, 0.1300],
        ..=150.0 => [5.58e-8, -6.76e-6, 5.81e-3, 0.0479],
        ..=180.0 => [3.00e-8, -3.85e-6, 5.52e-3, 0.0480],
        _ => [3.23e-9, 1.66e-6, 5.06e-3, 0.0559],
    };
    a3 * lambda.powi(3) + a2 * lambda.powi(2) + a1 * lambda + a0
}

pub fn f41(v: f64) -> f64 {
    2.0 + 10.0 * (v - 30.0).max(0.0) / 470.0
}

pub fn dv_ebi(v: f64) -> f64 {
    (7.5 + 0.075 * (v - 110.0)).clamp(7.5, 15.0)
}

pub fn dv_sbi(v: f64) -> f64 {
    (5.5 + 0.045 * (v - 110.0)).clamp(5.5, 10.0)
}

impl World {
    fn a_brake_safe(&self, v: f64, brakes: usize) -> f64 {
        match &self.brakes {
            Brakes::Gamma { emergency, .. } => {
                let [a, kdry, kwet] = step(&emergency[brakes & !EP], v);
                let kdry = kdry - KDRY_LOSS * f64::from(self.confidence);
                kdry * (kwet + self.avadh * (1.0 - kwet)) * a
            }
            Brakes::Lambda(lambda) => {
                let kv = if self.position == Position::PassengerP {
                    let speeds = [0.0, 100.0, 120.0, 150.0, 180.0, 200.0];
                    let all = speeds.map(|v: f64| a_basic(*lambda, v.min(self.max_speed)));
                    let a_ebmax = all.into_iter().fold(0.0, f64::max);
                    let ([a, b], [p12, p23]) = (step(&self.kv_passenger, v), self.kv_pivots);
                    a + ((a_ebmax - p12) / (p23 - p12)).clamp(0.0, 1.0) * (b - a)
                } else {
                    step(&self.kv_freight, v)
                };
                kv * step(&self.kr, self.length) * a_basic(*lambda, v)
            }
        }
    }

    fn a_brake_service(&self, v: f64, brakes: usize) -> f64 {
        match &self.brakes {
            Brakes::Gamma { service, .. } => step(&service[brakes & (REGENERATIVE | EDDY)], v),
            Brakes::Lambda(lambda) => a_basic(lambda.min(135.0), v),
        }
    }

    pub fn deceleration(&self, kind: Kind, v: f64, d: f64) -> f64 {
        let under =
            self.gradients.iter().filter(|[from, to, _]| *from <= d && d - self.length < *to);
        let grad = under.map(|[.., grad]| *grad).reduce(f64::min).expect("a covered track");
        let rotating = self.rotating_percent.unwrap_or(if grad > 0.0 { 15.0 } else { 2.0 });
        let a_gradient = 9.81 * grad / (1000.0 + 10.0 * rotating);
        let lost = self.inhibitions.iter().filter(|(from, _)| *from <= d);
        let brakes =
            lost.fold(self.active, |left, (_, lost)| left & !lost[usize::from(kind != Kind::Ebd)]);
        a_gradient
            + match (kind, &self.normal) {
                (Kind::Ebd, _) => {
                    let slippery =
                        self.slippery.iter().any(|[from, to]| *from <= d && d < to + self.length);
                    let most = match self.position {
                        _ if !slippery => f64::INFINITY,
                        Position::PassengerP => {
                            self.max_reduced[usize::from(!self.independent_brake)]
                        }
                        _ => self.max_reduced[2],
                    };
                    self.a_brake_safe(v, brakes).min(most)
                }
                (Kind::Gui, Some(normal)) => {
                    let full = self.a_brake_service(0.0, brakes);
                    let set = &normal.models[usize::from(self.position == Position::FreightG)];
                    let model = &set[normal.pivots.iter().filter(|pivot| full > **pivot).count()];
                    step(model, v) - step(&normal.kn[usize::from(grad < 0.0)], v) * grad / 1000.0
                }
                _ => self.a_brake_service(v, brakes),
            }
    }

    /// T_be and T_bs.
    pub fn build_up(&self, v_target: f64) -> (f64, f64) {
        if let Brakes::Gamma { t_emergency, t_service, .. } = &self.brakes {
            return (t_emergency[self.active], t_service[self.active & !SHOE]);
        }
        let (l, l4) = (self.length / 100.0, self.length.max(400.0) / 100.0);
        let (emergency, service, ct) = match self.position {
            Position::PassengerP => (2.3 + 0.17 * l4 * l4, 3.0 + 1.5 * l + 0.1 * l * l, 0.2),
            Position::FreightP => (2.3 + 0.17 * l4 * l4, 3.0 + 2.77 * l, 0.2),
            Position::FreightG => (12.0 + 0.05 * l * l, 3.0 + 2.77 * l4, 0.16),
        };
        let long = (-0.4 + 1.6 * l + 0.03 * l * l, 10.5 + 0.32 * l + 0.18 * l * l);
        let (emergency, service) = if l > 9.0 { long } else { (emergency, service) };
        let kto = if v_target > 0.0 { 1.0 + ct } else { 1.0 };
        (self.kt * kto * emergency, kto * service)
    }

    pub fn times(&self, v_target: f64) -> Times {
        let (t_be, t_bs) = self.build_up(v_target);
        let available = self.service_interface && self.service_permitted;
        let bs1 = if available { t_bs } else { 0.0 };
        let bs2 = if available && self.feedback { t_bs.max(2.0) } else { bs1 };
        let sooner = if self.cut_off_interface { 2.0 + bs2 } else { 0.0 };
        let traction = (self.t_cut_off - sooner).max(0.0);
        let indication = if self.feedback { 5.0 } else { (0.8 * t_bs).max(5.0) };
        let indication = indication + if self.v3_6 { 4.0 } else { 0.0 };
        Times { bs1, bs2, traction, berem: (t_be - traction).max(0.0), indication }
    }

    /// The curve through (`anchor`, `v_anchor`), from the speed `highest` down to `lowest`.
    pub fn curve(
        &self,
        kind: Kind,
        anchor: f64,
        v_anchor: f64,
        lowest: f64,
        highest: f64,
    ) -> Curve {
        let integrate = |direction: f64, done: &dyn Fn(f64) -> bool| {
            let mut points = vec![(anchor, (v_anchor / 3.6).powi(2))];
            while let Some(&(d, square)) = points.last().filter(|(_, square)| !done(*square)) {
                let next_metre = direction * ((direction * d + 1e-6).floor() + 1.0);
                let a = |square: f64| {
                    let v = square.max(0.0).sqrt() * 3.6 - direction * 1e-7;
                    self.deceleration(kind, v, (d + next_metre) / 2.0)
                };
                let (a_here, mut length) = (a(square), next_metre - d);
                assert!(a_here > 0.0, "the oracle needs brakes that hold");
                while length.abs() > STEP / 10.0 && a(square - 2.0 * a_here * length) != a_here {
                    length /= 2.0;
                }
                points.push((d + length, square - 2.0 * a_here * length));
            }
            points
        };
        let mut points = integrate(1.0, &|square| square <= (lowest / 3.6).powi(2));
        points.reverse();
        points.extend(&integrate(-1.0, &|square| square > (highest / 3.6).powi(2))[1..]);
        Curve(points)
    }

    /// d_EBI.
    pub fn ebi(&self, ebd: &Curve, v_target: f64, v_est: f64, v_ura: f64, a_est: f64) -> f64 {
        let Times { traction, berem, .. } = self.times(v_target);
        let v = v_est + if self.compensation_inhibited { 0.0 } else { v_ura };
        let a_est = if self.v3_6 { a_est.max(0.0) } else { a_est };
        let (delta1, delta2) = (3.6 * a_est * traction, 3.6 * a_est.clamp(0.0, 0.4) * berem);
        let v_bec = (v + delta1).max(v_target) + delta2;
        let d_bec = (v + delta1 / 2.0).max(v_target) / 3.6 * traction
            + ((v + delta1).max(v_target) + delta2 / 2.0) / 3.6 * berem;
        ebd.location(v_bec) - d_bec
    }
}

pub struct Times {
    pub bs1: f64,
    pub bs2: f64,
    pub traction: f64,
    pub berem: f64,
    pub indication: f64,
}

/// Locations with the square of the speed in m/s, slowest first.
pub struct Curve(Vec<(f64, f64)>);

impl Curve {
    pub fn location(&self, v: f64) -> f64 {
        let square = (v / 3.6).powi(2);
        let above = self.0.partition_point(|(_, here)| *here < square).max(1);
        let ((d0, s0), (d1, s1)) = (self.0[above - 1], self.0[above]);
        d0 + (d1 - d0) * (square - s0) / (s1 - s0)
    }
}
