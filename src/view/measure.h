/* A table's termination measure, before and after a step. */
#ifndef VIEW_MEASURE_H
#define VIEW_MEASURE_H

#include "view/options.h"

/* For the step at the cursor: "⟨1, 3⟩ → ⟨1, 2⟩" and what fell. Nothing if the table has no measure.
 */
void measure_describe(struct text *out, const struct trace *trace);

#endif
