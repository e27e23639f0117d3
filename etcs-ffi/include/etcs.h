// The C interface of the ERTMS/ETCS on-board kernel and codec. cbindgen makes this file from the
// source of etcs-ffi: do not edit it. Clauses are those of Subset-026 unless another is named.
//
// - The caller owns all memory. No call keeps a pointer, except etcs_walk_begin.
// - A call that fails returns a negative etcs_result and changes nothing but its `fault`, which may
//   be NULL. No other pointer argument may be NULL, unless it is to zero items.
// - A pointer that is not NULL must be to as much memory as its type, its `size` member or its
//   length says. What a call writes must not overlap its other arguments.
// - Begin a structure as ETCS_INIT(type): `size` set, and all else zero. Set `size` before the
//   library fills one, too. Such a structure grows only at its end, and the others never do.
// - Enumerations count from 1, so a member that was left at zero is refused. Where the library
//   gives zero, there is none. Numbers never change, but later releases may add some.
// - Calls on one kernel or walk must not overlap. Different ones share nothing.

#ifndef ETCS_H
#define ETCS_H

#include <stddef.h>
#include <stdint.h>

// The initialiser of a structure that has a `size` member.
#ifdef __cplusplus
#define ETCS_INIT(type) ([] { type etcs_new{}; etcs_new.size = sizeof(type); return etcs_new; }())
#else
#define ETCS_INIT(type) {.size = sizeof(type)}
#endif

// Whether an etcs_set has `member`.
#define ETCS_SET_HAS(set, member) ((((set) >> (member)) & 1u) != 0)

// C99 cannot state an alignment. With another compiler, define this first or align the storage
// yourself: a kernel that is misaligned is refused.
#ifndef ETCS_ALIGNED
#if defined(__GNUC__)
#define ETCS_ALIGNED(bytes) __attribute__((aligned(bytes)))
#elif defined(_MSC_VER)
#define ETCS_ALIGNED(bytes) __declspec(align(bytes))
#else
#define ETCS_ALIGNED(bytes)
#endif
#endif

// The bytes of a kernel's storage, on every target.
#define ETCS_KERNEL_SIZE 73728

// Its alignment.
#define ETCS_KERNEL_ALIGNMENT 16

// The most bytes of the retained record.
#define ETCS_MAX_RETAINED_BYTES 1024

// The most bytes of a juridical message.
#define ETCS_MAX_RECORD_BYTES 2047

// In place of a time: there is none.
#define ETCS_NEVER 18446744073709551615ull

// The most bytes of a telegram or message.
#define ETCS_MAX_MESSAGE_BYTES 1023

// The bytes of a walk's storage, on every target.
#define ETCS_WALK_SIZE 512

// Its alignment.
#define ETCS_WALK_ALIGNMENT 8

// The bytes of a long telegram in the air gap. A short one has 43.
#define ETCS_MAX_SHAPED_BYTES 128

// `ETCS_OK`, `ETCS_END` or one of `ETCS_ERROR_*`, which are negative.
typedef int32_t etcs_result;

// An issue of Subset-026: one of `ETCS_BASELINE_*`.
typedef uint32_t etcs_baseline;

// The balise antenna, and the watch on the odometer.
typedef struct etcs_position_config {
    // From the antenna to end A of the engine.
    int64_t antenna_to_cab_a_mm;
    // From the antenna to end B. The two make the engine's length.
    int64_t antenna_to_cab_b_mm;
    // How long a telegram may arrive after odometry that is already past its balise.
    uint64_t telegram_delay_ms;
    // How long a train that may be moving runs without a believable odometer reading before the
    // emergency brake is commanded. With 0, the default, the odometer is not watched.
    uint64_t odometry_timeout_ms;
} etcs_position_config;

// A telephone number, as a text of up to 16 digits. "F" stands for the EIRENE short number, which
// the radio equipment knows (7.5.1.95).
typedef char etcs_phone_number[24];

// The identity of a radio network, as a text of up to 6 digits (7.5.1.91.1).
typedef char etcs_network[8];

// The radio equipment.
typedef struct etcs_radio_config {
    // The ETCS identity of the on-board, 24 bits (3.18.4.4).
    uint32_t nid_engine;
    // How many Mobile Terminals there are.
    uint32_t terminal_count;
    // The number of each.
    etcs_phone_number terminals[2];
    // The network to register with while none is stored (3.5.6.3).
    etcs_network default_network;
} etcs_radio_config;

// 0 or 1. Any other value is refused.
typedef uint32_t etcs_bool;

// Which track conditions the train acts on by itself.
typedef struct etcs_track_config {
    // It lowers and raises the pantograph (5.18.2).
    etcs_bool automatic_pantograph;
    // It works the main power switch (5.18.3).
    etcs_bool automatic_main_switch;
    // It closes and opens the air conditioning intake (5.18.6).
    etcs_bool automatic_air_tightness;
    // It inhibits the special brakes (5.18.7).
    etcs_bool automatic_brake_inhibition;
    // It changes the traction system (5.18.10).
    etcs_bool automatic_traction_change;
} etcs_track_config;

// The levels that can be operated beside 0 and 1.
typedef struct etcs_level_config {
    // Level 2.
    etcs_bool level_2;
    // Level 3.
    etcs_bool level_3;
    // How many National Systems are available on board.
    uint32_t national_system_count;
    // NID_NTC of each.
    uint32_t national_systems[31];
} etcs_level_config;

// What shows that the driver brakes (A.3.10.3): one of `ETCS_FEEDBACK_*`.
typedef uint32_t etcs_feedback;

// Special brakes (3.13.2.2.6.1): any of `ETCS_SPECIAL_BRAKE_*`, joined by `|`.
typedef uint32_t etcs_special_brakes;

// How the on-board is connected to the brakes (3.13.2.2.6 to 3.13.2.2.8).
typedef struct etcs_braking_config {
    // It can command the service brake.
    etcs_bool service_brake_interface;
    // How it learns that the service brake is applied, or 0 if it does not.
    etcs_feedback service_brake_feedback;
    // With the brake cylinder's feedback, the vehicle's constant (A.3.10.3): 20000 is 2.0.
    uint32_t k1_per_10000;
    // It can cut off the traction.
    etcs_bool traction_cut_off_interface;
    // The special brakes whose status selects the emergency brake model.
    etcs_special_brakes emergency_special_brakes;
    // Those whose status selects the service brake model.
    etcs_special_brakes service_special_brakes;
    // It may count on a brake that is independent of adhesion (3.13.2.2.6.4).
    etcs_bool adhesion_independent_brake;
    // The regenerative brake works in a powerless section too (3.12.1.3.3).
    etcs_bool regenerative_brake_without_catenary;
} etcs_braking_config;

// The voltage of a traction system: one of `ETCS_VOLTAGE_*`.
typedef uint32_t etcs_voltage;

// A traction system (7.5.1.78).
typedef struct etcs_traction_system {
    // Its voltage.
    etcs_voltage voltage;
    // What else tells it from others of that voltage.
    uint32_t nid_ctraction;
} etcs_traction_system;

// The engine's side of the train interface.
typedef struct etcs_train_config {
    // The interfaces to the brakes and to traction.
    struct etcs_braking_config braking;
    // The position of the direction controller is reported (3.14.2.1).
    etcs_bool direction_controller;
    // The engine's axles, or 0 if they are unknown.
    uint32_t axles;
    // How many traction systems the engine accepts at power-on.
    uint32_t traction_system_count;
    // Each of them.
    struct etcs_traction_system traction_systems[31];
} etcs_train_config;

// The fixed properties of an on-board unit. Begin with `etcs_config_default`.
typedef struct etcs_config {
    // The size of this structure.
    uint32_t size;
    // The issue of Subset-026 that the kernel follows.
    etcs_baseline baseline;
    // The antenna and the odometer.
    struct etcs_position_config position;
    // The ETCS identity and the Mobile Terminals.
    struct etcs_radio_config radio;
    // The track conditions that the train acts on by itself.
    struct etcs_track_config track;
    // The levels that can be operated.
    struct etcs_level_config levels;
    // The train interface.
    struct etcs_train_config train;
    // A recording device is connected, so `ETCS_ACTION_RECORD` is given.
    etcs_bool juridical;
    // Zero.
    uint32_t reserved;
} etcs_config;

// Why the kernel did something: one of `ETCS_REASON_*`.
typedef uint32_t etcs_reason;

// Why a call has failed, and where. It is written only then.
typedef struct etcs_fault {
    // The size of this structure.
    uint32_t size;
    // What the call has returned.
    etcs_result result;
    // With `ETCS_ERROR_CONFIG`, the reason.
    etcs_reason reason;
    // With `ETCS_ERROR_LANGUAGE`, the offset of the faulty variable, where there are bits.
    uint32_t bit;
    // Whether that is in a packet.
    etcs_bool has_packet;
    // Its NID_PACKET.
    uint32_t nid_packet;
    // From `etcs_encode`, the index of the faulty value, or their number if one is missing.
    uint32_t index;
    // The argument, member or variable at fault, if one is.
    char place[68];
    // The cause and the place, in UTF-8.
    char text[192];
} etcs_fault;

// The storage of a kernel: `static etcs_kernel kernel;`. It needs no release.
typedef struct ETCS_ALIGNED(16) etcs_kernel {
    uint8_t opaque[ETCS_KERNEL_SIZE];
} etcs_kernel;

// What an event is: one of `ETCS_EVENT_*`. Each names the members of `etcs_event` that it reads.
typedef uint32_t etcs_event_kind;

// The three counters of the odometer, which know nothing of the active cab. Between two readings
// the engine has moved towards cab A by at least the growth of the estimate less that of the
// over-reading, and by at most the growth of the estimate plus that of the under-reading.
typedef struct etcs_odometer {
    // The distance moved towards cab A, less that moved towards cab B.
    int64_t estimate_mm;
    // The sum of all by which the estimate may have come out too high. It never falls.
    int64_t over_reading_mm;
    // The sum of all by which it may have come out too low. It never falls.
    int64_t under_reading_mm;
} etcs_odometer;

// An end of the engine: one of `ETCS_CAB_*`.
typedef uint32_t etcs_cab;

// A reading of the odometer.
typedef struct etcs_odometry {
    // The distance counters.
    struct etcs_odometer odometer;
    // The estimated speed: 1000 is 1 km/h, and zero is standstill.
    uint32_t speed_m_per_h;
    // How far the true speed may be above it.
    uint32_t speed_accuracy_m_per_h;
    // In micrometres a second squared, positive while the speed rises.
    int32_t acceleration_um_per_s2;
    // The end of the engine that leads. At standstill it may be 0.
    etcs_cab towards;
} etcs_odometry;

// Where the antenna was over a balise.
typedef struct etcs_stamp {
    // The odometer at that moment.
    struct etcs_odometer odometer;
    // How far the balise may be from there, either way: at most 1 m by Subset-036 4.2.10.2.
    int64_t accuracy_mm;
} etcs_stamp;

// A Mobile Terminal: one of `ETCS_TERMINAL_*`.
typedef uint32_t etcs_terminal;

// What the other end of a session is: one of `ETCS_PEER_*`.
typedef uint32_t etcs_peer_kind;

// The other end of a communication session (3.5.2.1).
typedef struct etcs_peer {
    // An RBC or a radio infill unit.
    etcs_peer_kind kind;
    // The country or region.
    uint32_t nid_c;
    // NID_RBC or NID_RIU.
    uint32_t nid;
} etcs_peer;

// The priority of a message (3.16.3.1.2): one of `ETCS_PRIORITY_*`.
typedef uint32_t etcs_priority;

// A level (2.6.2): one of `ETCS_LEVEL_*`.
typedef uint32_t etcs_level_kind;

// A level (2.6.2).
typedef struct etcs_level {
    // Which one.
    etcs_level_kind kind;
    // In level NTC, the National System.
    uint32_t nid_ntc;
} etcs_level;

// The driver's choice of the RBC to call: one of `ETCS_RBC_CHOICE_*`.
typedef uint32_t etcs_rbc_choice;

// The identity and telephone number of an RBC (3.18.4.3).
typedef struct etcs_rbc_contact {
    // The country or region.
    uint32_t nid_c;
    // The RBC within it.
    uint32_t nid_rbc;
    // Its number.
    etcs_phone_number number;
} etcs_rbc_contact;

// What the driver acknowledges: one of `ETCS_ACKNOWLEDGE_*`.
typedef uint32_t etcs_acknowledgement_kind;

// A mode (4.3.2): one of `ETCS_MODE_*`.
typedef uint32_t etcs_mode;

// What the driver acknowledges. Give back the one of the request.
typedef struct etcs_acknowledgement {
    // What it is, and so which other member counts.
    etcs_acknowledgement_kind kind;
    // The mode.
    etcs_mode mode;
    // The level.
    struct etcs_level level;
    // The `serial` of the `etcs_text`.
    uint32_t text_serial;
} etcs_acknowledgement;

// The identity of a virtual balise cover (3.15.9).
typedef struct etcs_cover {
    // The country or region.
    uint32_t nid_c;
    // The marker that the covered telegrams carry.
    uint32_t nid_vbcmk;
} etcs_cover;

// What cold movement detection has found (3.15.8): one of `ETCS_COLD_MOVEMENT_*`.
typedef uint32_t etcs_cold_movement;

// The position of the direction controller: one of `ETCS_CONTROLLER_*`.
typedef uint32_t etcs_controller;

// What the train integrity device reports (3.6.5.2.3): one of `ETCS_INTEGRITY_*`.
typedef uint32_t etcs_integrity;

// The speed restrictions of a National System that the train is about to enter (3.11.2.2 g, h).
typedef struct etcs_stm_speeds {
    // The National System.
    uint32_t nid_ntc;
    // Whether it has an STM max speed.
    etcs_bool has_max_speed;
    // That speed, which holds from the level border on.
    uint32_t max_speed_m_per_h;
    // Whether it has an STM system speed.
    etcs_bool has_system_speed;
    // That speed.
    uint32_t system_speed_m_per_h;
    // Zero.
    uint32_t reserved;
    // Over what distance in rear of the border it holds.
    int64_t system_distance_mm;
} etcs_stm_speeds;

// The cant deficiency train category: one of `ETCS_CANT_DEFICIENCY_*`.
typedef uint32_t etcs_cant_deficiency;

// The loading gauge: one of `ETCS_LOADING_GAUGE_*`.
typedef uint32_t etcs_loading_gauge;

// The axle load category: one of `ETCS_AXLE_LOAD_*`.
typedef uint32_t etcs_axle_load;

// The brake position (3.13.2.2.4): one of `ETCS_BRAKE_POSITION_*`.
typedef uint32_t etcs_brake_position;

// How the brakes are described (3.13.2.2.1.3): one of `ETCS_BRAKES_*`.
typedef uint32_t etcs_brakes;

// A brake build-up time while some special brakes are in use.
//
// In each list of such combinations the first has no special brakes. One that is not listed takes
// the value of the largest that it contains (3.13.2.2.3.1.7).
typedef struct etcs_build_up {
    // The combination.
    etcs_special_brakes special_brakes;
    // The time.
    uint32_t time_ms;
} etcs_build_up;

// A step of a function of speed.
typedef struct etcs_step {
    // It holds above this speed, which is 0 in the first step and rises from each to the next.
    uint32_t above_m_per_h;
    // In micrometres a second squared.
    int32_t deceleration_um_per_s2;
} etcs_step;

// A step of a gamma train's emergency brake model (3.13.2.2.9.1).
typedef struct etcs_emergency_step {
    // The speed and the nominal deceleration.
    struct etcs_step nominal;
    // Kdry_rst for each value of M_NVEBCL: 10000 is 1.
    uint32_t kdry_rst_per_10000[10];
    // Kwet_rst.
    uint32_t kwet_rst_per_10000;
} etcs_emergency_step;

// A_brake_emergency(V) while some special brakes are in use.
typedef struct etcs_emergency_model {
    // The combination, as in `etcs_build_up`.
    etcs_special_brakes special_brakes;
    // How many steps it has: at least one.
    uint32_t step_count;
    // Each of them.
    struct etcs_emergency_step steps[7];
} etcs_emergency_model;

// A deceleration as a function of speed (3.13.2.2.3.1.2).
typedef struct etcs_decelerations {
    // How many steps it has: at least one.
    uint32_t step_count;
    // Each of them.
    struct etcs_step steps[7];
} etcs_decelerations;

// A_brake_service(V) while some special brakes are in use.
typedef struct etcs_service_model {
    // The combination, as in `etcs_build_up`.
    etcs_special_brakes special_brakes;
    // The model.
    struct etcs_decelerations decelerations;
} etcs_service_model;

