package io.speedhold.hal.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.speedhold.hal.Clock;
import io.speedhold.hal.Fix;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The live paths, against a pseudo-terminal and a real gpsd on loopback. */
class ReceiverTest {
  @TempDir Path folder;

  private final List<Process> processes = new ArrayList<>();
  private final List<Fix> fixes = new ArrayList<>();
  private int second;

  @AfterEach
  void stop() {
    processes.forEach(Process::destroy);
  }

  @Test
  void aMissingDeviceIsReportedAndGivesNothing() throws Exception {
    try (Receiver receiver = Receiver.serial(folder.resolve("ttyNONE"), 9600, Clock.SYSTEM)) {
      Nmea.repeat(() -> fixes.addAll(receiver.poll()), () -> receiver.fault().isPresent());
      assertThat(receiver.fault().orElseThrow())
          .contains("ttyNONE: no such device; plug the receiver in");
      assertThat(fixes).isEmpty();
    }
  }

  @Test
  @Tag("interop")
  void readsASerialPortThatIsUnpluggedAndPluggedInAgain() throws Exception {
    try (Receiver receiver = Receiver.serial(folder.resolve("tty"), 9600, Clock.SYSTEM)) {
      for (int round = 0; round < 2; round++) {
        fixes.clear();
        Process terminal = terminal();
        listen(terminal, receiver);
        assertThat(receiver.fault()).isEmpty();
        terminal.destroy();
        Nmea.repeat(receiver::poll, () -> receiver.fault().isPresent());
      }
    }
  }

  @Test
  @Tag("interop")
  void readsFromGpsdAndAgainAfterItsRestart() throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    // gpsd gives up root before it opens the terminal.
    Files.setPosixFilePermissions(
        folder, java.nio.file.attribute.PosixFilePermissions.fromString("rwxr-xr-x"));
    try (Receiver receiver = Receiver.gpsd("127.0.0.1", port, Clock.SYSTEM)) {
      for (int round = 0; round < 2; round++) {
        fixes.clear();
        Process terminal = terminal();
        Process gpsd =
            start(
                "/usr/sbin/gpsd",
                "-N",
                "-n",
                "-b",
                "-S",
                "" + port,
                folder.resolve("tty").toRealPath().toString());
        listen(terminal, receiver);
        gpsd.destroy();
        terminal.destroy();
        gpsd.waitFor();
        terminal.waitFor();
        Nmea.repeat(receiver::poll, () -> receiver.fault().isPresent());
      }
    }
  }

  private void listen(Process terminal, Receiver receiver) throws Exception {
    Nmea.repeat(
        () -> {
          terminal.getOutputStream().write(Nmea.rmc(second++).getBytes(StandardCharsets.US_ASCII));
          terminal.getOutputStream().flush();
          return fixes.addAll(receiver.poll());
        },
        () -> fixes.size() >= 3);
    assertThat(fixes)
        .allSatisfy(
            fix -> {
              assertThat(List.of(fix.latitudeDeg(), fix.longitudeDeg()))
                  .containsExactly(48.5, 11.25);
              assertThat(fix.speedMps().orElseThrow()).isCloseTo(5.144, within(0.001));
              assertThat(fix.time().orElseThrow().toString()).startsWith("2026-03-02T12:");
            });
  }

  private Process terminal() throws Exception {
    Process terminal =
        start("socat", "-u", "STDIN", "PTY,raw,echo=0,mode=666,link=" + folder.resolve("tty"));
    Nmea.repeat(() -> null, () -> Files.exists(folder.resolve("tty")));
    return terminal;
  }

  private Process start(String... command) throws IOException {
    processes.add(
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start());
    return processes.get(processes.size() - 1);
  }
}
