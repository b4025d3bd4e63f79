package io.speedhold.timetable.internal.meets;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A train at a siding, with its way there.
 *
 * @param done the legs that it has run
 * @param left when it left the siding before
 * @param ready when it could leave if no other train held it
 * @param move how many moves all trains had made by then
 */
record Call(
    int done, Estimate left, Estimate arrival, Estimate ready, int move, @Nullable Call before) {
  Call after(int legs) {
    Call call = this;
    while (call.done > legs) {
      call = Objects.requireNonNull(call.before);
    }
    return call;
  }
}