// The brakes of a gamma train. Each list has at least one element.
typedef struct etcs_gamma {
    // How many of `emergency` count.
    uint32_t emergency_count;
    // The emergency brake.
    struct etcs_emergency_model emergency[8];
    // How many of `service` count.
    uint32_t service_count;
    // The full service brake.
    struct etcs_service_model service[4];
    // How many of `emergency_build_up` count.
    uint32_t emergency_build_up_count;
    // T_brake_emergency.
    struct etcs_build_up emergency_build_up[16];
} etcs_gamma;

// Three models of the normal service brake, chosen by A_brake_service(0) (3.13.2.2.3.1.10).
typedef struct etcs_normal_service_set {
    // Up to this full service deceleration, the first model applies.
    int32_t a_sb01_um_per_s2;
    // Above this one, the third applies.
    int32_t a_sb12_um_per_s2;
    // The models, for the weakest full service brake first.
    struct etcs_decelerations models[3];
} etcs_normal_service_set;

// The normal service brake, which the guidance curve follows (3.13.2.2.3.1.9, 3.13.2.2.9.2).
typedef struct etcs_normal_service {
    // The models for both brake positions in P.
    struct etcs_normal_service_set in_p;
    // The models for a freight train in G.
    struct etcs_normal_service_set in_g;
    // Kn+(V), for uphill gradients, in up to five steps.
    struct etcs_decelerations kn_plus;
    // Kn-(V), for downhill gradients, in up to five steps.
    struct etcs_decelerations kn_minus;
} etcs_normal_service;

// The Train Data that the driver may enter. Begin with `etcs_train_data_default`.
typedef struct etcs_train_data {
    // The size of this structure.
    uint32_t size;
    // V_MAXTRAIN.
    uint32_t max_speed_m_per_h;
    // L_TRAIN.
    int64_t length_mm;
    // From the command until traction is sure to be gone (3.13.2.2.2).
    uint64_t traction_cut_off_ms;
    // The cant deficiency train category.
    etcs_cant_deficiency cant_deficiency;
    // Whether the next three members give the other international train categories (7.5.1.84).
    // If not, the train has just that of its brake position.
    etcs_bool has_other_categories;
    // Freight train braked in P.
    etcs_bool freight_p;
    // Freight train braked in G.
    etcs_bool freight_g;
    // Passenger train.
    etcs_bool passenger;
    // The loading gauge.
    etcs_loading_gauge loading_gauge;
    // The axle load category.
    etcs_axle_load axle_load;
    // The train is fitted with an airtight system.
    etcs_bool airtight;
    // Whether the rotating mass is known.
    etcs_bool has_rotating_mass;
    // M_rotating_nom as a share of the train's weight (3.13.2.2.10): 500 is 5 %.
    uint32_t rotating_mass_per_10000;
    // The brake position.
    etcs_brake_position brake_position;
    // Whether `brake_percentage` or `gamma` describes the brakes.
    etcs_brakes brakes;
    // Of a lambda train, in %.
    uint32_t brake_percentage;
    // How many of `service_build_up` count. A lambda train may have none, and so the reference
    // values of A.3.9.
    uint32_t service_build_up_count;
    // T_brake_service.
    struct etcs_build_up service_build_up[8];
    // The models of a gamma train.
    struct etcs_gamma gamma;
    // Whether there is a model of the normal service brake, and so a guidance curve.
    etcs_bool has_normal_service;
    // That model.
    struct etcs_normal_service normal_service;
} etcs_train_data;

// An input of the kernel. Its kind says which members are read; leave the others zero.
typedef struct etcs_event {
    // The size of this structure.
    uint32_t size;
    // What it is.
    etcs_event_kind kind;
    // A reading of the odometer.
    struct etcs_odometry odometry;
    // Where a balise is.
    struct etcs_stamp stamp;
    // The state of a signal or a switch.
    etcs_bool on;
    // A Mobile Terminal.
    etcs_terminal terminal;
    // An RBC or a radio infill unit.
    struct etcs_peer peer;
    // How a message was sent.
    etcs_priority priority;
    // A radio network.
    etcs_network network;
    // A level.
    struct etcs_level level;
    // Which RBC to call.
    etcs_rbc_choice rbc_choice;
    // The RBC that the driver has entered.
    struct etcs_rbc_contact rbc_contact;
    // What the driver acknowledges.
    struct etcs_acknowledgement acknowledgement;
    // A virtual balise cover.
    struct etcs_cover cover;
    // For how long it is set: up to 255.
    uint32_t cover_days;
    // Whether a speed is given.
    etcs_bool has_speed;
    // That speed.
    uint32_t speed_m_per_h;
    // Whether a distance is given.
    etcs_bool has_distance;
    // That distance.
    int64_t distance_mm;
    // Whether the engine has moved while it was without power.
    etcs_cold_movement cold_movement;
    // A cab.
    etcs_cab cab;
    // The position of the direction controller.
    etcs_controller controller;
    // What the integrity device reports.
    etcs_integrity integrity;
    // At most how long ago it has found the train whole (3.6.5.2.5).
    uint64_t integrity_age_ms;
    // The special brakes that are active.
    etcs_special_brakes special_brakes;
    // Whether a brake is active that is independent of adhesion (3.13.2.2.6.6).
    etcs_bool adhesion_independent_brake;
    // The pressure in the main brake pipe or a brake cylinder.
    uint32_t pressure_kpa;
    // Zero.
    uint32_t reserved;
    // What a National System asks for.
    struct etcs_stm_speeds stm_speeds;
    // User bits, a radio message or the retained record.
    const uint8_t *bytes;
    // How many bytes.
    size_t byte_count;
    // Up to 31 traction systems.
    const struct etcs_traction_system *traction_systems;
    // How many.
    size_t traction_system_count;
    // A text in UTF-8 that ends with a zero byte.
    const char *text;
    // The Train Data.
    const struct etcs_train_data *train_data;
} etcs_event;

// What an action is: one of `ETCS_ACTION_*`. Each names the members of `etcs_action` that it sets.
typedef uint32_t etcs_action_kind;

// A brake: one of `ETCS_BRAKE_*`.
typedef uint32_t etcs_brake;

// What is rejected: one of `ETCS_SUBJECT_*`.
typedef uint32_t etcs_subject;

// The identity of a balise group.
typedef struct etcs_group {
    // The country or region.
    uint32_t nid_c;
    // The group within it.
    uint32_t nid_bg;
} etcs_group;

// What the kernel waits for: one of `ETCS_REQUEST_*`.
typedef uint32_t etcs_request_kind;

// Something that the kernel waits for from the driver.
typedef struct etcs_request {
    // What it is.
    etcs_request_kind kind;
    // With `ETCS_REQUEST_ACKNOWLEDGE`, what to acknowledge.
    struct etcs_acknowledgement acknowledgement;
} etcs_request;

// A track condition (3.12.1.3): one of `ETCS_CONDITION_*`.
typedef uint32_t etcs_condition_kind;

// A track condition (3.12.1.3).
typedef struct etcs_condition {
    // What it asks for.
    etcs_condition_kind kind;
    // Of a traction system, M_VOLTAGE: 0 is a line without one.
    uint32_t m_voltage;
    // Whether that has NID_CTRACTION.
    etcs_bool has_nid_ctraction;
    // NID_CTRACTION.
    uint32_t nid_ctraction;
    // Whether the allowed current has a limit.
    etcs_bool has_current_limit;
    // That limit.
    uint32_t current_limit_amperes;
    // Of a platform, M_PLATFORM: the class of its height.
    uint32_t m_platform;
    // It lies to the left.
    etcs_bool left;
    // It lies to the right.
    etcs_bool right;
} etcs_condition;

// How far the train has come with a track condition (5.18): one of `ETCS_STAGE_*`.
typedef uint32_t etcs_stage;

// A track condition with the distances that remain.
typedef struct etcs_train_order {
    // What it asks for.
    struct etcs_condition condition;
    // How far the train has come.
    etcs_stage stage;
    // To its start, from the end of the train that 3.12.1.2.1 names. Negative once passed.
    int64_t start_mm;
    // To its end, likewise.
    int64_t end_mm;
} etcs_train_order;

// An output of the kernel. Its kind says which members are set, and the others are zero.
typedef struct etcs_action {
    // The size of this structure.
    uint32_t size;
    // What it is.
    etcs_action_kind kind;
    // Why.
    etcs_reason reason;
    // A brake.
    etcs_brake brake;
    // Whether a command holds from now on.
    etcs_bool applied;
    // A mode.
    etcs_mode mode;
    // A level.
    struct etcs_level level;
    // What is rejected.
    etcs_subject subject;
    // Whether the identity of that could be read.
    etcs_bool has_identity;
    // A balise group.
    struct etcs_group group;
    // NID_MESSAGE, NID_PACKET or NID_XUSER.
    uint32_t nid;
    // A Mobile Terminal.
    etcs_terminal terminal;
    // A radio network.
    etcs_network network;
    // A telephone number.
    etcs_phone_number number;
    // An RBC or a radio infill unit.
    struct etcs_peer peer;
    // A system version, as M_VERSION: 0x21 is 2.1.
    uint32_t m_version;
    // What the driver is asked for.
    struct etcs_request request;
    // An order to the train.
    struct etcs_train_order order;
    // Q_DIR, as it was received.
    uint32_t q_dir;
    // How many bits of forwarded `bytes` count, from the most significant of the first.
    uint32_t bit_count;
    // Bytes inside the kernel, which stay there until its next event.
    const uint8_t *bytes;
    // How many.
    size_t byte_count;
} etcs_action;

// What the kernel commands now. Each member is the reason for a command, or 0 if there is none.
typedef struct etcs_commands {
    // The size of this structure.
    uint32_t size;
    // The emergency brake.
    etcs_reason emergency_brake;
    // The service brake.
    etcs_reason service_brake;
    // The traction cut-off.
    etcs_reason traction_cut_off;
} etcs_commands;

// The type of speed and distance monitoring (3.13.10.1.2): one of `ETCS_MONITORING_*`.
typedef uint32_t etcs_monitoring;

// The supervision status (3.13.10.1.1): one of `ETCS_SUPERVISION_*`.
typedef uint32_t etcs_supervision;

// A target on the display.
typedef struct etcs_target {
    // Whether there is one.
    etcs_bool present;
    // Its speed.
    uint32_t speed_m_per_h;
    // The distance to it.
    int64_t distance_mm;
} etcs_target;

// The values of the speed display (3.13.10).
typedef struct etcs_speed_status {
    // The type of monitoring. While there is none, all is zero.
    etcs_monitoring monitoring;
    // The supervision status.
    etcs_supervision status;
    // The speed of the MRSP at the train.
    uint32_t ceiling_speed_m_per_h;
    // The permitted speed.
    uint32_t permitted_speed_m_per_h;
    // The speed of the first line of intervention, to be shown from Overspeed on.
    uint32_t intervention_speed_m_per_h;
    // Whether there is a release speed to show.
    etcs_bool has_release_speed;
    // That speed.
    uint32_t release_speed_m_per_h;
    // The train is in the pre-indication area (v3.3.0 3.13.10.4.11).
    etcs_bool in_pre_indication_area;
    // The target.
    struct etcs_target target;
    // Counts up to 255 and wraps whenever another target is displayed (v3.6.0 3.13.10.4.5).
    uint32_t target_changes;
    // Whether `first_indication_mm` counts.
    etcs_bool has_first_indication;
    // Whether `time_to_indication_ms` counts.
    etcs_bool has_time_to_indication;
    // Zero.
    uint32_t reserved;
    // To the first Indication location (v3.6.0 3.13.10.3.8).
    int64_t first_indication_mm;
    // The time to get there (v3.6.0 3.13.10.3.10).
    uint64_t time_to_indication_ms;
} etcs_speed_status;

// The status of stored data (5.4.2.1): one of `ETCS_VALIDITY_*`.
typedef uint32_t etcs_validity;

// A direction on the track: one of `ETCS_DIRECTION_*`.
typedef uint32_t etcs_direction;

// Where the train is (3.6.1.3), and what it expects of the balises and loops ahead.
typedef struct etcs_position_status {
    // The status of the train position (5.4.2.1).
    etcs_validity lrbg_validity;
    // The LRBG, unless that is unknown.
    struct etcs_group lrbg;
    // Whether the next member counts.
    etcs_bool has_distance_from_lrbg;
    // From the LRBG to the estimated front end: negative if the train faces the LRBG.
    int64_t distance_from_lrbg_mm;
    // From the estimated front end back to the min safe front end.
    int64_t doubt_over_mm;
    // From the estimated front end on to the max safe front end.
    int64_t doubt_under_mm;
    // The end of the engine that is the front of the train.
    etcs_cab front_cab;
    // The estimated speed.
    uint32_t estimated_speed_m_per_h;
    // The way the train moves, or 0 at standstill.
    etcs_direction movement;
    // Whether the next member counts.
    etcs_bool has_geographical_position;
    // The track kilometre of the estimated front end (3.6.6).
    int64_t geographical_position_mm;
    // Whether linking announces a group.
    etcs_bool has_expected_group;
    // That group. NID_BG 16383 is a repositioning group.
    struct etcs_group expected_group;
    // Whether the reader is to listen to a loop (3.9.2.10).
    etcs_bool has_announced_loop;
    // Its country or region.
    uint32_t loop_nid_c;
    // The loop within that.
    uint32_t nid_loop;
    // The spread spectrum code that receives it.
    uint32_t q_sscode;
    // X of the operated system version (3.17.2).
    uint32_t operated_version;
} etcs_position_status;

// The safe radio connection indication (3.5.7.1): one of `ETCS_CONNECTION_*`.
typedef uint32_t etcs_connection;

// How far a communication session has come (3.5): one of `ETCS_SESSION_*`.
typedef uint32_t etcs_session;

// The state of the radio.
typedef struct etcs_radio_status {
    // The safe radio connection indication.
    etcs_connection indication;
    // The session with the supervising RBC.
    etcs_session session;
    // The RBC whose information is used, if any.
    struct etcs_peer supervising_rbc;
    // The RBC that an announced handover leads to, if any.
    struct etcs_peer accepting_rbc;
    // The status of the next member.
    etcs_validity rbc_contact_validity;
    // The stored identity and number of the RBC.
    struct etcs_rbc_contact rbc_contact;
    // The stored radio network, or an empty text.
    etcs_network network;
    // Whether a Mobile Terminal is registered to a network.
    etcs_bool registered;
} etcs_radio_status;

// Where the authority ends. Distances are from the estimated front end, negative once passed.
typedef struct etcs_authority {
    // Whether one is stored.
    etcs_bool present;
    // The speed at its end: zero at an EOA.
    uint32_t target_speed_m_per_h;
    // To the EOA or LOA.
    int64_t end_mm;
    // Whether `supervised_location_mm` counts.
    etcs_bool has_supervised_location;
    // Whether `temporary_end_mm` counts.
    etcs_bool has_temporary_end;
    // To the SvL (3.8.4.5).
    int64_t supervised_location_mm;
    // To a nearer place that is supervised as the EOA for now.
    int64_t temporary_end_mm;
} etcs_authority;

// The overview of the route (3.15.10), beside `etcs_status_speed` and `etcs_status_gradient`.
typedef struct etcs_overview {
    // Whether there is one in this mode.
    etcs_bool present;
    // Whether `stop_mm` counts.
    etcs_bool has_stop;
    // Whether `indication_mm` counts.
    etcs_bool has_indication;
    // Zero.
    uint32_t reserved;
    // To the first target at zero speed.
    int64_t stop_mm;
    // To the indication marker.
    int64_t indication_mm;
    // The LOA, if the overview ends there.
    struct etcs_target loa;
} etcs_overview;

// The authority and the track ahead.
typedef struct etcs_track_status {
    // The movement authority.
    struct etcs_authority authority;
    // The route ahead.
    struct etcs_overview overview;
    // An emergency stop is accepted and not yet revoked (v3.3.0 3.10.2.6).
    etcs_bool emergency_stop;
    // Speed and gradient are not yet known under the whole train (4.4.9.1.4).
    etcs_bool entering;
    // The level crossing ahead is not protected (5.16.1.4).
    etcs_bool crossing_not_protected;
    // The route does not take the train's loading gauge (3.12.2.4).
    etcs_bool unsuitable_loading_gauge;
    // The train's axle load category is too high.
    etcs_bool unsuitable_axle_load;
    // The train cannot use the traction system.
    etcs_bool unsuitable_traction_system;
    // The rail is slippery (3.18.4.6.2.3).
    etcs_bool slippery_rail;
    // The train stands where it may reverse (3.15.4.7).
    etcs_bool reversing_permitted;
    // The driver is asked whether the track ahead is free (3.15.5.2).
    etcs_bool track_ahead_free_request;
    // Zero.
    uint32_t reserved;
} etcs_track_status;

// Some values of an enumeration: ask `ETCS_SET_HAS`.
typedef uint64_t etcs_set;

