// The trackside of the bench: an RBC that answers the train, and the telegrams of its balises.

#ifndef RBC_H
#define RBC_H

#include "etcs.h"

// The line has one group of two balises, and an authority from its first balise on.
enum { NID_C = 1, NID_RBC = 1, NID_BG = 7, AUTHORITY_M = 1500 };

typedef struct {
    uint8_t bytes[ETCS_MAX_MESSAGE_BYTES];
    size_t count;
} transmission;

// The RBC's answer to an ETCS_ACTION_SEND. It has no bytes if there is none.
transmission rbc_answer(const etcs_action *sent);

// The telegram of a balise, shaped as it is in the air gap.
transmission balise_telegram(unsigned n_pig);

#endif
