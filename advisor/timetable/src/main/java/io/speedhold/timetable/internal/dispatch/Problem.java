package io.speedhold.timetable.internal.dispatch;

import java.util.List;

/** Trains, and the number of resources that they share. */
public record Problem(List<Job> jobs, int resources) {}