// What Start of Mission waits for (5.4.3.2): one of `ETCS_START_*`.
typedef uint32_t etcs_start;

// What the driver may do and is shown. Outside an entry only valid data may be shown (3.18.6.2).
typedef struct etcs_driver_status {
    // Each `etcs_control` that the driver may use now.
    etcs_set allowed;
    // Each `etcs_indication` that this mode shows, whenever the status has something for it.
    etcs_set shown;
    // Where Start of Mission stands, or 0 while it is not engaged.
    etcs_start start_of_mission;
    // A mission is on-going (5.4.6).
    etcs_bool on_mission;
    // The status of the next member.
    etcs_validity driver_id_validity;
    // The driver ID.
    char driver_id[20];
    // The status of the next member.
    etcs_validity running_number_validity;
    // The train running number.
    char running_number[12];
    // The status of what `etcs_status_train_data` gives.
    etcs_validity train_data_validity;
    // The status of the next member.
    etcs_validity stored_level_validity;
    // The level.
    struct etcs_level stored_level;
    // Why the train is tripped, or 0 (4.4.13.1.3).
    etcs_reason trip_reason;
    // Override is active (5.8.3.7).
    etcs_bool override_active;
    // The train stands where it may reverse (5.13.1.3).
    etcs_bool reversing_allowed;
    // Whether the next member counts.
    etcs_bool has_mode_speed;
    // The speed limit of the mode, or of Override.
    uint32_t mode_speed_m_per_h;
    // Whether the next member counts.
    etcs_bool has_lssma;
    // The lowest supervised speed within the authority (v3.6.0 4.4.19.1.4).
    uint32_t lssma_m_per_h;
    // Whether the next member counts.
    etcs_bool has_set_speed;
    // The set speed of the cruise control (v3.6.0 4.7.2).
    uint32_t set_speed_m_per_h;
    // Whether the next member counts.
    etcs_bool has_sr_distance;
    // What is left of the distance in Staff Responsible.
    int64_t sr_distance_mm;
} etcs_driver_status;

// The state of the kernel after its last event. The functions `etcs_status_*` give its lists.
typedef struct etcs_status {
    // The size of this structure.
    uint32_t size;
    // The mode.
    etcs_mode mode;
    // The level, if one is stored.
    struct etcs_level level;
    // The level that lies ahead, if it is another (5.10.1.3).
    struct etcs_level announced_level;
    // Why the emergency brake is commanded, or 0.
    etcs_reason emergency_brake;
    // Why the service brake is commanded, or 0.
    etcs_reason service_brake;
    // Why traction is cut off, or 0.
    etcs_reason traction_cut_off;
    // A dialogue waits for the radio network or the RBC: the hourglass.
    etcs_bool awaits_rbc;
    // Speed and distance monitoring.
    struct etcs_speed_status speed;
    // Where the train is.
    struct etcs_position_status position;
    // The communication sessions.
    struct etcs_radio_status radio;
    // The authority and the track ahead.
    struct etcs_track_status track;
    // What the driver may do and is shown.
    struct etcs_driver_status driver;
} etcs_status;

// What some bytes are: one of `ETCS_KIND_*`.
typedef uint32_t etcs_kind;

// What decoding has found out.
typedef struct etcs_decoded {
    // The size of this structure.
    uint32_t size;
    // The system version that it states, or that of the session.
    uint32_t m_version;
    // Its length up to the end of its last variable.
    uint32_t bit_count;
} etcs_decoded;

// The storage of a walk over the variables of some bytes. It needs no release.
typedef struct ETCS_ALIGNED(8) etcs_walk {
    uint8_t opaque[ETCS_WALK_SIZE];
} etcs_walk;

// The name of a variable.
typedef char etcs_name[32];

// One variable of a telegram or message.
typedef struct etcs_field {
    // The size of this structure.
    uint32_t size;
    // The offset of its first bit.
    uint32_t bit;
    // Its value on the wire.
    uint64_t raw;
    // Its physical value, in thousandths of `unit`.
    int64_t thousandths;
    // Whether it has one: it is a quantity, and neither special nor spare.
    etcs_bool is_physical;
    // Whether its value is spare.
    etcs_bool is_spare;
    // Its length.
    uint32_t width_bits;
    // Whether it is in a packet.
    etcs_bool has_packet;
    // NID_PACKET of that.
    uint32_t nid_packet;
    // How many conditions and repetitions it is inside.
    uint32_t depth;
    // The indices of V_DIFF(k,m): its element in each list, from 1, and then zeros.
    uint32_t iteration[4];
    // Its name in Subset-026 v3.6.0.
    etcs_name name;
    // The symbol of its unit in UTF-8, or an empty text.
    char unit[8];
    // What its value means in UTF-8, such as "160 km/h", or an empty text. A long one is cut.
    char meaning[128];
} etcs_field;

// A variable to encode: `{"NID_BG", 7}`.
typedef struct etcs_value {
    // Its name or an alias, in any letter case.
    etcs_name name;
    // Its value on the wire.
    uint64_t raw;
} etcs_value;

// A system status message: one of `ETCS_MESSAGE_*`.
typedef uint32_t etcs_message;

// A system status message on display.
typedef struct etcs_system_message {
    // The size of this structure.
    uint32_t size;
    // What it says.
    etcs_message message;
    // When it appeared.
    uint64_t since_ms;
    // When it goes, or `ETCS_NEVER` while more than time keeps it. No tick is asked for then.
    uint64_t until_ms;
} etcs_system_message;

// A text message on display (3.12.3).
typedef struct etcs_text {
    // The size of this structure.
    uint32_t size;
    // The number by which it is acknowledged.
    uint32_t serial;
    // It must not be hidden behind auxiliary information.
    etcs_bool important;
    // The driver has yet to acknowledge it.
    etcs_bool to_acknowledge;
    // It is a fixed text, which the display has in each language.
    etcs_bool is_fixed;
    // Which one.
    uint32_t q_text;
    // When it appeared.
    uint64_t since_ms;
    // A plain text in ISO 8859-1, without a zero byte. It lies in the kernel until the next event.
    const uint8_t *bytes;
    // Its length.
    size_t byte_count;
} etcs_text;

// A track condition on the display (5.18), or a station platform.
typedef struct etcs_shown_condition {
    // The size of this structure.
    uint32_t size;
    // The train acts on it by itself; otherwise any action is the driver's.
    etcs_bool automatic;
    // What and where it is. One that is ahead belongs in the route overview only.
    struct etcs_train_order order;
} etcs_shown_condition;

// The distances that the train's own functions are given for a track condition (v3.6.0 5.20).
typedef struct etcs_train_output {
    // The size of this structure.
    uint32_t size;
    // What it asks for.
    struct etcs_condition condition;
    // Whether `start_mm` counts.
    etcs_bool has_start;
    // Whether `end_mm` counts.
    etcs_bool has_end;
    // From the max safe front end to its start. Negative once passed.
    int64_t start_mm;
    // To its end from the min safe front end, or for air tightness and the brakes the rear end.
    int64_t end_mm;
} etcs_train_output;

// Where a speed of the MRSP begins.
typedef struct etcs_speed_change {
    // The size of this structure.
    uint32_t size;
    // The speed from there on.
    uint32_t speed_m_per_h;
    // To a decrease from the max safe front end, to an increase from the min safe front end.
    int64_t start_mm;
} etcs_speed_change;

// An element of the gradient profile. Distances are from the estimated front end.
typedef struct etcs_gradient {
    // The size of this structure.
    uint32_t size;
    // Positive uphill: 1000 is 1 per mille.
    int32_t gradient_mm_per_km;
    // To its start.
    int64_t start_mm;
    // To its end.
    int64_t end_mm;
} etcs_gradient;

// A reason for people.
typedef struct etcs_reason_info {
    // The size of this structure.
    uint32_t size;
    // The name of its constant after `ETCS_REASON_`, which never changes.
    char name[68];
    // The clause that asks for it.
    char clause[32];
    // The reason in words, in UTF-8.
    char text[192];
} etcs_reason_info;

// The length of a telegram (Subset-036 4.3.1.2): one of `ETCS_FORMAT_*`.
typedef uint32_t etcs_format;

// The user bits of a telegram.
typedef struct etcs_deshaped {
    // The size of this structure.
    uint32_t size;
    // Long or short.
    etcs_format format;
    // Every bit arrived inverted. The user bits are right all the same (Subset-036 4.3.4.2).
    etcs_bool was_inverted;
    // From `etcs_find_telegram`, the index of a bit that is the telegram's first.
    uint32_t start_bit;
    // From there too, how many bits were needed. A search for a later telegram goes on from here.
    uint32_t end_bit;
    // How many user bits there are: 830 or 210.
    uint32_t bit_count;
    // How many bytes they take: 104 or 27.
    uint32_t byte_count;
    // The user bits, padded with 0 bits.
    uint8_t bytes[104];
} etcs_deshaped;

// A row of the outputs of 4.7.2: one of `ETCS_INDICATION_*`.
typedef uint32_t etcs_indication;

// An entry or selection of 4.7.2 that the driver may make unasked: one of `ETCS_CONTROL_*`.
typedef uint32_t etcs_control;

// The call has done its work.
#define ETCS_OK 0

// There is no such item, or no further one. Nothing was written.
#define ETCS_END 1

// A pointer is NULL.
#define ETCS_ERROR_NULL -1

// A pointer is not aligned for its type.
#define ETCS_ERROR_ALIGNMENT -2

// A buffer, or the storage for a kernel or a walk, is too small.
#define ETCS_ERROR_TOO_SMALL -3

// The `size` member of a structure is too small, or far too large.
#define ETCS_ERROR_SIZE -4

// A structure sets a member that this release does not know, or one that is reserved.
#define ETCS_ERROR_UNKNOWN_MEMBER -5

// The kernel or the walk was never made.
#define ETCS_ERROR_NOT_MADE -6

// A number is none of its enumeration, or an `etcs_bool` is neither 0 nor 1.
#define ETCS_ERROR_VARIANT -7

// A number or a count is too large, or steps are out of order.
#define ETCS_ERROR_RANGE -8

// A text is not UTF-8, has no zero byte in its array, or is not the digits that it should be.
#define ETCS_ERROR_TEXT -9

// The bytes of an event lie inside the kernel. Copy those of an action before giving them back.
#define ETCS_ERROR_OVERLAP -10

// The kernel cannot work with this configuration.
#define ETCS_ERROR_CONFIG -11

// No train can have these Train Data.
#define ETCS_ERROR_TRAIN_DATA -12

// The bits or the values are no valid telegram or message.
#define ETCS_ERROR_LANGUAGE -13

// The bits cannot be shaped, or fail a check of Subset-036.
#define ETCS_ERROR_SHAPING -14

// The command to `brake` is `applied` from now on, or has ended, for `reason` (3.14.1).
#define ETCS_ACTION_BRAKE 1

// The traction cut-off is `applied` from now on, or has ended, for `reason`.
#define ETCS_ACTION_TRACTION_CUT_OFF 2

// The `mode` has been entered, for `reason`.
#define ETCS_ACTION_MODE 3

// The `level` has been entered, for `reason`.
#define ETCS_ACTION_LEVEL 4

// The `group` has become the LRBG.
#define ETCS_ACTION_LRBG 5

// The `subject` is not used, for `reason`.
#define ETCS_ACTION_REJECTED 6

// A store was full, and the kernel has taken the safe reaction that `reason` names.
#define ETCS_ACTION_OVERFLOW 7

// Register `terminal` to `network`, and keep trying.
#define ETCS_ACTION_REGISTER 8

// Try once to connect `terminal` to `number`. The `peer` must answer, or any RBC if its kind is 0.
#define ETCS_ACTION_CONNECT 9

// Release the connection of `terminal`, or give up setting it up.
#define ETCS_ACTION_DISCONNECT 10

// Send the message `bytes` to `peer`. It is of `m_version`, and `nid` is its NID_MESSAGE.
#define ETCS_ACTION_SEND 11

// Ask the driver for `request`.
#define ETCS_ACTION_REQUEST 12

// Tell the driver of `reason`.
#define ETCS_ACTION_INFORM 13

// Give `order` to the train's equipment (3.12.1).
#define ETCS_ACTION_TRAIN 14

// Pass on packet 44: `q_dir`, NID_XUSER in `nid`, the NID_NTC of `level` if it is for a National
// System, and `bit_count` bits in `bytes` (3.15.6.5).
#define ETCS_ACTION_FORWARD 15

// Store `bytes` in place of the last retained record.
#define ETCS_ACTION_RETAIN 16

// Pass the message `nid` of Subset-027 to the recording device: `etcs_kernel_record` gives its
// bytes.
#define ETCS_ACTION_RECORD 17

// CSM: there is nothing to brake for yet.
#define ETCS_MONITORING_CEILING 1

// TSM: the train approaches a target.
#define ETCS_MONITORING_TARGET 2

// RSM: the train approaches the EOA at the release speed.
#define ETCS_MONITORING_RELEASE 3

// No limit is exceeded.
#define ETCS_SUPERVISION_NORMAL 1

// It is time to brake.
#define ETCS_SUPERVISION_INDICATION 2

// The permitted speed is exceeded.
#define ETCS_SUPERVISION_OVERSPEED 3

// The warning limit is exceeded.
#define ETCS_SUPERVISION_WARNING 4

// A brake is commanded.
#define ETCS_SUPERVISION_INTERVENTION 5

// The mode.
#define ETCS_INDICATION_MODE 1

// The level.
#define ETCS_INDICATION_LEVEL 2

// The estimated speed.
#define ETCS_INDICATION_TRAIN_SPEED 3

// The permitted speed.
#define ETCS_INDICATION_PERMITTED_SPEED 4

// The speed of the first line of intervention.
#define ETCS_INDICATION_INTERVENTION_SPEED 5

// The speed at the target.
#define ETCS_INDICATION_TARGET_SPEED 6

// The distance to the target.
#define ETCS_INDICATION_TARGET_DISTANCE 7

// The release speed.
#define ETCS_INDICATION_RELEASE_SPEED 8

// The type of monitoring and the supervision status.
#define ETCS_INDICATION_SUPERVISION_STATUS 9

// Why the train is tripped.
#define ETCS_INDICATION_TRIP_REASON 10

// The Train Data.
#define ETCS_INDICATION_TRAIN_DATA 11

// The driver ID.
#define ETCS_INDICATION_DRIVER_ID 12

// The train running number.
#define ETCS_INDICATION_RUNNING_NUMBER 13

// The identity and number of the RBC.
#define ETCS_INDICATION_RBC_CONTACT 14

// The virtual balise covers.
#define ETCS_INDICATION_VIRTUAL_BALISE_COVERS 15

// That a brake is commanded.
#define ETCS_INDICATION_BRAKE 16

// Fixed text messages.
#define ETCS_INDICATION_FIXED_TEXT 17

// Plain text messages.
#define ETCS_INDICATION_PLAIN_TEXT 18

// That the train may reverse.
#define ETCS_INDICATION_REVERSING_ALLOWED 19

// Track conditions, but for those of the next.
#define ETCS_INDICATION_TRACK_CONDITIONS 20

// Sounding the horn, non-stopping areas and tunnel stopping areas.
#define ETCS_INDICATION_HORN_AND_STOPPING_AREAS 21

// The track kilometre.
#define ETCS_INDICATION_GEOGRAPHICAL_POSITION 22

// That Override is active.
#define ETCS_INDICATION_OVERRIDE 23

// That a level crossing is not protected.
#define ETCS_INDICATION_LEVEL_CROSSING 24

// That the RBC has refused Shunting.
#define ETCS_INDICATION_SHUNTING_REFUSED 25

// That the RBC has not answered a request for Shunting.
#define ETCS_INDICATION_SHUNTING_NOT_ANSWERED 26

// That an emergency stop is in force.
#define ETCS_INDICATION_EMERGENCY_STOPS 27

// That the track under the train is not yet all known.
#define ETCS_INDICATION_ENTRY_IN_FS_OR_OS 28

// The level that lies ahead.
#define ETCS_INDICATION_LEVEL_ANNOUNCEMENT 29

// The question whether the track ahead is free.
#define ETCS_INDICATION_TRACK_AHEAD_FREE 30

// That the rail is slippery.
#define ETCS_INDICATION_SLIPPERY_RAIL 31

// The proposal of Staff Responsible.
#define ETCS_INDICATION_SR_PROPOSED 32

// The proposal of On Sight, Limited Supervision or Shunting.
#define ETCS_INDICATION_OS_LS_SH_PROPOSED 33

// The proposal of National System mode.
#define ETCS_INDICATION_SN_PROPOSED 34

// The proposal of Unfitted.
#define ETCS_INDICATION_UN_PROPOSED 35

// The proposal of Reversing.
#define ETCS_INDICATION_RV_PROPOSED 36

