package io.speedhold.cab.internal.position;

import io.speedhold.hal.Notice;
import io.speedhold.hal.Screen;
import java.util.Optional;
import java.util.Set;

/**
 * What is known of the train's motion.
 *
 * @param motion empty until the train has been found on the line
 * @param troubles what is wrong with the position or its sensors
 * @param wheelFactor the true wheel size over the configured one, as far as it has been learnt
 */
public record Estimate(
    Optional<Screen.Motion> motion,
    double accelerationMps2,
    boolean standing,
    Set<Notice> troubles,
    double wheelFactor) {}
