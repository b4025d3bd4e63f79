package io.speedhold.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What systemd is told, and when. */
class WatchdogTest {
  @TempDir Path folder;

  @Test
  void givesThreeSignsInTheTimeAllowedAndNoneOutsideSystemd() throws IOException {
    Path said = folder.resolve("said");
    Path program =
        Files.writeString(folder.resolve("notify"), "#!/bin/sh\necho \"$@\" >>'" + said + "'\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    Watchdog outside = new Watchdog(Map.of(), program.toString());
    Watchdog inside =
        new Watchdog(Map.of("NOTIFY_SOCKET", "x", "WATCHDOG_USEC", "15000000"), program.toString());

    for (int second = 0; second < 15; second++) {
      outside.feed(second);
      inside.feed(second);

      Cli.await(inside::isIdle);
    }

    assertThat(Files.readAllLines(said)).isEqualTo(Collections.nCopies(3, "--ready WATCHDOG=1"));
  }
}