// A fault of trackside.
#define ETCS_INDICATION_TRACKSIDE_MALFUNCTION 37

// That the Train Data have changed from another source.
#define ETCS_INDICATION_TRAIN_DATA_CHANGE 38

// The operated system version.
#define ETCS_INDICATION_SYSTEM_VERSION 39

// That no radio network could be registered to.
#define ETCS_INDICATION_REGISTRATION_FAILED 40

// The state of the safe radio connection.
#define ETCS_INDICATION_RADIO_CONNECTION 41

// The local time.
#define ETCS_INDICATION_LOCAL_TIME 42

// The gradients ahead.
#define ETCS_INDICATION_GRADIENT 43

// The most restrictive speed profile ahead.
#define ETCS_INDICATION_MRSP 44

// The Indication location ahead.
#define ETCS_INDICATION_INDICATION_LOCATION 45

// The first target at zero speed.
#define ETCS_INDICATION_FIRST_STOP_TARGET 46

// Why a brake is commanded.
#define ETCS_INDICATION_BRAKE_REASON 47

// That trackside has a system version which the on-board lacks.
#define ETCS_INDICATION_TRACKSIDE_NOT_COMPATIBLE 48

// That the RBC has rejected the train.
#define ETCS_INDICATION_TRAIN_REJECTED 49

// That the route is unsuitable.
#define ETCS_INDICATION_ROUTE_UNSUITABILITY 50

// The time to Indication (v3.6.0).
#define ETCS_INDICATION_TIME_TO_INDICATION 51

// The lowest supervised speed within the authority (v3.6.0).
#define ETCS_INDICATION_LSSMA 52

// The radio network (v3.6.0).
#define ETCS_INDICATION_RADIO_NETWORK 53

// The set speed of the cruise control (v3.6.0).
#define ETCS_INDICATION_SET_SPEED 54

// That a National System is not available (v3.6.0).
#define ETCS_INDICATION_NTC_NOT_AVAILABLE 55

// That a National System needs data (v3.6.0).
#define ETCS_INDICATION_NTC_DATA_NEED 56

// That a National System has failed (v3.6.0).
#define ETCS_INDICATION_NTC_FAILED 57

// "Balise read error".
#define ETCS_MESSAGE_BALISE_READ_ERROR 1

// "Trackside malfunction".
#define ETCS_MESSAGE_TRACKSIDE_MALFUNCTION 2

// "Communication error".
#define ETCS_MESSAGE_COMMUNICATION_ERROR 3

// "Entering FS".
#define ETCS_MESSAGE_ENTERING_FS 4

// "Entering OS".
#define ETCS_MESSAGE_ENTERING_OS 5

// "Runaway movement".
#define ETCS_MESSAGE_RUNAWAY_MOVEMENT 6

// "SH refused".
#define ETCS_MESSAGE_SH_REFUSED 7

// "SH request failed".
#define ETCS_MESSAGE_SH_REQUEST_FAILED 8

// "Trackside not compatible".
#define ETCS_MESSAGE_TRACKSIDE_NOT_COMPATIBLE 9

// "Train data changed".
#define ETCS_MESSAGE_TRAIN_DATA_CHANGED 10

// "Train is rejected".
#define ETCS_MESSAGE_TRAIN_REJECTED 11

// "Unauthorized passing of EOA / LOA".
#define ETCS_MESSAGE_UNAUTHORIZED_PASSING 12

// "No MA received at level transition".
#define ETCS_MESSAGE_NO_MA_AT_LEVEL_TRANSITION 13

// "SR distance exceeded".
#define ETCS_MESSAGE_SR_DISTANCE_EXCEEDED 14

// "SH stop order".
#define ETCS_MESSAGE_SH_STOP_ORDER 15

// "SR stop order".
#define ETCS_MESSAGE_SR_STOP_ORDER 16

// "Emergency stop".
#define ETCS_MESSAGE_EMERGENCY_STOP 17

// "RV distance exceeded".
#define ETCS_MESSAGE_RV_DISTANCE_EXCEEDED 18

// "No track description".
#define ETCS_MESSAGE_NO_TRACK_DESCRIPTION 19

// "Route unsuitable - axle load category".
#define ETCS_MESSAGE_UNSUITABLE_AXLE_LOAD 20

// "Route unsuitable - loading gauge".
#define ETCS_MESSAGE_UNSUITABLE_LOADING_GAUGE 21

// "Route unsuitable - traction system".
#define ETCS_MESSAGE_UNSUITABLE_TRACTION_SYSTEM 22

// "Radio network registration failed".
#define ETCS_MESSAGE_REGISTRATION_FAILED 23

// "NTC brake demand".
#define ETCS_MESSAGE_NTC_BRAKE_DEMAND 24

// Enter or revalidate the driver ID.
#define ETCS_REQUEST_DRIVER_ID 1

// Enter or revalidate the level.
#define ETCS_REQUEST_LEVEL 2

// Select the RBC, and the radio network if need be. No RBC can be selected until a mobile
// terminal is registered.
#define ETCS_REQUEST_RBC_CONTACT 3

// Enter or revalidate the Train Data. In Start of Mission, Shunting and Non Leading need none.
#define ETCS_REQUEST_TRAIN_DATA 4

// Enter or revalidate the train running number.
#define ETCS_REQUEST_RUNNING_NUMBER 5

// Select Start to go on from Stand By or Post Trip, or else another way that is allowed.
#define ETCS_REQUEST_START 6

// Give the `acknowledgement`.
#define ETCS_REQUEST_ACKNOWLEDGE 7

// Confirm that the track ahead is free, if it is (3.15.5).
#define ETCS_REQUEST_TRACK_AHEAD_FREE 8

// The `mode` that is proposed, or that a mode profile has already brought.
#define ETCS_ACKNOWLEDGE_MODE 1

// The transition to `level` (5.10.4).
#define ETCS_ACKNOWLEDGE_LEVEL 2

// The train trip (4.4.13.1.4).
#define ETCS_ACKNOWLEDGE_TRIP 3

// The brake command that can now be released (3.14.1.8).
#define ETCS_ACKNOWLEDGE_BRAKE 4

// The text message with `text_serial` (3.12.3).
#define ETCS_ACKNOWLEDGE_TEXT 5

// Entering or revalidating the Train Data.
#define ETCS_CONTROL_TRAIN_DATA 1

// Selecting the language, which is the display's own business.
#define ETCS_CONTROL_LANGUAGE 2

// Entering the driver ID.
#define ETCS_CONTROL_DRIVER_ID 3

// Entering the train running number.
#define ETCS_CONTROL_RUNNING_NUMBER 4

// Entering the level.
#define ETCS_CONTROL_LEVEL 5

// Selecting whether the rail is slippery.
#define ETCS_CONTROL_ADHESION 6

// Selecting the radio network and the RBC.
#define ETCS_CONTROL_RBC_CONTACT 7

// Confirming train integrity.
#define ETCS_CONTROL_INTEGRITY 8

// Selecting Start.
#define ETCS_CONTROL_START 9

// Selecting Override.
#define ETCS_CONTROL_OVERRIDE 10

// Selecting Shunting.
#define ETCS_CONTROL_SHUNTING 11

// Selecting Continue Shunting on desk closure.
#define ETCS_CONTROL_CONTINUE_SHUNTING 12

// Selecting the exit from Shunting.
#define ETCS_CONTROL_EXIT_SHUNTING 13

// Selecting Non Leading.
#define ETCS_CONTROL_NON_LEADING 14

// Entering the SR speed and distance.
#define ETCS_CONTROL_SR_LIMITS 15

// Setting or removing a virtual balise cover.
#define ETCS_CONTROL_VIRTUAL_BALISE_COVER 16

// Isolating the on-board.
#define ETCS_CONTROL_ISOLATION 17

// Selecting the radio network alone, under v3.6.0 (3.18.4.3.6).
#define ETCS_CONTROL_RADIO_NETWORK 18

// S1: for the driver ID.
#define ETCS_START_DRIVER_ID 1

// S2: for the level.
#define ETCS_START_LEVEL 2

// S3: for the choice of the RBC.
#define ETCS_START_RBC_CONTACT 3

// A31 and D31: for the session.
#define ETCS_START_SESSION 4

// A34 to D22: for the RBC to confirm the position, or to accept or reject the train.
#define ETCS_START_ACCEPTANCE 5

// S10: for the driver to choose Train Data, Shunting or Non Leading.
#define ETCS_START_CHOICE 6

// S12: for the Train Data.
#define ETCS_START_TRAIN_DATA 7

// S13: for the train running number.
#define ETCS_START_RUNNING_NUMBER 8

// S11: for the RBC to acknowledge the Train Data.
#define ETCS_START_TRAIN_DATA_ACKNOWLEDGEMENT 9

// S20: for the driver to select Start.
#define ETCS_START_READY 10

// S21 to S25: for the RBC's authority, or for the driver to acknowledge the proposed mode.
#define ETCS_START_STARTED 11

// S4 of v3.6.0: for a mobile terminal to register.
#define ETCS_START_REGISTRATION 12

// The message of a balise group: `group`, if `has_identity`.
#define ETCS_SUBJECT_GROUP 1

// A loop message.
#define ETCS_SUBJECT_LOOP 2

// A radio message: `nid` is its NID_MESSAGE, if `has_identity`.
#define ETCS_SUBJECT_MESSAGE 3

// One packet of a message: `nid` is its NID_PACKET.
#define ETCS_SUBJECT_PACKET 4

// An input of the driver.
#define ETCS_SUBJECT_DRIVER 5

// An input from the train, the odometer, the radio equipment or the clock.
#define ETCS_SUBJECT_INPUT 6

// Only time has passed. Send it at `etcs_kernel_deadline`.
#define ETCS_EVENT_TICK 1

// A reading of the odometer: `odometry`.
#define ETCS_EVENT_ODOMETRY 2

// A balise at `stamp` has given its user bits, valid or not: `bytes`.
#define ETCS_EVENT_BALISE_TELEGRAM 3

// A balise at `stamp` has given no user bits.
#define ETCS_EVENT_BALISE_UNREADABLE 4

// A loop has given its user bits, valid or not: `bytes`.
#define ETCS_EVENT_BALISE_LOOP 5

// The alarm of the balise transmission is `on`, or has ended (3.15.7).
#define ETCS_EVENT_BALISE_ALARM 6

// The `bytes` have come from `peer` with `priority`, valid or not.
#define ETCS_EVENT_RADIO_MESSAGE 7

// The `terminal` works, and is registered to `network`.
#define ETCS_EVENT_RADIO_REGISTERED 8

// The `terminal` works, and is registered to no network. Each starts so.
#define ETCS_EVENT_RADIO_UNREGISTERED 9

// The `terminal` does not work.
#define ETCS_EVENT_RADIO_OUT_OF_ORDER 10

// The `terminal` has a safe connection to `peer`.
#define ETCS_EVENT_RADIO_CONNECTED 11

// The `terminal` has failed to set up a connection.
#define ETCS_EVENT_RADIO_FAILED 12

// The `terminal` has lost its connection unasked (3.5.4.1).
#define ETCS_EVENT_RADIO_LOST 13

// The `terminal` has released its connection, as asked.
#define ETCS_EVENT_RADIO_RELEASED 14

// The driver ID: `text`, of 1 to 16 letters or digits.
#define ETCS_EVENT_DRIVER_ID 15

// The train running number: `text`, of 1 to 8 digits.
#define ETCS_EVENT_DRIVER_RUNNING_NUMBER 16

// The driver selects `level`.
#define ETCS_EVENT_DRIVER_LEVEL 17

// The driver asks for the list of radio networks.
#define ETCS_EVENT_DRIVER_BEGIN_RADIO_NETWORK 18

// The driver selects `network`.
#define ETCS_EVENT_DRIVER_RADIO_NETWORK 19

// The list of radio networks is empty.
#define ETCS_EVENT_DRIVER_NO_RADIO_NETWORK 20

// The RBC to call: `rbc_choice`, and `rbc_contact` if it is entered.
#define ETCS_EVENT_DRIVER_RBC 21

// The driver opens the Train Data (3.18.3.3.1).
#define ETCS_EVENT_DRIVER_BEGIN_TRAIN_DATA 22

// The driver validates `train_data`.
#define ETCS_EVENT_DRIVER_TRAIN_DATA 23

// The driver validates the Train Data that are stored.
#define ETCS_EVENT_DRIVER_REVALIDATE_TRAIN_DATA 24

// The driver opens the SR speed and distance (4.4.11.1.5.1).
#define ETCS_EVENT_DRIVER_BEGIN_SR_LIMITS 25

// The limits of Staff Responsible: `speed_m_per_h` if `has_speed`, `distance_mm` if
// `has_distance`.
#define ETCS_EVENT_DRIVER_SR_LIMITS 26

// The driver leaves the Train Data, the SR limits or the RBC contact as they are.
#define ETCS_EVENT_DRIVER_CANCEL_ENTRY 27

// Whether the rail is slippery: `on`.
#define ETCS_EVENT_DRIVER_SLIPPERY_RAIL 28

// The driver confirms that the train is whole.
#define ETCS_EVENT_DRIVER_CONFIRM_INTEGRITY 29

// The driver sets the virtual balise `cover` for `cover_days`.
#define ETCS_EVENT_DRIVER_SET_COVER 30

// The driver removes the virtual balise `cover`.
#define ETCS_EVENT_DRIVER_REMOVE_COVER 31

// The driver selects Start.
#define ETCS_EVENT_DRIVER_START 32

// The driver selects Override (5.8).
#define ETCS_EVENT_DRIVER_OVERRIDE 33

// The driver selects Shunting (5.6).
#define ETCS_EVENT_DRIVER_SHUNTING 34

// The driver selects Continue Shunting on desk closure.
#define ETCS_EVENT_DRIVER_CONTINUE_SHUNTING 35

// The driver selects the exit from Shunting.
#define ETCS_EVENT_DRIVER_EXIT_SHUNTING 36

// The driver selects Non Leading.
#define ETCS_EVENT_DRIVER_NON_LEADING 37

// The driver gives the `acknowledgement` that a request has asked for.
#define ETCS_EVENT_DRIVER_ACKNOWLEDGE 38

// The driver confirms that the track ahead is free (3.15.5).
#define ETCS_EVENT_DRIVER_TRACK_AHEAD_FREE 39

// Whether to show the speed and distance limits in SH, SR and OS: `on`.
#define ETCS_EVENT_DRIVER_SHOW_LIMITS 40

// Whether to show tunnel stopping areas: `on`.
#define ETCS_EVENT_DRIVER_SHOW_TUNNEL_STOPPING_AREAS 41

// The driver isolates the on-board, for good (4.4.3).
#define ETCS_EVENT_DRIVER_ISOLATE 42

// The on-board is powered: `cold_movement`, and in `bytes` the retained record, or NULL if there
// is none.
#define ETCS_EVENT_TRAIN_POWER_ON 43

// The on-board loses its power.
#define ETCS_EVENT_TRAIN_POWER_OFF 44

// The `cab` whose desk is open, or 0 for none.
#define ETCS_EVENT_TRAIN_CAB 45

// The direction controller of the active cab: `controller`.
#define ETCS_EVENT_TRAIN_DIRECTION_CONTROLLER 46

// Whether sleeping is requested: `on`.
#define ETCS_EVENT_TRAIN_SLEEPING 47

// Whether passive shunting is permitted: `on`.
#define ETCS_EVENT_TRAIN_PASSIVE_SHUNTING 48

// Whether non leading is permitted: `on`.
#define ETCS_EVENT_TRAIN_NON_LEADING 49

// A finding of the integrity device: `integrity`, and `integrity_age_ms` if it is confirmed.
#define ETCS_EVENT_TRAIN_INTEGRITY 50

// The brakes that are active: `special_brakes` and `adhesion_independent_brake`.
#define ETCS_EVENT_TRAIN_BRAKE_STATUS 51

// The pressure for the service brake feedback: `pressure_kpa`.
#define ETCS_EVENT_TRAIN_BRAKE_PRESSURE 52

// Whether the service brake fails to apply: `on`.
#define ETCS_EVENT_TRAIN_SERVICE_BRAKE_FAILED 53

// The `train_data` have changed in a way that needs no validation (5.17.2.2).
#define ETCS_EVENT_TRAIN_DATA 54

// The Train Data have changed in a way that the driver must validate.
#define ETCS_EVENT_TRAIN_DATA_TO_VALIDATE 55

// The `traction_systems` that the engine accepts from now on.
#define ETCS_EVENT_TRAIN_TRACTION_SYSTEMS 56

// The train running number, from the train: `text`.
#define ETCS_EVENT_TRAIN_RUNNING_NUMBER 57

// The equipment around the kernel has found a fault that affects safety (4.4.5.1.1).
#define ETCS_EVENT_TRAIN_SAFETY_FAULT 58

