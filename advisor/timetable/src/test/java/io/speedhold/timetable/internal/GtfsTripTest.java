package io.speedhold.timetable.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.TrainFile;
import io.speedhold.model.Journey;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A trip that runs 0.1° north and comes back beside itself, so that its last stop lies at its
 * first.
 */
class GtfsTripTest {
  private final Map<String, String> files =
      new HashMap<>(
          Map.of(
              "agency.txt", "\uFEFFagency_timezone,agency_name\nEurope/Berlin,Rail\n",
              "routes.txt", "\uFEFFroute_id,route_type\nr,106\nb,3\n",
              "trips.txt",
                  "route_id,service_id,trip_id,trip_short_name,shape_id\nr,s,t1,4711,loop\nb,s,bus,,\n",
              "calendar.txt",
                  "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\ns,0,0,1,1,0,0,0,20260302,20261231\n",
              "calendar_dates.txt", "service_id,date,exception_type\ns,20260304,2\n",
              "stops.txt",
                  "stop_id,stop_name,stop_lat,stop_lon\nA,\"Süd, Hbf\",50.0,8.0\nB,Mitte,50.05,8.0001\nC,Nord,50.1,8.0\n",
              "stop_times.txt",
                  "trip_id,arrival_time,departure_time,stop_id,stop_sequence,shape_dist_traveled\nt1,25:10:00,25:10:00,A,1,0\nt1,25:30:00,25:30:00,A,40,7\nt1,25:18:00,25:20:00,C,20,7\nt1,25:25:00,25:25:00,B,30,7\n",
              "shapes.txt",
                  "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\nloop,50.0,8.0,1\nloop,50.0,8.0,2\nloop,50.1,8.0,3\nloop,50.0,8.0003,10\n"));

  @TempDir Path folder;

  private GtfsTrip read(Optional<LocalDate> date) throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("feed.zip")))) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry("feed/" + file.getKey()));
        zip.write(file.getValue().getBytes(StandardCharsets.UTF_8));
        Files.writeString(folder.resolve(file.getKey()), file.getValue());
      }
    }
    GtfsTrip trip = GtfsTrip.read(folder.resolve("feed.zip"), Optional.empty(), date, 30);
    assertThat(GtfsTrip.read(folder, Optional.of("4711"), date, 30)).isEqualTo(trip);
    return trip;
  }

  @Test
  void measuresTheShapeItselfAndTakesTheFirstDayOfService() throws IOException {
    Journey journey = read(Optional.empty()).journey();
    assertThat(journey.origin()).contains(OffsetDateTime.parse("2026-03-06T01:10+01:00"));
    assertThat(journey.points())
        .extracting(
            point ->
                point.name() + " " + Math.round(point.positionM() / 100) + " " + point.latestS())
        .containsExactly(
            "Süd, Hbf 0 0.0",
            "Nord 111 480.0",
            "Nord 111 600.0",
            "Mitte 167 900.0",
            "Mitte 167 900.0",
            "Süd, Hbf 222 1200.0");
  }

  @ParameterizedTest
  @CsvSource({"2026-03-29, 2026-03-29T09:10+02:00", "2026-10-25, 2026-10-25T09:10+01:00"})
  void countsFromNoonLessTwelveHoursWhenTheClocksChange(LocalDate date, OffsetDateTime departure)
      throws IOException {
    files.computeIfPresent("stop_times.txt", (name, text) -> text.replace(",25:", ",9:"));
    assertThat(read(Optional.of(date)).journey().origin()).contains(departure);
  }

  @Test
  void timesGoOnForDays() throws IOException {
    files.computeIfPresent("stop_times.txt", (name, text) -> text.replace("25:30:00", "58:53:00"));
    assertThat(read(Optional.empty()).journey().destination().latestS())
        .isEqualTo(33 * 3600 + 43 * 60);
  }

  @Test
  void aTripWithoutAShapeIsRefused() {
    files.remove("shapes.txt");
    assertThatThrownBy(() -> read(Optional.empty()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("trips.txt:2: the trip has no shape");
  }

  @Test
  void stopsWithOneRoundedTimeGiveAWarningAndNoFailure() throws IOException {
    files.computeIfPresent("stop_times.txt", (name, text) -> text.replace("25:25:00", "25:20:00"));
    GtfsTrip trip = read(Optional.empty());
    assertThat(
            RunCheck.warnings(
                trip.track(), TrainFile.read(Hills.FOLDER.resolve("train.json")), trip.journey()))
        .anyMatch(warning -> warning.startsWith("4711 cannot keep its time at Mitte"));
  }
}
