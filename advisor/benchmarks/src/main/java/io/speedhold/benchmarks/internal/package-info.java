/** JMH benchmarks of the planner. docs/performance.md says how to run them. */
@NullMarked
package io.speedhold.benchmarks.internal;

import org.jspecify.annotations.NullMarked;
