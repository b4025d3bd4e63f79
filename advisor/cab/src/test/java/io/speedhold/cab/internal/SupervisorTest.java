package io.speedhold.cab.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.speedhold.hal.Notice;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SupervisorTest {
  private static Set<Notice> troubles(String state) {
    return switch (state) {
      case "SILENT" -> Set.of(Notice.LINK_LOST, Notice.OFF_ROUTE);
      case "DEGRADED" -> Set.of(Notice.GNSS_LOST);
      default -> Set.of();
    };
  }

  @ParameterizedTest(name = "{0}, then troubles for {1}")
  @CsvSource({
    "ADVISING, ADVISING, ADVISING",
    "ADVISING, DEGRADED, DEGRADED",
    "ADVISING, SILENT, SILENT",
    "DEGRADED, ADVISING, DEGRADED",
    "DEGRADED, DEGRADED, DEGRADED",
    "DEGRADED, SILENT, SILENT",
    "SILENT, ADVISING, SILENT",
    "SILENT, DEGRADED, SILENT",
    "SILENT, SILENT, SILENT"
  })
  void worsensAtOnceAndRecoversAfterACalm(String from, String event, String atOnce) {
    Supervisor supervisor = new Supervisor();
    supervisor.update(Set.of(), -1);
    supervisor.update(troubles(from), 0);
    assertThat(supervisor.state()).hasToString(from);
    supervisor.update(troubles(event), 0.2);
    assertThat(supervisor.state()).hasToString(atOnce);
    supervisor.update(troubles(event), 0.2 + Supervisor.CALM_S);
    assertThat(supervisor.state()).hasToString(event);
  }

  @ParameterizedTest
  @EnumSource(Notice.class)
  void everyTroubleIsShownFromEveryState(Notice notice) {
    boolean degrades =
        Set.of(Notice.GNSS_LOST, Notice.ODOMETER_FAULT, Notice.LINK_LOST).contains(notice);
    for (Supervisor.State from : Supervisor.State.values()) {
      Supervisor supervisor = new Supervisor();
      supervisor.update(troubles(from.name()), 0);
      supervisor.update(Set.of(notice), Supervisor.CALM_S);
      assertThat(supervisor.notice()).contains(notice);
      assertThat(supervisor.state())
          .isEqualTo(degrades ? Supervisor.State.DEGRADED : Supervisor.State.SILENT);
    }
  }

  @Test
  void aTroubleThatComesAndGoesKeepsItSilent() {
    Supervisor supervisor = new Supervisor();
    supervisor.update(Set.of(), -1);
    for (int second = 0; second < 10; second++) {
      supervisor.update(troubles(second % 2 == 0 ? "SILENT" : "ADVISING"), second);
      assertThat(supervisor.notice()).contains(Notice.OFF_ROUTE);
    }
  }

  @Test
  void theFirstAdviceComesAtOnce() {
    Supervisor supervisor = new Supervisor();
    supervisor.update(Set.of(Notice.NO_POSITION), 0);
    supervisor.update(Set.of(), 0.2);

    assertThat(supervisor.state()).isEqualTo(Supervisor.State.ADVISING);
  }
}
