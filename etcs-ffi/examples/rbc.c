// Trackside reads what the train sends with the field walk, and writes with etcs_encode.

#include "rbc.h"

#include <string.h>

#include "equipment.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { VERSION_2_1 = 0x21, NID_LRBG = NID_C << 14 | NID_BG };

// The first variable of this name in a message of the train.
static uint64_t variable(const etcs_action *sent, const char *name) {
    etcs_walk walk;
    etcs_field field = ETCS_INIT(etcs_field);
    etcs_result result = etcs_walk_begin(&walk, sizeof walk, ETCS_KIND_TO_TRACK, sent->m_version,
                                         sent->bytes, sent->byte_count);
    while (result == ETCS_OK && strcmp(field.name, name) != 0) {
        result = etcs_walk_next(&walk, &field);
    }
    if (result != ETCS_OK) {
        halt("a message lacks a variable");
    }
    return field.raw;
}

static transmission encoded(etcs_kind kind, const etcs_value *values, size_t count) {
    transmission it = {.count = 0};
    etcs_fault fault = ETCS_INIT(etcs_fault);
    if (etcs_encode(kind, VERSION_2_1, values, count, it.bytes, sizeof it.bytes, &it.count, &fault)) {
        halt(fault.text);
    }
    return it;
}

// Lengths and counters are left out, for the encoder to compute.
static const etcs_value authority[] = {
    {"NID_PACKET", 15}, {"Q_DIR", 1}, {"Q_SCALE", 1}, {"V_EMA", 0}, {"T_EMA", 1023},
    {"L_ENDSECTION", AUTHORITY_M}, {"Q_SECTIONTIMER", 0}, {"Q_ENDTIMER", 0},
    {"Q_DANGERPOINT", 1}, {"D_DP", 100}, {"V_RELEASEDP", 15 / 5}, {"Q_OVERLAP", 0},

    {"NID_PACKET", 27}, {"Q_DIR", 1}, {"Q_SCALE", 1},
    {"D_STATIC", 0}, {"V_STATIC", 80 / 5}, {"Q_FRONT", 0},
    {"D_STATIC", AUTHORITY_M + 500}, {"V_STATIC", 127}, {"Q_FRONT", 0},

    {"NID_PACKET", 21}, {"Q_DIR", 1}, {"Q_SCALE", 1},
    {"D_GRADIENT", 0}, {"Q_GDIR", 1}, {"G_A", 0},
    {"D_GRADIENT", AUTHORITY_M + 500}, {"Q_GDIR", 1}, {"G_A", 255},
};
static const etcs_value version[] = {{"M_VERSION", VERSION_2_1}};
static const etcs_value any_distance[] = {{"Q_SCALE", 1}, {"D_SR", 32767}};
static const etcs_value terminate[] = {
    {"NID_PACKET", 42}, {"Q_DIR", 2}, {"Q_RBC", 0}, {"NID_C", NID_C}, {"NID_RBC", NID_RBC},
    {"NID_RADIO", UINT64_MAX}, {"Q_SLEEPSESSION", 0},
};

static uint64_t last_stamp, lrbg = 0xFFFFFF;

// The header of 8.4.4.6.1, and then `body`.
static transmission message(unsigned nid_message, const etcs_value *body, size_t count) {
    etcs_value values[4 + COUNT(authority)] = {
        {"NID_MESSAGE", nid_message}, {"T_TRAIN", ++last_stamp}, {"M_ACK", 0}, {"NID_LRBG", lrbg},
    };
    for (size_t index = 0; index < count; index++) {
        values[4 + index] = body[index];
    }
    return encoded(ETCS_KIND_TO_TRAIN, values, 4 + count);
}

transmission rbc_answer(const etcs_action *sent) {
    const etcs_value stamp = {"T_TRAIN", variable(sent, "T_TRAIN")};
    last_stamp = stamp.raw > last_stamp ? stamp.raw : last_stamp;
    switch (sent->nid) {
    case 155: // Initiation of a communication session
        return message(32, version, COUNT(version));
    case 157: // SoM Position Report: the train is accepted
        return message(41, NULL, 0);
    case 129: // Validated Train Data
        return message(8, &stamp, 1);
    case 132: // MA Request: while its position is unknown, the train runs in Staff Responsible
        return lrbg == NID_LRBG ? (transmission){.count = 0}
                                : message(2, any_distance, COUNT(any_distance));
    case 136: // Train Position Report
        if (lrbg != NID_LRBG && variable(sent, "NID_LRBG") == NID_LRBG) {
            lrbg = NID_LRBG;
            return message(3, authority, COUNT(authority));
        }
        break;
    case 150: // End of Mission
        return message(24, terminate, COUNT(terminate));
    case 156: // Termination of a communication session
        return message(39, NULL, 0);
    }
    return (transmission){.count = 0};
}

transmission balise_telegram(unsigned n_pig) {
    const etcs_value header[] = {
        {"Q_UPDOWN", 1}, {"M_VERSION", VERSION_2_1}, {"Q_MEDIA", 0}, {"N_PIG", n_pig}, {"N_TOTAL", 1},
        {"M_DUP", 0}, {"M_MCOUNT", 255}, {"NID_C", NID_C}, {"NID_BG", NID_BG}, {"Q_LINK", 1},
    };
    transmission user = encoded(ETCS_KIND_TELEGRAM, header, COUNT(header)), shaped = {.count = 0};
    etcs_fault fault = ETCS_INIT(etcs_fault);
    if (etcs_shape(ETCS_FORMAT_SHORT, user.bytes, 8 * user.count, shaped.bytes, sizeof shaped.bytes,
                   &shaped.count, &fault)) {
        halt(fault.text);
    }
    return shaped;
}
