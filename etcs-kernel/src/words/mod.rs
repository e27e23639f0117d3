//! The words that all parts share: plain values and the tables by mode, with no state of their own.
//! The public ones are named by the modules of their subjects.

mod address;
mod brake;
mod cab;
mod condition;
mod driver_table;
mod function;
mod level;
mod mode;
mod radio;
mod request;
mod stm;
mod subject;
mod table;
mod track_condition;
mod train_position;

pub use address::{NetworkId, ParseNumberError, PhoneNumber, RbcChoice, RbcContact};
pub(crate) use brake::Release;
pub use brake::{Brake, Commands};
pub use cab::Cab;
pub(crate) use condition::{Act, Condition};
pub use driver_table::Indication;
pub(crate) use driver_table::{Availability, Input, availability};
pub(crate) use function::{Activity, Function, activity};
pub use level::Level;
pub use mode::Mode;
pub(crate) use radio::{ContactReaction, Fault, IntegrityNews, Outgoing, StopOutcome};
pub use radio::{RadioRequest, Terminal};
pub(crate) use request::Requests;
pub use request::{Acknowledgement, DriverRequest};
pub use stm::StmSpeeds;
pub use subject::Subject;
pub(crate) use table::{Amendments, ByLevel, ByMode, amendments, table};
pub(crate) use track_condition::Family;
pub use track_condition::{ConditionStage, ConditionStatus, TrackCondition, TrainOrder};
pub(crate) use train_position::{Doubt, End, TrainPosition};