// Whether the National System is in a trip procedure of its own: `on`.
#define ETCS_EVENT_TRAIN_NATIONAL_TRIP 59

// The speeds that an announced National System asks for: `stm_speeds`.
#define ETCS_EVENT_TRAIN_STM_SPEEDS 60

// The set speed of the cruise control: `speed_m_per_h`, if `has_speed`.
#define ETCS_EVENT_TRAIN_SET_SPEED 61

// A balise telegram (8.4.2).
#define ETCS_KIND_TELEGRAM 1

// A loop message (8.4.3).
#define ETCS_KIND_LOOP 2

// A radio message from an RBC or a radio infill unit (8.4.4.6).
#define ETCS_KIND_TO_TRAIN 3

// A radio message from the train (8.4.4.7).
#define ETCS_KIND_TO_TRACK 4

// 830 user bits in 1023.
#define ETCS_FORMAT_LONG 1

// 210 user bits in 341.
#define ETCS_FORMAT_SHORT 2

// v3.3.0, of Baseline 3, for system versions up to 2.0.
#define ETCS_BASELINE_V3_3_0 1

// v3.6.0, of Baseline 3 Release 2, for system versions up to 2.1.
#define ETCS_BASELINE_V3_6_0 2

// NP: No Power (4.4.4).
#define ETCS_MODE_NO_POWER 1

// SB: Stand By (4.4.7).
#define ETCS_MODE_STAND_BY 2

// PS: Passive Shunting (4.4.20).
#define ETCS_MODE_PASSIVE_SHUNTING 3

// SH: Shunting (4.4.8).
#define ETCS_MODE_SHUNTING 4

// FS: Full Supervision (4.4.9).
#define ETCS_MODE_FULL_SUPERVISION 5

// LS: Limited Supervision (4.4.19).
#define ETCS_MODE_LIMITED_SUPERVISION 6

// SR: Staff Responsible (4.4.11).
#define ETCS_MODE_STAFF_RESPONSIBLE 7

// OS: On Sight (4.4.12).
#define ETCS_MODE_ON_SIGHT 8

// SL: Sleeping (4.4.6).
#define ETCS_MODE_SLEEPING 9

// NL: Non Leading (4.4.15).
#define ETCS_MODE_NON_LEADING 10

// UN: Unfitted (4.4.10).
#define ETCS_MODE_UNFITTED 11

// TR: Trip (4.4.13).
#define ETCS_MODE_TRIP 12

// PT: Post Trip (4.4.14).
#define ETCS_MODE_POST_TRIP 13

// SF: System Failure (4.4.5).
#define ETCS_MODE_SYSTEM_FAILURE 14

// IS: Isolation (4.4.3).
#define ETCS_MODE_ISOLATION 15

// SN: National System (4.4.17).
#define ETCS_MODE_NATIONAL_SYSTEM 16

// RV: Reversing (4.4.18).
#define ETCS_MODE_REVERSING 17

// Level 0.
#define ETCS_LEVEL_ZERO 1

// Level NTC, with `nid_ntc`.
#define ETCS_LEVEL_NTC 2

// Level 1.
#define ETCS_LEVEL_ONE 3

// Level 2.
#define ETCS_LEVEL_TWO 4

// Level 3.
#define ETCS_LEVEL_THREE 5

// No value is stored.
#define ETCS_VALIDITY_UNKNOWN 1

// A value is stored and has to be revalidated.
#define ETCS_VALIDITY_INVALID 2

// A value is stored and may be used.
#define ETCS_VALIDITY_VALID 3

// The first of `radio.terminals` in the configuration.
#define ETCS_TERMINAL_FIRST 1

// The second.
#define ETCS_TERMINAL_SECOND 2

// A Radio Block Centre.
#define ETCS_PEER_RBC 1

// A Radio Infill Unit.
#define ETCS_PEER_RIU 2

// Normal priority data.
#define ETCS_PRIORITY_NORMAL 1

// High priority data, which only an emergency stop may be.
#define ETCS_PRIORITY_HIGH 2

// The RBC whose identity and number are stored.
#define ETCS_RBC_CHOICE_STORED 1

// Whichever RBC the EIRENE short number leads to.
#define ETCS_RBC_CHOICE_SHORT_NUMBER 2

// The RBC in `rbc_contact`.
#define ETCS_RBC_CHOICE_ENTERED 3

// "No Connection".
#define ETCS_CONNECTION_NO_CONNECTION 1

// "Connection Lost/Set-Up failed".
#define ETCS_CONNECTION_LOST 2

// "Connection Up".
#define ETCS_CONNECTION_UP 3

// There is none.
#define ETCS_SESSION_CLOSED 1

// It is being established.
#define ETCS_SESSION_OPENING 2

// It is established, though its connection may be lost for now.
#define ETCS_SESSION_ESTABLISHED 3

// Its termination is not acknowledged yet.
#define ETCS_SESSION_TERMINATING 4

// 4.8.5.3: the transition buffer was full, and its oldest set is replaced.
#define ETCS_REASON_TRANSITION_BUFFER_FULL 1

// 4.8.3: the level does not accept this information from this medium.
#define ETCS_REASON_NOT_IN_THIS_LEVEL 2

// 4.8.3: the RBC has not yet acknowledged the Train Data.
#define ETCS_REASON_TRAIN_DATA_UNACKNOWLEDGED 3

// 4.8.3: no transition to level 2 or 3 is ordered.
#define ETCS_REASON_NO_RBC_LEVEL_ORDERED 4

// 4.8.3: a level transition order takes precedence over a conditional one.
#define ETCS_REASON_LEVEL_ORDER_PENDING 5

// 4.8.3: it does not come with an immediate order to level 1, 2 or 3.
#define ETCS_REASON_NO_IMMEDIATE_LEVEL_ORDER 6

// 4.8.2.1: the Accepting RBC does not supervise the train yet.
#define ETCS_REASON_NOT_FROM_ACCEPTING_RBC 7

// 4.8.4: the mode does not accept this information.
#define ETCS_REASON_NOT_IN_THIS_MODE 8

// 4.8.4: no RBC has recognised the exit from Trip before this information.
#define ETCS_REASON_TRIP_EXIT_NOT_RECOGNISED 9

// 4.8.4: Post Trip accepts this information only in level 2 or 3.
#define ETCS_REASON_NOT_IN_POST_TRIP_WITHOUT_RBC 10

// 4.8.4: Stand By accepts this information only with an active cab.
#define ETCS_REASON_NO_CAB_FOR_INFORMATION 11

// 4.8.4: Stand By accepts this information only with valid Train Data.
#define ETCS_REASON_NO_TRAIN_DATA_FOR_INFORMATION 12

// 4.8.4: Post Trip accepts only the announcement of a level transition.
#define ETCS_REASON_ONLY_ANNOUNCEMENTS 13

// 4.8.4: a shunting movement accepts no announcement of a transition.
#define ETCS_REASON_NO_ANNOUNCEMENTS 14

// 4.8.4: this information is not accepted while Override is active.
#define ETCS_REASON_NOT_DURING_OVERRIDE 15

// 4.8.4.1.1: only Full and Limited Supervision accept infill information.
#define ETCS_REASON_INFILL_NOT_IN_THIS_MODE 16

// 3.6.3.1.4: it is for one direction of a group whose orientation is not known.
#define ETCS_REASON_NO_COORDINATE_SYSTEM 17

// 3.6.2.2.1: it gives locations, but no LRBG that they could refer to.
#define ETCS_REASON_NO_LOCATION_REFERENCE 18

// 3.8.4.6.4: linking does not announce the group that the infill information refers to.
#define ETCS_REASON_INFILL_NOT_LINKED 19

// 3.14.3.6: the group was passed against the permitted direction of movement.
#define ETCS_REASON_REVERSE_MOVEMENT 20

// 3.14.1: one event gave more actions than the kernel holds; the commands stand.
#define ETCS_REASON_ACTIONS_LOST 21

// 3.16.2.3.2: the expected balise group was passed in the direction opposite to the announced one.
#define ETCS_REASON_GROUP_IN_WRONG_DIRECTION 22

// 3.16.2.3.1.1: the balise group was found outside its expectation window.
#define ETCS_REASON_GROUP_OUT_OF_TURN 23

// 3.16.2.4.3: the balise group is marked as linked, but linking has not announced it.
#define ETCS_REASON_GROUP_NOT_ANNOUNCED 24

// 3.16.2.7.1.1: two announced balise groups in a row were not detected.
#define ETCS_REASON_TWO_GROUPS_MISSED 25

// 3.16.2.7.2.2: a second balise group answers the same repositioning announcement.
#define ETCS_REASON_SECOND_REPOSITIONING_GROUP 26

// 3.15.9.1: no room for another virtual balise cover; its balises are read.
#define ETCS_REASON_COVERS_FULL 27

// 3.15.9.1: no balise can carry this cover's country and marker.
#define ETCS_REASON_COVER_OUT_OF_RANGE 28

// 3.15.9.2: no such virtual balise cover is stored.
#define ETCS_REASON_COVER_NOT_STORED 29

// 3.16.2.4.1: a balise of the expected group was missed.
#define ETCS_REASON_EXPECTED_GROUP_INCOMPLETE 30

// 3.16.2.4.1: a balise of the expected group gave no telegram.
#define ETCS_REASON_EXPECTED_GROUP_UNREADABLE 31

// 3.16.2.4.1: the expected balise group sent invalid values.
#define ETCS_REASON_EXPECTED_GROUP_INVALID 32

// 3.16.2.4.1: the message counters of the expected balise group do not match.
#define ETCS_REASON_EXPECTED_GROUP_COUNTERS 33

// 3.16.2.4.4: a balise of a linked group was missed.
#define ETCS_REASON_LINKED_GROUP_INCOMPLETE 34

// 3.16.2.4.4: a balise of a linked group gave no telegram.
#define ETCS_REASON_LINKED_GROUP_UNREADABLE 35

// 3.16.2.4.4: a linked balise group sent invalid values.
#define ETCS_REASON_LINKED_GROUP_INVALID 36

// 3.16.2.4.4: the message counters of a linked balise group do not match.
#define ETCS_REASON_LINKED_GROUP_COUNTERS 37

// 3.16.2.5.1: a balise of an unlinked group was missed.
#define ETCS_REASON_UNLINKED_GROUP_INCOMPLETE 38

// 3.16.2.5.1: a balise of an unlinked or unidentified group gave no telegram.
#define ETCS_REASON_UNLINKED_GROUP_UNREADABLE 39

// 3.16.2.5.1: an unlinked or unidentified balise group sent invalid values.
#define ETCS_REASON_UNLINKED_GROUP_INVALID 40

// 3.16.2.5.1: the message counters of an unlinked balise group do not match.
#define ETCS_REASON_UNLINKED_GROUP_COUNTERS 41

// 3.16.2.3.1: the expected balise group was found in rear of its expectation window.
#define ETCS_REASON_GROUP_TOO_EARLY 42

// 3.16.2.3.1: the expected balise group was not found inside its expectation window.
#define ETCS_REASON_GROUP_NOT_FOUND 43

// 3.16.2.3.1: a balise group that is announced for later was found in place of the expected one.
#define ETCS_REASON_GROUP_SKIPPED 44

// 3.4.4.4.5: no room for all announced balise groups; the train is braked where the stored ones end.
#define ETCS_REASON_LINKING_FULL 45

// 3.17.3.6: the loop's system version is greater than the on-board supports.
#define ETCS_REASON_LOOP_VERSION_TOO_HIGH 46

// 3.16.1.1: the loop message does not respect the ETCS language.
#define ETCS_REASON_LOOP_INVALID 47

// 3.9.2.6: no End Of Loop Marker has announced this loop.
#define ETCS_REASON_LOOP_NOT_ANNOUNCED 48

// 3.15.7.1: the balise transmission reports a malfunction where no big metal mass is announced.
#define ETCS_REASON_BALISE_ALARM 49

// 3.15.7.2: the balise transmission has reported a malfunction for more than 300 m.
#define ETCS_REASON_BALISE_ALARM_PERSISTS 50

// 3.12.1.3: no room for another big metal mass; an alarm there is not ignored.
#define ETCS_REASON_METAL_MASSES_FULL 51

// 3.16.2.4.9: trackside equipment has failed, and sends its default information.
#define ETCS_REASON_DEFAULT_BALISE_INFORMATION 52

// 3.17.3.5: the balise is of system version 0, and is ignored.
#define ETCS_REASON_BALISE_VERSION_OBSOLETE 53

// 3.17.3.5: the balise's system version is greater than the on-board supports.
#define ETCS_REASON_BALISE_VERSION_TOO_HIGH 54

// 3.15.9.3: the balise is under a virtual balise cover.
#define ETCS_REASON_BALISE_COVERED 55

// 4.4.4.1.2: the on-board has no power.
#define ETCS_REASON_BRAKED_IN_NO_POWER 56

// 4.4.5.1.2: the on-board has failed.
#define ETCS_REASON_BRAKED_IN_SYSTEM_FAILURE 57

// 4.4.13.1.2: the train is tripped.
#define ETCS_REASON_BRAKED_IN_TRIP 58

// 3.14.1.2: the service brake is commanded but fails to apply.
#define ETCS_REASON_SERVICE_BRAKE_FAILED 59

// 3.14.1: too many reasons to brake at once: the train is stopped.
#define ETCS_REASON_TOO_MANY_BRAKE_REASONS 60

// 4.4.5.1.1: position.antenna_to_cab_a must be from 0 to 4095 m.
#define ETCS_REASON_CONFIG_ANTENNA_TO_CAB_A 61

// 4.4.5.1.1: position.antenna_to_cab_b must be from 0 to 4095 m.
#define ETCS_REASON_CONFIG_ANTENNA_TO_CAB_B 62

// 4.4.5.1.1: position.antenna_to_cab_a plus position.antenna_to_cab_b, the engine's length, must be above 0 and at most 4095 m.
#define ETCS_REASON_CONFIG_ENGINE_LENGTH 63

// 4.4.5.1.1: position.telegram_delay must be from 0 to 10 s.
#define ETCS_REASON_CONFIG_TELEGRAM_DELAY 64

// 4.4.5.1.1: position.odometry_timeout must be 1 ms or more, or not set.
#define ETCS_REASON_CONFIG_ODOMETRY_TIMEOUT 65

// 4.4.5.1.1: radio.nid_engine must be from 0 to 16777215.
#define ETCS_REASON_CONFIG_NID_ENGINE 66

// 4.4.5.1.1: radio.terminals must have numbers of 1 to 16 digits from 0 to 9.
#define ETCS_REASON_CONFIG_TERMINAL_NUMBER 67

// 4.4.5.1.1: radio.terminals must have each number at most once.
#define ETCS_REASON_CONFIG_TERMINAL_TWICE 68

// 4.4.5.1.1: radio.default_network must have 1 to 6 digits from 0 to 9.
#define ETCS_REASON_CONFIG_DEFAULT_NETWORK 69

// 4.4.5.1.1: levels.national_systems must have each NID_NTC at most once.
#define ETCS_REASON_CONFIG_NATIONAL_SYSTEM_TWICE 70

// 4.4.5.1.1: train.braking.service_brake_feedback must have a k1 from 0.0001 to 6.5535.
#define ETCS_REASON_CONFIG_K1 71

// 4.4.5.1.1: train.braking.emergency_special_brakes must be from 0 to 15, a bit for each special brake.
#define ETCS_REASON_CONFIG_EMERGENCY_SPECIAL_BRAKES 72

// 4.4.5.1.1: train.braking.service_special_brakes must be from 0 to 15, a bit for each special brake.
#define ETCS_REASON_CONFIG_SERVICE_SPECIAL_BRAKES 73

// 4.4.5.1.1: train.traction_systems must each have a nid_ctraction from 0 to 1023.
#define ETCS_REASON_CONFIG_NID_CTRACTION 74

// 4.4.5.1.1: train.axles must be from 1 to 65535, or unknown.
#define ETCS_REASON_CONFIG_AXLES 75

// 4.4.7.1.4: no desk is open.
#define ETCS_REASON_NO_DESK_OPEN 76

// 4.7.2: the driver cannot do that in this mode.
#define ETCS_REASON_NOT_OFFERED_IN_THIS_MODE 77

// 5.4.5.3: the driver cannot do that at this step of Start of Mission.
#define ETCS_REASON_NOT_OFFERED_AT_THIS_STEP 78

// 4.7.2.1.2: the driver cannot do that in this level.
#define ETCS_REASON_NOT_OFFERED_IN_THIS_LEVEL 79

// 4.7.2.1.2: the driver can do that only at standstill.
#define ETCS_REASON_ONLY_AT_STANDSTILL 80

// 4.7.2.1.2: the driver can do that only with valid Train Data.
#define ETCS_REASON_ONLY_WITH_TRAIN_DATA 81

