//! The Train Data (3.18.3.2).

use etcs_kernel::braking::{Brakes, Factor, Lambda};
use etcs_kernel::train::{OtherCategories, TrainData};
use etcs_kernel::units::{Distance, Duration, Speed};

use crate::brake_models::{etcs_build_up, etcs_gamma, etcs_normal_service};
use crate::fault::*;
use crate::numbers::*;
use crate::pointers::{self, Out, growing};
use crate::words::{counted, etcs_bool, first};

/// The Train Data that the driver may enter. Begin with `etcs_train_data_default`.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_train_data {
    /// The size of this structure.
    pub size: u32,
    /// V_MAXTRAIN.
    pub max_speed_m_per_h: u32,
    /// L_TRAIN.
    pub length_mm: i64,
    /// From the command until traction is sure to be gone (3.13.2.2.2).
    pub traction_cut_off_ms: u64,
    /// The cant deficiency train category.
    pub cant_deficiency: etcs_cant_deficiency,
    /// Whether the next three members give the other international train categories (7.5.1.84).
    /// If not, the train has just that of its brake position.
    pub has_other_categories: etcs_bool,
    /// Freight train braked in P.
    pub freight_p: etcs_bool,
    /// Freight train braked in G.
    pub freight_g: etcs_bool,
    /// Passenger train.
    pub passenger: etcs_bool,
    /// The loading gauge.
    pub loading_gauge: etcs_loading_gauge,
    /// The axle load category.
    pub axle_load: etcs_axle_load,
    /// The train is fitted with an airtight system.
    pub airtight: etcs_bool,
    /// Whether the rotating mass is known.
    pub has_rotating_mass: etcs_bool,
    /// M_rotating_nom as a share of the train's weight (3.13.2.2.10): 500 is 5 %.
    pub rotating_mass_per_10000: u32,
    /// The brake position.
    pub brake_position: etcs_brake_position,
    /// Whether `brake_percentage` or `gamma` describes the brakes.
    pub brakes: etcs_brakes,
    /// Of a lambda train, in %.
    pub brake_percentage: u32,
    /// How many of `service_build_up` count. A lambda train may have none, and so the reference
    /// values of A.3.9.
    pub service_build_up_count: u32,
    /// T_brake_service.
    pub service_build_up: [etcs_build_up; 8],
    /// The models of a gamma train.
    pub gamma: etcs_gamma,
    /// Whether there is a model of the normal service brake, and so a guidance curve.
    pub has_normal_service: etcs_bool,
    /// That model.
    pub normal_service: etcs_normal_service,
}
growing!(etcs_train_data up to normal_service: etcs_normal_service);

impl etcs_train_data {
    /// Puts the caller's data into the default `data`, if the kernel's type can hold them. Their
    /// ranges are the kernel's to judge.
    ///
    /// Each move of a braking model takes kilobytes of stack, so the models are written in place, by
    /// functions that are out of line.
    #[inline(never)]
    pub(crate) unsafe fn read_at(train_data: *const Self, data: &mut TrainData) -> Outcome {
        let mut given = Self::default();
        // SAFETY: the contract.
        unsafe { pointers::read_into(train_data, "train_data", &mut given)? };
        given.read(data)
    }

    fn read(&self, data: &mut TrainData) -> Outcome {
        data.train.length = Distance::from_millimetres(self.length_mm);
        data.train.max_speed = Speed::from_metres_per_hour(self.max_speed_m_per_h);
        data.train.brake_position = variant(self.brake_position, "brake_position")?;
        self.read_brakes(&mut data.train.brakes)?;
        data.train.traction_cut_off = Duration::from_millis(self.traction_cut_off_ms);
        if variant(self.has_rotating_mass, "has_rotating_mass")? {
            let share = narrow(self.rotating_mass_per_10000, "rotating_mass_per_10000")?;
            data.train.rotating_mass = Some(Factor::from_ten_thousandths(share));
        }
        if variant(self.has_normal_service, "has_normal_service")? {
            self.normal_service.read(&mut data.train.normal_service)?;
        }
        if variant(self.has_other_categories, "has_other_categories")? {
            let categories = data.other_categories.insert(OtherCategories::default());
            categories.freight_p = variant(self.freight_p, "freight_p")?;
            categories.freight_g = variant(self.freight_g, "freight_g")?;
            categories.passenger = variant(self.passenger, "passenger")?;
        }
        data.cant_deficiency = variant(self.cant_deficiency, "cant_deficiency")?;
        data.loading_gauge = variant(self.loading_gauge, "loading_gauge")?;
        data.axle_load = variant(self.axle_load, "axle_load")?;
        data.airtight = variant(self.airtight, "airtight")?;
        Ok(())
    }

