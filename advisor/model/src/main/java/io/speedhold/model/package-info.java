/** Train, track and journey, and the forces on a train. SI units throughout; no I/O. */
@NullMarked
package io.speedhold.model;

import org.jspecify.annotations.NullMarked;
