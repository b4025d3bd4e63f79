package io.speedhold.timetable.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.speedhold.timetable.internal.meets.History;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
  /** As version 2 stored it. It must open in every release, and is never written anew. */
  private static final Path VERSION_2 = Path.of("src/test/resources/version-2/timetable.db");

  private static final History.Run FIRST = run("Dalefoot", "Ashrigg", 1.04);
  private static final History.Run SECOND = run("Ashrigg", "Birkwith", 0.98);

  @TempDir private Path folder;

  @Test
  void aDatabaseOfVersion2OpensWhole() throws IOException {
    try (Store store = new Store(Files.copy(VERSION_2, folder.resolve("timetable.db")))) {
      Timetable timetable = store.load("0000");

      assertThat(timetable.lines()).containsOnlyKeys("Fell_line");
      assertThat(timetable.services().values()).extracting(Service::version).containsExactly(6L);
      assertThat(timetable.restrictions()).isNotEmpty();
      assertThat(store.runs("Dale_line")).containsExactly(FIRST, SECOND);
    }
  }

  @Test
  void eachLinesRunsOutlastARestartAndCountOnce() throws IOException {
    Path file = folder.resolve("timetable.db");
    try (Store store = new Store(file)) {
      store.note("Dale_line", List.of(FIRST));
      store.note("Dale_line", List.of(FIRST, SECOND));
      store.note("Fell_line", List.of(SECOND));
    }
    try (Store store = new Store(file)) {
      assertThat(store.runs("Dale_line")).containsExactly(FIRST, SECOND);
      assertThat(store.runs("Fell_line")).containsExactly(SECOND);
    }
  }

  private static History.Run run(String from, String to, double factor) {
    return new History.Run(
        new History.Place("freight", from, to), "6F03 2030-03-04T06:00Z", factor);
  }
}