// 4.7.2.1.2: the driver can do that only during a session with the RBC.
#define ETCS_REASON_ONLY_WITH_SESSION 82

// 4.7.2.1.2: the driver has selected that already.
#define ETCS_REASON_ALREADY_SELECTED 83

// 3.18.4.1.2: the national values allow no change of driver ID while running.
#define ETCS_REASON_DRIVER_ID_FIXED_WHILE_RUNNING 84

// 3.18.4.6.2.1: the national values do not let the driver change the adhesion.
#define ETCS_REASON_ADHESION_NOT_FOR_DRIVER 85

// 3.18.4.3.3: the RBC contact changes only by trackside order now.
#define ETCS_REASON_RBC_CONTACT_FIXED 86

// 4.4.15.1.1.2: the train does not permit non leading.
#define ETCS_REASON_NON_LEADING_NOT_PERMITTED 87

// 5.8.2.1 a: the train is too fast for Override.
#define ETCS_REASON_TOO_FAST_FOR_OVERRIDE 88

// 5.11.2.2 S120: the RBC has not recognised the exit from Trip.
#define ETCS_REASON_TRIP_EXIT_AWAITED 89

// 5.11.2.2 S130: the RBC has not revoked every emergency stop.
#define ETCS_REASON_EMERGENCY_STOP_NOT_REVOKED 90

// 4.7.2.1.2: the driver is not asked for that.
#define ETCS_REASON_NOT_ASKED_FOR 91

// 4.4.5.1.1: a rule had more consequences than the kernel holds.
#define ETCS_REASON_EFFECTS_LOST 92

// 3.20.1.2: one event gave more juridical records than the kernel holds.
#define ETCS_REASON_RECORDS_LOST 93

// 4.4.5.1.1: the clock has run backwards, so no timer can be trusted.
#define ETCS_REASON_CLOCK_RAN_BACKWARDS 94

// 4.4.5.1.1: the consequences of an event have not come to an end.
#define ETCS_REASON_EVENT_NOT_SETTLED 95

// 3.18.4.2: the driver has selected the level.
#define ETCS_REASON_LEVEL_SELECTED 96

// 5.10.1.5: the front end has passed the announced level border.
#define ETCS_REASON_LEVEL_BORDER_PASSED 97

// 5.10.1.4: trackside has ordered the level with immediate effect.
#define ETCS_REASON_LEVEL_ORDERED 98

// 3.18.4.2.5: that level is not in the list of supported levels.
#define ETCS_REASON_LEVEL_NOT_SUPPORTED 99

// 5.10.4.2: the driver has not acknowledged the level transition.
#define ETCS_REASON_LEVEL_NOT_ACKNOWLEDGED 100

// 4.8.3.2: no transition to that National System is announced.
#define ETCS_REASON_STM_NOT_ANNOUNCED 101

// 4.4.3.3.1: the driver has isolated the on-board: condition 1 of 4.6.3.
#define ETCS_REASON_ISOLATED 102

// 4.4.6.1.7: a desk of the sleeping engine is open: condition 2 of 4.6.3.
#define ETCS_REASON_DESK_OPENED_WHILE_SLEEPING 103

// 4.4.6.1.8: sleeping is no longer requested, and the train stands: condition 3 of 4.6.3.
#define ETCS_REASON_SLEEPING_ENDED 104

// 4.4.7.1.2: the on-board is powered: condition 4 of 4.6.3.
#define ETCS_REASON_POWERED 105

// 5.6.2.2 A050: the driver has selected Shunting: condition 5 of 4.6.3.
#define ETCS_REASON_SH_SELECTED 106

// 5.6.2.2 A050: the RBC has granted the driver's request for Shunting: condition 6 of 4.6.3.
#define ETCS_REASON_SH_GRANTED 107

// 4.4.14.1.1: the driver has acknowledged the trip: condition 7 of 4.6.3.
#define ETCS_REASON_TRIP_ACKNOWLEDGED 108

// 5.4.3.2 S24: the driver has acknowledged Staff Responsible: condition 8 of 4.6.3.
#define ETCS_REASON_SR_ACKNOWLEDGED_AT_START 109

// 5.11.2.2 S160: the driver has acknowledged Staff Responsible: condition 8 of 4.6.3.
#define ETCS_REASON_SR_ACKNOWLEDGED_AFTER_TRIP 110

// 5.4.3.2 S21: Train Data and an authority with its profiles are on board: condition 10 of 4.6.3.
#define ETCS_REASON_AUTHORITY_AT_START 111

// 4.4.5.1.1: the equipment has a fault that affects safety: condition 13 of 4.6.3.
#define ETCS_REASON_SAFETY_FAULT 112

// 4.4.6.1.5: sleeping is requested, with the desks closed and the train standing: condition 14 of 4.6.3.
#define ETCS_REASON_SLEEPING_REQUESTED 113

// 5.9.3.6: the driver has acknowledged On Sight ahead of its area: condition 15 of 4.6.3.
#define ETCS_REASON_OS_ACKNOWLEDGED_AHEAD 114

// 5.9.5.2: the driver has acknowledged On Sight inside its area: condition 15 of 4.6.3.
#define ETCS_REASON_OS_ACKNOWLEDGED_INSIDE 115

// 4.6.3: the driver has selected the exit from Shunting: condition 19 of 4.6.3.
#define ETCS_REASON_SH_EXITED 116

// 4.6.3: the level has changed to 0: condition 21 of 4.6.3.
#define ETCS_REASON_LEVEL_0_ENTERED 117

// 4.4.20.1.9: a desk is open, and trackside has ordered shunting to stop then: condition 22 of 4.6.3.
#define ETCS_REASON_SH_STOPPED_ON_DESK_OPENING 118

// 4.4.20.1.8: a desk is open, and shunting goes on: condition 23 of 4.6.3.
#define ETCS_REASON_SH_RESUMED 119

// 4.4.9.1.2: level 1, 2 or 3 is entered with an authority and its profiles: condition 25 of 4.6.3.
#define ETCS_REASON_LEVEL_ENTERED_WITH_AUTHORITY 120

// 4.4.20.1.6: the desks are closed, and the driver has chosen to continue shunting: condition 26 of 4.6.3.
#define ETCS_REASON_SH_CONTINUED_PASSIVELY 121

// 4.4.20.1.6: the desks are closed, and the driver has not chosen to continue shunting: condition 27 of 4.6.3.
#define ETCS_REASON_SH_NOT_CONTINUED 122

// 5.12.2.3: the desks are closed: condition 28 of 4.6.3.
#define ETCS_REASON_DESK_CLOSED 123

// 4.4.4.1.1: the on-board has no power: condition 29 of 4.6.3.
#define ETCS_REASON_POWER_LOST 124

// 4.4.20.1.6: the desks are closed, and passive shunting is not permitted: condition 30 of 4.6.3.
#define ETCS_REASON_PASSIVE_SHUNTING_NOT_PERMITTED 125

// 4.4.9.1.2: an authority with its profiles is on board, and asks for no other mode: condition 31 of 4.6.3.
#define ETCS_REASON_AUTHORITY_IN_LEVEL_2_OR_3 126

// 4.4.9.1.2: an authority with its profiles is on board, and asks for no other mode: condition 32 of 4.6.3.
#define ETCS_REASON_AUTHORITY_IN_LEVEL_1 127

// 5.9.4.1: level 1, 2 or 3 is entered inside an On Sight area: condition 34 of 4.6.3.
#define ETCS_REASON_LEVEL_ENTERED_IN_OS_AREA 128

// 5.6.2.2 A030: Shunting is selected during a trip of the National System: condition 35 of 4.6.3.
#define ETCS_REASON_SH_SELECTED_IN_NATIONAL_TRIP 129

// 5.8.3.1 a: the driver has selected Override: condition 37 of 4.6.3.
#define ETCS_REASON_OVERRIDE_SELECTED 130

// 4.6.3: level NTC is left during a trip of the National System: condition 38 of 4.6.3.
#define ETCS_REASON_NTC_LEFT_IN_NATIONAL_TRIP 131

// 5.10.3.4.1: level 1 is entered from level 0 without an authority: condition 39 of 4.6.3.
#define ETCS_REASON_NO_AUTHORITY_FROM_0_TO_1 132

// 5.10.3.2.3: level 2 or 3 is entered from level 0 without an authority: condition 39 of 4.6.3.
#define ETCS_REASON_NO_AUTHORITY_FROM_0_TO_2_OR_3 133

// 5.10.3.8.1: level 1 is entered from level NTC without an authority: condition 39 of 4.6.3.
#define ETCS_REASON_NO_AUTHORITY_FROM_NTC_TO_1 134

// 5.10.3.7.3: level 2 or 3 is entered from level NTC without an authority: condition 39 of 4.6.3.
#define ETCS_REASON_NO_AUTHORITY_FROM_NTC_TO_2_OR_3 135

// 5.9.2: On Sight is ordered where the max safe front end already is: condition 40 of 4.6.3.
#define ETCS_REASON_OS_ORDERED_HERE 136

// 5.9.3.7: the max safe front end has reached an On Sight area: condition 40 of 4.6.3.
#define ETCS_REASON_OS_AREA_REACHED 137

// 5.8.3.1 c: level 1 is entered while Override is active: condition 44 of 4.6.3.
#define ETCS_REASON_LEVEL_1_ENTERED_UNDER_OVERRIDE 138

// 5.8.3.1 c: level 2 or 3 is entered while Override is active: condition 45 of 4.6.3.
#define ETCS_REASON_LEVEL_2_OR_3_ENTERED_UNDER_OVERRIDE 139

// 4.4.15.1.1.2: the driver has selected Non Leading, and the train permits it: condition 46 of 4.6.3.
#define ETCS_REASON_NON_LEADING_SELECTED 140

// 4.4.15.1.1.3: non leading is no longer permitted, and the train stands: condition 47 of 4.6.3.
#define ETCS_REASON_NON_LEADING_ENDED 141

// 5.7.3.5: the driver has acknowledged Shunting ahead of its area: condition 50 of 4.6.3.
#define ETCS_REASON_SH_ACKNOWLEDGED_AHEAD 142

// 5.7.4.2: the driver has acknowledged Shunting inside its area: condition 50 of 4.6.3.
#define ETCS_REASON_SH_ACKNOWLEDGED_INSIDE 143

// 5.7.2.3: Shunting is ordered where the max safe front end already is: condition 51 of 4.6.3.
#define ETCS_REASON_SH_ORDERED_HERE 144

// 5.7.3.6: the max safe front end has reached a shunting area: condition 51 of 4.6.3.
#define ETCS_REASON_SH_AREA_REACHED 145

// 4.6.3: the level has changed to NTC: condition 56 of 4.6.3.
#define ETCS_REASON_LEVEL_NTC_ENTERED 146

// 5.4.3.2 S22: the driver has acknowledged the National System: condition 58 of 4.6.3.
#define ETCS_REASON_SN_ACKNOWLEDGED 147

// 5.13.1.5: the driver has acknowledged Reversing: condition 59 of 4.6.3.
#define ETCS_REASON_RV_ACKNOWLEDGED 148

// 5.4.3.2 S23: the driver has acknowledged Unfitted: condition 60 of 4.6.3.
#define ETCS_REASON_UN_ACKNOWLEDGED 149

// 5.7.2.3: level 1, 2 or 3 is entered inside a shunting area: condition 61 of 4.6.3.
#define ETCS_REASON_LEVEL_ENTERED_IN_SH_AREA 150

// 5.11.2.2 A145: the driver has acknowledged the trip in level 0: condition 62 of 4.6.3.
#define ETCS_REASON_TRIP_ACKNOWLEDGED_IN_LEVEL_0 151

// 5.11.2.2 A150: the driver has acknowledged the trip in level NTC: condition 63 of 4.6.3.
#define ETCS_REASON_TRIP_ACKNOWLEDGED_IN_LEVEL_NTC 152

// 3.11.6.4: level 1 is entered at a signal that orders a trip: condition 67 of 4.6.3.
#define ETCS_REASON_LEVEL_ENTERED_AT_TRIP_ORDER 153

// 5.11.2.2 A140: the driver has acknowledged the trip, and no Train Data are valid: condition 68 of 4.6.3.
#define ETCS_REASON_TRIP_ACKNOWLEDGED_WITHOUT_TRAIN_DATA 154

// 5.19.3.6: the driver has acknowledged Limited Supervision ahead of its area: condition 70 of 4.6.3.
#define ETCS_REASON_LS_ACKNOWLEDGED_AHEAD 155

// 5.19.5.2: the driver has acknowledged Limited Supervision inside its area: condition 70 of 4.6.3.
#define ETCS_REASON_LS_ACKNOWLEDGED_INSIDE 156

// 5.19.4.1: level 1, 2 or 3 is entered inside a Limited Supervision area: condition 71 of 4.6.3.
#define ETCS_REASON_LEVEL_ENTERED_IN_LS_AREA 157

// 5.19.2: Limited Supervision is ordered where the max safe front end already is: condition 72 of 4.6.3.
#define ETCS_REASON_LS_ORDERED_HERE 158

// 5.19.3.7: the max safe front end has reached a Limited Supervision area: condition 72 of 4.6.3.
#define ETCS_REASON_LS_AREA_REACHED 159

// 5.9.1.1: the max safe front end is in an On Sight area: condition 73 of 4.6.3.
#define ETCS_REASON_OS_FOLLOWS_LS 160

// 4.4.19.1.2: the max safe front end is in a Limited Supervision area: condition 74 of 4.6.3.
#define ETCS_REASON_LS_FOLLOWS_OS 161

// 3.4.2.3.3.8: the balise group has been reported with different previous LRBGs.
#define ETCS_REASON_ASSIGNMENT_AMBIGUOUS 162

// 4.4.5.1.1: an odometer reading is out of range, or its interval excludes its own estimate.
#define ETCS_REASON_ODOMETRY_IMPOSSIBLE 163

// 3.6.4.4: no odometer reading has come within the time-out, and the train may be moving.
#define ETCS_REASON_ODOMETRY_SILENT 164

// 3.6.4.4: the odometer's speed and distance have contradicted each other for the time-out.
#define ETCS_REASON_ODOMETRY_CONTRADICTORY 165

// 3.18.3.3.1: the train moves while its Train Data are being entered.
#define ETCS_REASON_MOVED_DURING_TRAIN_DATA_ENTRY 166

// 4.4.11.1.5.1: the train moves while the SR limits are being entered.
#define ETCS_REASON_MOVED_DURING_SR_ENTRY 167

// 5.17.2.2 A1: the train has changed its Train Data.
#define ETCS_REASON_TRAIN_DATA_CHANGED 168

// 5.17.2.2: the Train Data have changed while the train runs.
#define ETCS_REASON_TRAIN_DATA_CHANGED_WHILE_RUNNING 169

// 4.7.2.1.2: no entry is open that the driver may cancel.
#define ETCS_REASON_NO_ENTRY_TO_CANCEL 170

// 5.8.3.1.2: the train has passed the former EOA after Override has ended: condition 43 of 4.6.3.
#define ETCS_REASON_FORMER_EOA_PASSED 171

// 5.7.2.4: the driver has not acknowledged Shunting.
#define ETCS_REASON_SH_NOT_ACKNOWLEDGED 172

// 5.9.2.4: the driver has not acknowledged On Sight.
#define ETCS_REASON_OS_NOT_ACKNOWLEDGED 173

// 5.19.2.4: the driver has not acknowledged Limited Supervision.
#define ETCS_REASON_LS_NOT_ACKNOWLEDGED 174

// 4.4.11.1.5: the SR speed is above 600 km/h.
#define ETCS_REASON_SR_SPEED_OUT_OF_RANGE 175

// 4.4.11.1.5: the SR distance is not from 0 to 100 km.
#define ETCS_REASON_SR_DISTANCE_OUT_OF_RANGE 176

// 5.4.3.2 A29: no mobile terminal is registered to a radio network.
#define ETCS_REASON_REGISTRATION_FAILED 177

// 5.4.3.2 A40: the RBC has rejected the train.
#define ETCS_REASON_TRAIN_REJECTED 178

// 4.4.8.1.1 b: a balise group is passed that is not in the list for the shunting area: condition 52 of 4.6.3.
#define ETCS_REASON_GROUP_NOT_IN_SH_LIST 179

// 4.4.8.1.1 c: a balise group orders a shunting movement to stop: condition 49 of 4.6.3.
#define ETCS_REASON_STOP_IF_IN_SHUNTING 180

// 4.4.11.1.3 c: a balise group is passed that is not in the list for Staff Responsible: condition 36 of 4.6.3.
#define ETCS_REASON_GROUP_NOT_IN_SR_LIST 181

