#ifndef SUPPORT_REPLAY_H
#define SUPPORT_REPLAY_H

#include "engine/proof.h"

/* Starts another engine on only the proof's leaves, and makes only its steps. Each must be a move
 * of its rule there, with the same premises and values, and give the constraints that the proof
 * takes from it. Returns NULL if the last one fails as it did, and otherwise the line at which the
 * replay breaks down. The cursor moves. */
const struct proof_line *replay_proof(struct trace *trace, const struct proof *proof);

#endif
