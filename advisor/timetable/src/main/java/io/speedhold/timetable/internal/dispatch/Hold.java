package io.speedhold.timetable.internal.dispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A train's uses of a resource that no other train can come between. */
record Hold(int resource, List<Part> parts) {
  /** One operation's use. */
  record Part(int operation, long releaseS) {}

  /** A resource that the train may leave and come back to has a hold for each use. */
  static List<Hold> of(Job job) {
    Map<Integer, List<Part>> uses = new TreeMap<>();
    for (int i = 0; i < job.operations.length; i++) {
      for (Operation.Use use : job.operations[i].uses()) {
        uses.computeIfAbsent(use.resource(), unused -> new ArrayList<>())
            .add(new Part(i, use.releaseS()));
      }
    }
    BitSet revisited = revisited(job);
    List<Hold> holds = new ArrayList<>();
    uses.forEach(
        (resource, parts) -> {
          if (revisited.get(resource)) {
            parts.forEach(part -> holds.add(new Hold(resource, List.of(part))));
          } else {
            holds.add(new Hold(resource, parts));
          }
        });
    return holds;
  }

  private static BitSet revisited(Job job) {
    BitSet revisited = new BitSet();
    BitSet[] left =
        Stream.generate(BitSet::new).limit(job.operations.length).toArray(BitSet[]::new);
    for (int i = 0; i < left.length; i++) {
      Arrays.stream(job.resources[i]).filter(left[i]::get).forEach(revisited::set);
      for (int next : job.successors[i]) {
        left[next].or(left[i]);
        Arrays.stream(job.resources[i])
            .filter(
                resource -> Arrays.stream(job.resources[next]).noneMatch(kept -> kept == resource))
            .forEach(left[next]::set);
      }
    }
    return revisited;
  }
}