// 4.4.11.1.3 d: a balise group orders a train in Staff Responsible to stop: condition 54 of 4.6.3.
#define ETCS_REASON_STOP_IF_IN_SR 182

// 5.6.2.2 A220: the RBC has refused Shunting.
#define ETCS_REASON_SHUNTING_REFUSED 183

// 5.6.2.2 S050: it answers no request for Shunting that is open.
#define ETCS_REASON_SHUNTING_NOT_REQUESTED 184

// 4.4.8.1.6: Shunting is granted, but the train no longer stands.
#define ETCS_REASON_SHUNTING_GRANTED_WHILE_RUNNING 185

// 5.4.3.2 S21: Staff Responsible is authorised before the driver has selected Start.
#define ETCS_REASON_SR_NOT_REQUESTED 186

// 5.4.3.2 D33: it answers no Start of Mission position report that is open.
#define ETCS_REASON_SOM_ANSWER_NOT_AWAITED 187

// 4.4.11.1.3.1 c: the loop gives no SR distance from the LRBG.
#define ETCS_REASON_LOOP_DISTANCE_WITHOUT_LRBG 188

// 4.4.11.1.6.7: the main signal of this loop is passed.
#define ETCS_REASON_LOOP_SIGNAL_PASSED 189

// 3.18.4.3: that is not the identity and number of an RBC.
#define ETCS_REASON_RBC_CONTACT_OUT_OF_RANGE 190

// 3.5.6.7: no Mobile Terminal is registered to a radio network.
#define ETCS_REASON_NOT_REGISTERED 191

// 3.5.3.13.1: no RBC identity and number are stored.
#define ETCS_REASON_NO_RBC_STORED 192

// 3.5.3.5: the order to call is not meant for a sleeping engine.
#define ETCS_REASON_NOT_FOR_SLEEPING_ENGINE 193

// 3.5.5.1: there is no session with the RBC or RIU that is named.
#define ETCS_REASON_NO_SESSION_TO_TERMINATE 194

// 3.5.6: the configuration has no such Mobile Terminal.
#define ETCS_REASON_TERMINAL_NOT_FITTED 195

// 4.5.2: no communication session is managed in this mode.
#define ETCS_REASON_RADIO_NOT_ACTIVE 196

// 3.5.3.8: the system version of the RBC or RIU is not supported.
#define ETCS_REASON_PEER_VERSION_INCOMPATIBLE 197

// 3.16.3.4.1: no safe message has come from the RBC within T_NVCONTACT.
#define ETCS_REASON_RADIO_CONTACT_LOST 198

// 4.4.8.1.5.2: a handover is not announced to a shunting engine.
#define ETCS_REASON_NO_HANDOVER_IN_SHUNTING 199

// 3.9.3.6: a session with the next RIU would need a second terminal.
#define ETCS_REASON_NO_SECOND_SESSION 200

// 3.9.3.8: too many radio infill orders wait: this one is not stored.
#define ETCS_REASON_TOO_MANY_INFILL_AREAS 201

// 3.5.2.1: there is no safe connection with the sender.
#define ETCS_REASON_NO_CONNECTION 202

// 3.5.3: the session is not established yet.
#define ETCS_REASON_SESSION_NOT_ESTABLISHED 203

// 3.5.5.6: the on-board has terminated the session.
#define ETCS_REASON_SESSION_TERMINATING 204

// 3.5: this step of a session is not the one that is due.
#define ETCS_REASON_SESSION_MESSAGE_UNEXPECTED 205

// 3.16.3.1.1: the radio message cannot be decoded.
#define ETCS_REASON_MESSAGE_MALFORMED 206

// 3.17.3.2: the message is not read in its session's version.
#define ETCS_REASON_MESSAGE_OF_OTHER_VERSION 207

// 8.5.3: this kind of trackside equipment does not send that.
#define ETCS_REASON_MESSAGE_FROM_WRONG_SENDER 208

// 3.17.3.11: the message belongs to a higher system version.
#define ETCS_REASON_MESSAGE_UNKNOWN 209

// 3.16.3.1.3.1: only an emergency stop may come as high priority data.
#define ETCS_REASON_WRONG_PRIORITY 210

// 3.16.3.3.3: the time stamp is not later than the one before.
#define ETCS_REASON_OUT_OF_SEQUENCE 211

// 3.6.2.2.2: the message refers to a group that is not a recent LRBG.
#define ETCS_REASON_LRBG_NOT_REPORTED 212

// 3.6.2.2.2.3: the LRBG is "unknown", but the RBC knows the train's position.
#define ETCS_REASON_LRBG_OMITTED 213

// 3.15.1.3.5: this RBC does not supervise the train.
#define ETCS_REASON_RBC_NOT_RESPONSIBLE 214

// 3.16.3.5: one event gave more messages than are held: the last are lost.
#define ETCS_REASON_TOO_MANY_MESSAGES 215

// 5.6.4.1.2: the RBC has not answered the request for shunting.
#define ETCS_REASON_SHUNTING_REQUEST_UNANSWERED 216

// 3.18.3.4.1: these are not the Train Data that were last sent.
#define ETCS_REASON_OTHER_TRAIN_DATA_ACKNOWLEDGED 217

// 5.4.3.2: no connection to the RBC could be set up.
#define ETCS_REASON_CONNECTION_FAILED 218

// 3.5.3: the connection is not the one asked for, nor an RBC's call.
#define ETCS_REASON_CONNECTION_UNWANTED 219

// 3.5.3.4: too many sessions wait for a terminal: this one is not opened.
#define ETCS_REASON_TOO_MANY_SESSIONS 220

// 8.4.4.7: a message is not sent: a configured value is out of range.
#define ETCS_REASON_MESSAGE_NOT_ENCODED 221

// 4.11: the retained record is cut short, so its data are unknown.
#define ETCS_REASON_RETAINED_RECORD_CUT 222

// 4.11: the retained record fails its check, so its data are unknown.
#define ETCS_REASON_RETAINED_RECORD_DAMAGED 223

// 4.11: the retained record is of a newer format, so its data are unknown.
#define ETCS_REASON_RETAINED_RECORD_NEWER 224

// 4.11: the retained record holds a value that cannot be, so its data are unknown.
#define ETCS_REASON_RETAINED_RECORD_OUT_OF_RANGE 225

// 3.13.7.2: the speed and gradient profiles are too detailed: some restrictions are lengthened.
#define ETCS_REASON_SUPERVISION_FULL 226

// 3.13.10.2.6: the min safe front end has passed the end of authority.
#define ETCS_REASON_EOA_OVERPASSED 227

// 3.13.10.2.6: the min safe front end has passed the limit of authority.
#define ETCS_REASON_LOA_OVERPASSED 228

// 3.13.10.2.7: the min safe antenna position has passed the end of authority.
#define ETCS_REASON_EOA_OVERPASSED_BY_ANTENNA 229

// 3.13.10.2.7: the min safe antenna position has passed the limit of authority.
#define ETCS_REASON_LOA_OVERPASSED_BY_ANTENNA 230

// 4.4.11.1.3: the train has run farther than it may in Staff Responsible.
#define ETCS_REASON_SR_DISTANCE_OVERPASSED 231

// 3.13.10.3.3: the speed is above the service brake intervention limit.
#define ETCS_REASON_CEILING_SBI_EXCEEDED 232

// 3.13.10.3.3: the speed is above the emergency brake intervention limit.
#define ETCS_REASON_CEILING_EBI_EXCEEDED 233

// 3.13.10.4.10: the train has exceeded the warning limit while approaching a target.
#define ETCS_REASON_TARGET_WARNING_EXCEEDED 234

// 3.13.10.4.10: the train has exceeded the service brake intervention limit while approaching a target.
#define ETCS_REASON_TARGET_SBI_EXCEEDED 235

// 3.13.10.4.10: the train has exceeded the emergency brake intervention limit while approaching a target.
#define ETCS_REASON_TARGET_EBI_EXCEEDED 236

// 3.13.10.5.4: the speed is above the release speed.
#define ETCS_REASON_RELEASE_SPEED_EXCEEDED 237

// 3.13.9.1.2: the train accelerates too hard under its release speed to stop at the supervised location.
#define ETCS_REASON_SVL_ENDANGERED 238

// 3.14.2.4: the train has rolled against the position of the direction controller.
#define ETCS_REASON_ROLLED_AWAY 239

// 3.14.3.2: the train has moved against the permitted direction.
#define ETCS_REASON_MOVED_IN_REVERSE 240

// 3.14.4.2: the train has moved under standstill supervision.
#define ETCS_REASON_MOVED_IN_STAND_BY 241

// 4.4.14.1.3: the train has run farther backwards than it may in Post Trip.
#define ETCS_REASON_POST_TRIP_DISTANCE_OVERPASSED 242

// 3.15.4.8: the train has run farther backwards than it may in Reversing.
#define ETCS_REASON_REVERSING_DISTANCE_OVERPASSED 243

// 3.8.6.1 b: the train is beyond the indication limit of the proposed authority.
#define ETCS_REASON_SHORTENING_TOO_LATE 244

// 3.8.6.1 a: the proposed authority reaches beyond the stored one.
#define ETCS_REASON_SHORTENING_EXTENDS 245

// Subset-040 4.3.2.1.1 a: too many sections: the authority ends at the first that is lost.
#define ETCS_REASON_SECTION_STORE_FULL 246

// 3.11.6.4: the train has passed a signal at danger.
#define ETCS_REASON_TRIP_ORDER 247

// 3.7.2.3: the authority is shortened to what the speed and gradient profiles now cover.
#define ETCS_REASON_AUTHORITY_NO_LONGER_COVERED 248

// 3.8.4.1.2: the End Section timer has expired: the authority ends at the train.
#define ETCS_REASON_END_SECTION_TIMED_OUT 249

// 3.8.4.2.2: a Section timer has expired: the authority ends where that section begins.
#define ETCS_REASON_SECTION_TIMED_OUT 250

// 3.8.4.3.2: the speed at the Limit of Authority has timed out and is now zero.
#define ETCS_REASON_LOA_SPEED_TIMED_OUT 251

// 3.8.4.4.2: the overlap is no longer available.
#define ETCS_REASON_OVERLAP_TIMED_OUT 252

// 3.7.2.3: the speed and gradient profiles do not cover the authority.
#define ETCS_REASON_AUTHORITY_NOT_COVERED 253

// 3.10.2.4: an emergency stop has not been revoked.
#define ETCS_REASON_AUTHORITY_DURING_EMERGENCY_STOP 254

// 3.8.5.1 b: the authority ends in rear of the main signal that the infill refers to.
#define ETCS_REASON_INFILL_BEYOND_AUTHORITY 255

// 3.12.3.4.7: a text was not acknowledged in time.
#define ETCS_REASON_TEXT_NOT_ACKNOWLEDGED 256

// 3.12.3.4.7: a text that commands the emergency brake was not acknowledged in time.
#define ETCS_REASON_URGENT_TEXT_NOT_ACKNOWLEDGED 257

// 3.18.4.6.2.1: the national values do not let the driver change the adhesion.
#define ETCS_REASON_ADHESION_NOT_SELECTABLE 258

// Subset-040 4.3.2.1.1 d: too many changes of static speed: the lowest of the last ones applies.
#define ETCS_REASON_STATIC_SPEED_STORE_FULL 259

// Subset-040 4.3.2.1.1 e: too many TSRs: two are joined at the lower speed and cannot be revoked.
#define ETCS_REASON_TSR_STORE_FULL 260

// Subset-040 4.3.2.1.1 f: too many changes of gradient: the most downhill of the last ones applies.
#define ETCS_REASON_GRADIENT_STORE_FULL 261

// Subset-040 4.3.2.1.1 l: too many track conditions: the train must stop in rear of the first that is lost.
#define ETCS_REASON_CONDITION_STORE_FULL 262

// Subset-040 4.3.2.1.1 o: too many axle load restrictions: two are joined at the lower speed.
#define ETCS_REASON_AXLE_LOAD_STORE_FULL 263

// Subset-040 4.3.2.1.1 q: too many areas of slippery rail: two are joined.
#define ETCS_REASON_ADHESION_STORE_FULL 264

// Subset-040 4.3.2.1.1 s: too many permitted braking distances: two are joined at the shorter.
#define ETCS_REASON_BRAKING_DISTANCE_STORE_FULL 265

// Subset-040 4.3.2.1.1 t: too many platforms: the farthest are lost.
#define ETCS_REASON_PLATFORM_STORE_FULL 266

// Subset-040 4.3.2.1.1 v: too many level crossings: the train must stop in rear of the farthest.
#define ETCS_REASON_CROSSING_STORE_FULL 267

// 3.11.6.2: too many signalling related speed restrictions: two are joined at the lower speed.
#define ETCS_REASON_SIGNALLING_SPEED_STORE_FULL 268

// Subset-040 4.3.2.1.1 c: too many mode profile areas: the authority ends at the first that is lost.
#define ETCS_REASON_MODE_PROFILE_STORE_FULL 269

// 3.13.2.3.7: too many steps of a correction factor: the lowest of the last ones applies.
#define ETCS_REASON_CORRECTION_STEPS_FULL 270

// 3.8.5.2.2: linking has not announced a group with repositioning information.
#define ETCS_REASON_REPOSITIONING_NOT_ANNOUNCED 271

// 3.8.5.2: no authority is stored, or the on-board has withdrawn it.
#define ETCS_REASON_NOTHING_TO_REPOSITION 272

// 3.10.2.2: the min safe front end has passed the location of the conditional emergency stop.
#define ETCS_REASON_EMERGENCY_STOP_PASSED 273

// 3.10.2.6: a conditional emergency stop is accepted.
#define ETCS_REASON_CONDITIONAL_EMERGENCY_STOP 274

// 3.10.2.3: the RBC has ordered an unconditional emergency stop.
#define ETCS_REASON_UNCONDITIONAL_EMERGENCY_STOP 275

// 3.7.1.1 b: there is no authority that the mode profile could belong to.
#define ETCS_REASON_MODE_PROFILE_WITHOUT_AUTHORITY 276

// 3.11.5.13: the RBC has inhibited revocable TSRs from balises.
#define ETCS_REASON_REVOCABLE_TSR_INHIBITED 277

// 3.12.3.5.3: a text with this identity has not been acknowledged yet.
#define ETCS_REASON_TEXT_IDENTITY_IN_USE 278

// Subset-040 4.3.2.1.1 h: too many texts: the oldest that needs no acknowledgement is deleted.
#define ETCS_REASON_TEXT_STORE_FULL 279

// Subset-040 4.3.2.1.1 h: too many texts await acknowledgement: the new one is lost.
#define ETCS_REASON_TEXT_LOST 280

// 4.6.3: the train's front is in rear of the start of the speed or gradient profile.
#define ETCS_REASON_IN_REAR_OF_TRACK_DESCRIPTION 281

// 3.18.2.5: national values that are not valid in this country have fallen back on their defaults.
#define ETCS_REASON_NATIONAL_VALUES_OF_ANOTHER_COUNTRY 282

// 3.18.3.2 b: the train length is out of range.
#define ETCS_REASON_TRAIN_LENGTH_OUT_OF_RANGE 283

// 3.18.3.2 d: the maximum train speed is out of range.
#define ETCS_REASON_TRAIN_MAX_SPEED_OUT_OF_RANGE 284

// 3.13.3.2.1: the brake percentage is out of range.
#define ETCS_REASON_BRAKE_PERCENTAGE_OUT_OF_RANGE 285

// 3.18.3.2 c: a traction or brake parameter is out of range.
#define ETCS_REASON_BRAKE_PARAMETER_OUT_OF_RANGE 286

// 7.5.1.92: a train running number has one to eight digits.
#define ETCS_REASON_RUNNING_NUMBER_MALFORMED 287

// 3.18.4.1: a driver ID has one to sixteen letters or digits.
#define ETCS_REASON_DRIVER_ID_MALFORMED 288

// 4.4.4.1.1: the on-board has no power.
#define ETCS_REASON_UNPOWERED 289

// 4.4.4: the on-board is powered already.
#define ETCS_REASON_ALREADY_POWERED 290

// 3.18.3.3: no Train Data are stored that could still be right.
#define ETCS_REASON_NO_TRAIN_DATA_TO_REVALIDATE 291

// 5.17.2.2 S0: this mode takes no Train Data from the train.
#define ETCS_REASON_TRAIN_DATA_NOT_TAKEN 292

// 3.18.3.2 g: there are over 31 traction systems, or NID_CTRACTION is over 1023.
#define ETCS_REASON_TRACTION_SYSTEMS_OUT_OF_RANGE 293

// 4.8.3: this information is not accepted until every emergency stop is revoked.
#define ETCS_REASON_NOT_DURING_EMERGENCY_STOP 294

// 4.8.3: the order is to call the RBC that a handover leads to.
#define ETCS_REASON_RBC_OF_HANDOVER 295

