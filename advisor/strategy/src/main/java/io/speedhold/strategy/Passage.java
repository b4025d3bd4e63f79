package io.speedhold.strategy;

import io.speedhold.model.TimingPoint;

/**
 * How a plan meets one timing point.
 *
 * @param lateS how far the time lies outside the window: positive if late, negative if early, else
 *     0
 * @param priceW the energy that one more second would save in the section that ends here; infinite
 *     where the train runs flat out, and 0 where no section ends
 */
public record Passage(
    TimingPoint point, double timeS, double speedMps, double lateS, double priceW) {}
