/** The commands, and the only place that wires real or simulated parts together. */
@NullMarked
package io.speedhold.cli.internal;

import org.jspecify.annotations.NullMarked;