// 4.8.4: the message has no Limited Supervision area that holds the max safe front end.
#define ETCS_REASON_NOT_INSIDE_LS_AREA 296

// 5.8.2.1 c: the driver can do that only with a train running number.
#define ETCS_REASON_ONLY_WITH_RUNNING_NUMBER 297

// A.3.11: the driver enters speeds in steps of 5 km/h and distances in whole metres.
#define ETCS_REASON_ENTRY_NOT_IN_STEPS 298

// 3.5.3.1: only the on-board initiates a session.
#define ETCS_REASON_RBC_MAY_NOT_CALL 299

// 3.6.2.3.1: the infill has no packet 136 for this direction.
#define ETCS_REASON_INFILL_WITHOUT_REFERENCE 300

// The train should not stop here.
#define ETCS_CONDITION_NON_STOPPING_AREA 1

// The train may stop here in a tunnel.
#define ETCS_CONDITION_TUNNEL_STOPPING_AREA 2

// The horn is to be sounded.
#define ETCS_CONDITION_SOUND_HORN 3

// A powerless section, to be passed with the pantograph lowered.
#define ETCS_CONDITION_LOWER_PANTOGRAPH 4

// A powerless section, to be passed with the main power switch off.
#define ETCS_CONDITION_MAIN_SWITCH_OFF 5

// The loss of the safe radio connection is not supervised.
#define ETCS_CONDITION_RADIO_HOLE 6

// The air conditioning intake is to be closed.
#define ETCS_CONDITION_AIR_TIGHTNESS 7

// The regenerative brake is to be switched off.
#define ETCS_CONDITION_REGENERATIVE_BRAKE_OFF 8

// The eddy current brake is to be switched off for the service brake.
#define ETCS_CONDITION_EDDY_CURRENT_SERVICE_OFF 9

// The eddy current brake is to be switched off for the emergency brake.
#define ETCS_CONDITION_EDDY_CURRENT_EMERGENCY_OFF 10

// The magnetic shoe brake is to be switched off.
#define ETCS_CONDITION_MAGNETIC_SHOE_OFF 11

// The traction system changes.
#define ETCS_CONDITION_TRACTION_SYSTEM 12

// The allowed current consumption changes.
#define ETCS_CONDITION_ALLOWED_CURRENT 13

// A station platform, at which the passenger doors may be enabled.
#define ETCS_CONDITION_PLATFORM 14

// It is known, and nothing need be done yet.
#define ETCS_STAGE_AHEAD 1

// Point C is reached: it is time to act, such as to lower the pantograph.
#define ETCS_STAGE_ANNOUNCED 2

// Its start is reached.
#define ETCS_STAGE_INSIDE 3

// Its end is passed: the pantograph may be raised, the brake used again, and so on.
#define ETCS_STAGE_LEFT 4

// It was deleted before its end, and its initial state holds again.
#define ETCS_STAGE_WITHDRAWN 5

// The end towards which the odometer counts up. The train faces this way until cab B opens.
#define ETCS_CAB_A 1

// The other end.
#define ETCS_CAB_B 2

// The way the train faces (3.6.1.5).
#define ETCS_DIRECTION_FORWARD 1

// Against it.
#define ETCS_DIRECTION_BACKWARD 2

// The service brake.
#define ETCS_BRAKE_SERVICE 1

// The emergency brake.
#define ETCS_BRAKE_EMERGENCY 2

// There is no detector, or it could not watch the whole time.
#define ETCS_COLD_MOVEMENT_NOT_AVAILABLE 1

// The engine has been moved.
#define ETCS_COLD_MOVEMENT_MOVED 2

// The engine has not been moved.
#define ETCS_COLD_MOVEMENT_NOT_MOVED 3

// Forward.
#define ETCS_CONTROLLER_FORWARD 1

// Neutral.
#define ETCS_CONTROLLER_NEUTRAL 2

// Backward, which in a reversing area shows the intention to reverse (5.13.1.4).
#define ETCS_CONTROLLER_BACKWARD 3

// It cannot tell.
#define ETCS_INTEGRITY_UNKNOWN 1

// The train has been found whole.
#define ETCS_INTEGRITY_CONFIRMED 2

// The train has parted.
#define ETCS_INTEGRITY_LOST 3

// The main brake pipe pressure.
#define ETCS_FEEDBACK_BRAKE_PIPE 1

// The brake cylinder pressure.
#define ETCS_FEEDBACK_BRAKE_CYLINDER 2

// AC 25 kV 50 Hz.
#define ETCS_VOLTAGE_AC25KV 1

// AC 15 kV 16.7 Hz.
#define ETCS_VOLTAGE_AC15KV 2

// DC 3 kV.
#define ETCS_VOLTAGE_DC3KV 3

// DC 1.5 kV.
#define ETCS_VOLTAGE_DC1500V 4

// DC 600 or 750 V.
#define ETCS_VOLTAGE_DC750V 5

// Passenger train in P.
#define ETCS_BRAKE_POSITION_PASSENGER_P 1

// Freight train in P.
#define ETCS_BRAKE_POSITION_FREIGHT_P 2

// Freight train in G.
#define ETCS_BRAKE_POSITION_FREIGHT_G 3

// By a brake percentage, for the conversion model (3.13.3).
#define ETCS_BRAKES_LAMBDA 1

// By braking models (3.13.2.2.3).
#define ETCS_BRAKES_GAMMA 2

// 80 mm.
#define ETCS_CANT_DEFICIENCY_MM80 1

// 100 mm.
#define ETCS_CANT_DEFICIENCY_MM100 2

// 130 mm.
#define ETCS_CANT_DEFICIENCY_MM130 3

// 150 mm.
#define ETCS_CANT_DEFICIENCY_MM150 4

// 165 mm.
#define ETCS_CANT_DEFICIENCY_MM165 5

// 180 mm.
#define ETCS_CANT_DEFICIENCY_MM180 6

// 210 mm.
#define ETCS_CANT_DEFICIENCY_MM210 7

// 225 mm.
#define ETCS_CANT_DEFICIENCY_MM225 8

// 245 mm.
#define ETCS_CANT_DEFICIENCY_MM245 9

// 275 mm.
#define ETCS_CANT_DEFICIENCY_MM275 10

// 300 mm.
#define ETCS_CANT_DEFICIENCY_MM300 11

// None of the interoperable profiles.
#define ETCS_LOADING_GAUGE_OUT_OF_GAUGE 1

// G1.
#define ETCS_LOADING_GAUGE_G1 2

// GA.
#define ETCS_LOADING_GAUGE_GA 3

// GB.
#define ETCS_LOADING_GAUGE_GB 4

// GC.
#define ETCS_LOADING_GAUGE_GC 5

// A.
#define ETCS_AXLE_LOAD_A 1

// HS17.
#define ETCS_AXLE_LOAD_HS17 2

// B1.
#define ETCS_AXLE_LOAD_B1 3

// B2.
#define ETCS_AXLE_LOAD_B2 4

// C2.
#define ETCS_AXLE_LOAD_C2 5

// C3.
#define ETCS_AXLE_LOAD_C3 6

// C4.
#define ETCS_AXLE_LOAD_C4 7

// D2.
#define ETCS_AXLE_LOAD_D2 8

// D3.
#define ETCS_AXLE_LOAD_D3 9

// D4.
#define ETCS_AXLE_LOAD_D4 10

// D4XL.
#define ETCS_AXLE_LOAD_D4XL 11

// E4.
#define ETCS_AXLE_LOAD_E4 12

// E5.
#define ETCS_AXLE_LOAD_E5 13

// The regenerative brake.
#define ETCS_SPECIAL_BRAKE_REGENERATIVE 1

// The eddy current brake.
#define ETCS_SPECIAL_BRAKE_EDDY_CURRENT 2

// The magnetic shoe brake.
#define ETCS_SPECIAL_BRAKE_MAGNETIC_SHOE 4

// The electro-pneumatic brake.
#define ETCS_SPECIAL_BRAKE_ELECTRO_PNEUMATIC 8

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Fills `config` with the defaults.
etcs_result etcs_config_default(struct etcs_config *config);

// Checks `config` as `etcs_kernel_init` does. The fault names the first impossible member.
etcs_result etcs_config_validate(const struct etcs_config *config, struct etcs_fault *fault);

// A result in words. The text is a constant, and never NULL.
const char *etcs_result_text(etcs_result result);

// Makes a kernel in No Power in `kernel`, which has `size` bytes, in place of any that was there.
etcs_result etcs_kernel_init(struct etcs_kernel *kernel,
                             size_t size,
                             const struct etcs_config *config,
                             struct etcs_fault *fault);

// Gives the kernel one event that happened at `now_ms`, on a clock that never runs backwards.
//
// What the kernel does not accept is no failure of this call, but an `ETCS_ACTION_REJECTED`. If
// the call fails, the kernel has not seen the event, and its actions are still those of the last.
etcs_result etcs_kernel_handle(struct etcs_kernel *kernel,
                               uint64_t now_ms,
                               const struct etcs_event *event,
                               struct etcs_fault *fault);

// Gives the action of the last event at `index`, from 0, or `ETCS_END` past the last.
etcs_result etcs_kernel_action(const struct etcs_kernel *kernel,
                               size_t index,
                               struct etcs_action *action);

// Gives the message of Subset-027 for the `ETCS_ACTION_RECORD` at `index`, or `ETCS_END` if there
// is no such action there. `utc_ms` is the time of the last event in milliseconds since 1970, or
// `ETCS_NEVER` if that is unknown. `ETCS_MAX_RECORD_BYTES` suffice.
etcs_result etcs_kernel_record(const struct etcs_kernel *kernel,
                               size_t index,
                               uint64_t utc_ms,
                               uint8_t *buffer,
                               size_t capacity,
                               size_t *length);

// Gives the brake and traction commands in force. Drive the brakes from these after each event.
etcs_result etcs_kernel_commands(const struct etcs_kernel *kernel, struct etcs_commands *commands);

// Gives the time at which to send `ETCS_EVENT_TICK` if nothing else happens, or `ETCS_NEVER`.
etcs_result etcs_kernel_deadline(const struct etcs_kernel *kernel, uint64_t *deadline_ms);

// Gives what the driver's display needs, but for the lists of `etcs_status_*`.
etcs_result etcs_kernel_status(const struct etcs_kernel *kernel, struct etcs_status *status);

// Gives the configuration that the kernel was made with.
etcs_result etcs_kernel_config(const struct etcs_kernel *kernel, struct etcs_config *config);

// Gives the record of the last `ETCS_ACTION_RETAIN` again, or `ETCS_END` if there has been none.
// `ETCS_MAX_RETAINED_BYTES` suffice.
etcs_result etcs_kernel_retained(const struct etcs_kernel *kernel,
                                 uint8_t *buffer,
                                 size_t capacity,
                                 size_t *length);

// Gives the digest of the whole state, for two channels to compare. Within a release it is the
// same on every target.
etcs_result etcs_kernel_digest(const struct etcs_kernel *kernel, uint64_t *digest);

// Gives the system version in which the kernel reads the messages of `peer`, as M_VERSION.
etcs_result etcs_kernel_peer_version(const struct etcs_kernel *kernel,
                                     struct etcs_peer peer,
                                     uint32_t *m_version);

// Makes every check of decoding. `m_version` is the version of a radio message's session, such as
// 0x20 for 2.0; a telegram or loop message states its own, and takes 0. The kernel needs no call
// of this, since it is given the bytes.
etcs_result etcs_decode(etcs_kind kind,
                        uint32_t m_version,
                        const uint8_t *bytes,
                        size_t byte_count,
                        struct etcs_decoded *decoded,
                        struct etcs_fault *fault);

// Begins a walk in `walk`, which has `size` bytes. The `bytes` must stay as they are while it is
// used. They need not be valid: the walk ends where they do, and after a spare value or a number
// that has no layout. `kind` and `m_version` are as for `etcs_decode`.
etcs_result etcs_walk_begin(struct etcs_walk *walk,
                            size_t size,
                            etcs_kind kind,
                            uint32_t m_version,
                            const uint8_t *bytes,
                            size_t byte_count);

// Gives the next variable in the order of transmission, or `ETCS_END`.
etcs_result etcs_walk_next(struct etcs_walk *walk, struct etcs_field *field);

// Encodes `values` in the order of transmission, and refuses all that decoding would. Lengths,
// counters and packet 255 are computed where they are left out. `kind` and `m_version` are as for
// `etcs_decode`. `ETCS_MAX_MESSAGE_BYTES` suffice.
etcs_result etcs_encode(etcs_kind kind,
                        uint32_t m_version,
                        const struct etcs_value *values,
                        size_t value_count,
                        uint8_t *buffer,
                        size_t capacity,
                        size_t *length,
                        struct etcs_fault *fault);

// Gives what the kernel waits for from the driver. As with each list of the status, `index`
// counts from 0, and the result is `ETCS_END` past the last item.
etcs_result etcs_status_request(const struct etcs_kernel *kernel,
                                size_t index,
                                struct etcs_request *item);

// Gives the levels that trackside supports, highest priority first. If there are none, those of the
// configuration may be selected (3.18.4.2.5).
etcs_result etcs_status_level_priority(const struct etcs_kernel *kernel,
                                       size_t index,
                                       struct etcs_level *item);

// Gives the virtual balise covers in force (3.15.9).
etcs_result etcs_status_cover(const struct etcs_kernel *kernel,
                              size_t index,
                              struct etcs_cover *item);

// Gives the stored Train Data, valid or not, or `ETCS_END` if there are none.
etcs_result etcs_status_train_data(const struct etcs_kernel *kernel, struct etcs_train_data *item);

// Gives the system status messages, oldest first.
etcs_result etcs_status_system_message(const struct etcs_kernel *kernel,
                                       size_t index,
                                       struct etcs_system_message *item);

// Gives the text messages, oldest first.
etcs_result etcs_status_text(const struct etcs_kernel *kernel,
                             size_t index,
                             struct etcs_text *item);

// Gives the track conditions to indicate, nearest first.
etcs_result etcs_status_condition(const struct etcs_kernel *kernel,
                                  size_t index,
                                  struct etcs_shown_condition *item);

// Gives the station platforms ahead and alongside, nearest first.
etcs_result etcs_status_platform(const struct etcs_kernel *kernel,
                                 size_t index,
                                 struct etcs_shown_condition *item);

// Gives the train's outputs, nearest first. Under v3.3.0 there are none.
etcs_result etcs_status_train_output(const struct etcs_kernel *kernel,
                                     size_t index,
                                     struct etcs_train_output *item);

// Gives the speed of the route overview at the train, and then each change of it.
etcs_result etcs_status_speed(const struct etcs_kernel *kernel,
                              size_t index,
                              struct etcs_speed_change *item);

// Gives the gradients of the route overview, nearest first.
etcs_result etcs_status_gradient(const struct etcs_kernel *kernel,
                                 size_t index,
                                 struct etcs_gradient *item);

// Gives the name and the text of `reason`, and its clause as `baseline` numbers it.
etcs_result etcs_reason_describe(etcs_reason reason,
                                 etcs_baseline baseline,
                                 struct etcs_reason_info *info);

// Shapes the first `bit_count` of `bits`, filled with 1 bits to the user bits of `format`
// (Subset-036 4.3.2). `ETCS_MAX_SHAPED_BYTES` suffice.
etcs_result etcs_shape(etcs_format format,
                       const uint8_t *bits,
                       size_t bit_count,
                       uint8_t *buffer,
                       size_t capacity,
                       size_t *length,
                       struct etcs_fault *fault);

// Checks and deshapes exactly one telegram of 128 or 43 bytes (Subset-036 4.3.4).
etcs_result etcs_deshape(const uint8_t *bytes,
                         size_t byte_count,
                         struct etcs_deshaped *deshaped,
                         struct etcs_fault *fault);

// Finds the first telegram in the bits that an antenna has received over a balise, wherever it
// starts and whether inverted or not (Subset-036 4.3.4.1).
etcs_result etcs_find_telegram(const uint8_t *bits,
                               size_t bit_count,
                               struct etcs_deshaped *deshaped,
                               struct etcs_fault *fault);

// Checks that 128 or 43 bytes are fit to be put into a balise: every condition of Subset-036
// 4.3.2.5. A receiver must not use this (4.3.4.3).
etcs_result etcs_check_shaping(const uint8_t *bytes, size_t byte_count, struct etcs_fault *fault);

// Fills `train_data` for a passenger train in P of 200 m and 160 km/h that is 135 % braked.
etcs_result etcs_train_data_default(struct etcs_train_data *train_data);

// Checks every range, as the kernel does before it takes Train Data. The fault names the value and
// its range.
etcs_result etcs_train_data_validate(const struct etcs_train_data *train_data,
                                     struct etcs_fault *fault);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* ETCS_H */