    fn read_brakes(&self, brakes: &mut Brakes) -> Outcome {
        let times =
            first(&self.service_build_up, self.service_build_up_count, "service_build_up_count")?;
        let service_build_up = || etcs_build_up::read_all(times, "service_build_up");
        match self.brakes {
            ETCS_BRAKES_LAMBDA => {
                let mut lambda = Lambda::new(narrow(self.brake_percentage, "brake_percentage")?);
                lambda.service_build_up = (!times.is_empty()).then(service_build_up).transpose()?;
                *brakes = Brakes::Lambda(lambda);
                Ok(())
            }
            ETCS_BRAKES_GAMMA => self.gamma.read(service_build_up()?, brakes),
            _ => Err(no_variant("brakes")),
        }
    }
}

impl From<&TrainData> for etcs_train_data {
    fn from(data: &TrainData) -> Self {
        let (train, categories) = (&data.train, data.other_categories.unwrap_or_default());
        let (brakes, brake_percentage, gamma, times) = match &train.brakes {
            Brakes::Lambda(it) => {
                (ETCS_BRAKES_LAMBDA, it.brake_percentage, None, it.service_build_up.as_ref())
            }
            Brakes::Gamma(it) => (ETCS_BRAKES_GAMMA, 0, Some(it), Some(&it.service_build_up)),
            _ => (UNNUMBERED, 0, None, None),
        };
        let (service_build_up_count, service_build_up) =
            times.map(|times| counted(times.entries().map(Into::into))).unwrap_or_default();
        Self {
            size: 0,
            max_speed_m_per_h: train.max_speed.metres_per_hour(),
            length_mm: train.length.millimetres(),
            traction_cut_off_ms: train.traction_cut_off.millis(),
            cant_deficiency: data.cant_deficiency.code(),
            has_other_categories: data.other_categories.is_some().into(),
            freight_p: categories.freight_p.into(),
            freight_g: categories.freight_g.into(),
            passenger: categories.passenger.into(),
            loading_gauge: data.loading_gauge.code(),
            axle_load: data.axle_load.code(),
            airtight: data.airtight.into(),
            has_rotating_mass: train.rotating_mass.is_some().into(),
            rotating_mass_per_10000: train.rotating_mass.map_or(0, Factor::ten_thousandths).into(),
            brake_position: train.brake_position.code(),
            brakes,
            brake_percentage: brake_percentage.into(),
            service_build_up_count,
            service_build_up,
            gamma: gamma.map(Into::into).unwrap_or_default(),
            has_normal_service: train.normal_service.is_some().into(),
            normal_service: train.normal_service.as_ref().map(Into::into).unwrap_or_default(),
        }
    }
}

/// Fills `train_data` for a passenger train in P of 200 m and 160 km/h that is 135 % braked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_train_data_default(train_data: *mut etcs_train_data) -> etcs_result {
    // SAFETY: the contract.
    let out = unsafe { Out::at(train_data, "train_data") };
    run(|| out.map(|out| out.fill((&TrainData::default()).into())))
}

/// Checks every range, as the kernel does before it takes Train Data. The fault names the value and
/// its range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_train_data_validate(
    train_data: *const etcs_train_data,
    fault: *mut etcs_fault,
) -> etcs_result {
    // SAFETY: the contract.
    unsafe {
        Report::run(fault, |report| {
            let mut data = TrainData::default();
            etcs_train_data::read_at(train_data, &mut data)?;
            data.validate().map_err(|invalid| {
                report.tell(etcs_fault::new(ETCS_ERROR_TRAIN_DATA, invalid.field(), &invalid))
            })
        })
    }
}
