package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.JourneyFile;
import io.speedhold.formats.internal.Json;
import io.speedhold.formats.internal.JsonFile;
import io.speedhold.formats.internal.ModelWriter;
import io.speedhold.formats.internal.Node;
import io.speedhold.formats.internal.TrackFile;
import io.speedhold.formats.internal.TrainFile;
import io.speedhold.sfera.internal.Constraint;
import io.speedhold.sfera.internal.TrainId;
import io.speedhold.timetable.internal.meets.History;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.tinylog.Logger;

/** The timetable in SQLite. A change is one transaction, and is on the disk when that ends. */
final class Store implements AutoCloseable {
  private static final int VERSION = 2;

  /** Marks a database as Speedhold's: "SpHd". */
  private static final int APPLICATION = 0x53704864;

  private static final List<String> SCHEMA =
      List.of(
          "CREATE TABLE lines (id TEXT PRIMARY KEY, track TEXT NOT NULL)",
          "CREATE TABLE stock (id TEXT PRIMARY KEY, train TEXT NOT NULL)",
          "CREATE TABLE services (number TEXT, date TEXT, line TEXT NOT NULL, stock TEXT NOT NULL, journey TEXT NOT NULL, version INTEGER NOT NULL, reason TEXT NOT NULL, digest TEXT NOT NULL, PRIMARY KEY (number, date))",
          "CREATE TABLE restrictions (id TEXT PRIMARY KEY, line TEXT NOT NULL, kind TEXT NOT NULL, from_m REAL NOT NULL, to_m REAL NOT NULL, speed_mps REAL NOT NULL, reason TEXT NOT NULL, valid_from TEXT NOT NULL, valid_until TEXT NOT NULL)",
          "PRAGMA application_id = " + APPLICATION,
          "PRAGMA user_version = 1");

  /** A new database is made as version 1, and takes the same way up as an old one. */
  private static final List<String> TO_VERSION_2 =
      List.of(
          "CREATE TABLE runs (line TEXT, kind TEXT, from_siding TEXT, to_siding TEXT, trip TEXT, factor REAL NOT NULL, UNIQUE (line, kind, from_siding, to_siding, trip))",
          "PRAGMA user_version = 2");

  private interface Writes {
    void run() throws SQLException;
  }

  private interface RowReader {
    void read(ResultSet row) throws SQLException;
  }

  private final Path file;
  private final Connection connection;

  /** Makes the database if there is none, and locks it against a second server. */
  Store(Path file) {
    this.file = file;
    try {
      connection = DriverManager.getConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri());
    } catch (SQLException e) {
      throw unusable(e);
    }
    try {
      prepare();
    } catch (SQLException | BadInputException e) {
      close();
      throw e instanceof BadInputException refusal ? refusal : unusable(e);
    }
  }

  Timetable load(String company) {
    Timetable timetable = Timetable.empty();
    try {
      query(
          "SELECT id, track FROM lines",
          row -> timetable.lines().put(row.getString(1), TrackFile.read(node(row, 2))));
      query(
          "SELECT id, train FROM stock",
          row -> timetable.stock().put(row.getString(1), TrainFile.read(node(row, 2))));
      query(
          "SELECT * FROM services",
          row -> {
            TrainId id = new TrainId(company, row.getString(1), LocalDate.parse(row.getString(2)));
            timetable
                .services()
                .put(
                    id,
                    new Service(
                        id,
                        row.getString(3),
                        row.getString(4),
                        JourneyFile.read(
                            node(row, 5),
                            Objects.requireNonNull(timetable.lines().get(row.getString(3)))),
                        row.getLong(6),
                        row.getString(7),
                        row.getString(8)));
          });
      query(
          "SELECT * FROM restrictions",
          row ->
              timetable
                  .restrictions()
                  .put(
                      row.getString(1),
                      new Restriction(
                          row.getString(1),
                          row.getString(2),
                          new Constraint(
                              Constraint.Kind.valueOf(row.getString(3)),
                              row.getDouble(4),
                              row.getDouble(5),
                              row.getDouble(6),
                              row.getString(7)),
                          Instant.parse(row.getString(8)),
                          Instant.parse(row.getString(9)))));
    } catch (SQLException e) {
      throw unusable(e);
    }
    return timetable;
  }

  /** Writes what differs between two timetables, all or nothing. */
  void save(Timetable before, Timetable after) throws IOException {
    commit(
        () -> {
          replace(
              "lines",
              before.lines(),
              after.lines(),
              (id, track) -> List.of(id, Json.line(ModelWriter.of(track))));
          replace(
              "stock",
              before.stock(),
              after.stock(),
              (id, train) -> List.of(id, Json.line(ModelWriter.of(train))));
          replace(
              "services",
              before.services(),
              after.services(),
              (id, service) ->
                  List.of(
                      id.number(),
                      id.date(),
                      service.line(),
                      service.stock(),
                      Json.line(ModelWriter.of(service.journey())),
                      service.version(),
                      service.reason(),
                      service.digest()));
          replace(
              "restrictions",
              before.restrictions(),
              after.restrictions(),
              (id, own) ->
                  List.of(
                      id,
                      own.line(),
                      own.constraint().kind(),
                      own.constraint().fromM(),
                      own.constraint().toM(),
                      own.constraint().speedMps(),
                      own.constraint().reason(),
                      own.from(),
                      own.until()));
          for (String id : before.restrictions().keySet()) {
            if (!after.restrictions().containsKey(id)) {
              update("DELETE FROM restrictions WHERE id = ?", List.of(id));
            }
          }
        });
  }

  /** The runs that have been timed on a single line, the oldest first. */
  List<History.Run> runs(String line) {
    List<History.Run> runs = new ArrayList<>();
    try {
      query(
          "SELECT * FROM runs ORDER BY rowid",
          row -> {
            if (row.getString(1).equals(line)) {
              runs.add(
                  new History.Run(
                      new History.Place(row.getString(2), row.getString(3), row.getString(4)),
                      row.getString(5),
                      row.getDouble(6)));
            }
          });
    } catch (SQLException e) {
      throw unusable(e);
    }
    return runs;
  }

  void note(String line, List<History.Run> runs) throws IOException {
    commit(
        () -> {
          for (History.Run run : runs) {
            History.Place place = run.place();
            update(
                "REPLACE INTO runs VALUES (?, ?, ?, ?, ?, ?)",
                List.of(line, place.kind(), place.from(), place.to(), run.trip(), run.factor()));
          }
        });
  }

  private void commit(Writes writes) throws IOException {
    try {
      try {
        writes.run();
        connection.commit();
      } catch (SQLException e) {
        connection.rollback();
        throw e;
      }
    } catch (SQLException e) {
      throw new IOException(file + ": the change is not stored: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      Logger.warn("Cannot close {}: {}", file, e.getMessage());
    }
  }

  private void prepare() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("PRAGMA locking_mode = EXCLUSIVE");
      statement.execute("PRAGMA synchronous = FULL");
      statement.execute("BEGIN EXCLUSIVE");
      if (number("SELECT count(*) FROM sqlite_master") == 0) {
        for (String step : SCHEMA) {
          statement.execute(step);
        }
      }
      if (number("PRAGMA application_id") == APPLICATION && number("PRAGMA user_version") == 1) {
        for (String step : TO_VERSION_2) {
          statement.execute(step);
        }
      }
      statement.execute("COMMIT");
    }
    if (number("PRAGMA application_id") != APPLICATION) {
      throw new BadInputException(
          file, 0, "this is another program's database; name Speedhold's, or a new file");
    }
    if (number("PRAGMA user_version") != VERSION) {
      throw new BadInputException(
          file,
          0,
          "the schema has version "
              + number("PRAGMA user_version")
              + ", and this release reads "
              + VERSION
              + "; update Speedhold");
    }
    connection.setAutoCommit(false);
  }

  private BadInputException unusable(Exception cause) {
    return new BadInputException(
        file,
        0,
        "cannot use the database ("
            + cause.getMessage()
            + "); check the path, and that no other server has it open");
  }

  private Node node(ResultSet row, int column) throws SQLException {
    return JsonFile.parse(file, row.getString(column), 0);
  }

  private long number(String sql) throws SQLException {
    long[] value = {0};
    query(sql, row -> value[0] = row.getLong(1));
    return value[0];
  }

  private void query(String sql, RowReader reader) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        reader.read(rows);
      }
    }
  }

  private <K, V> void replace(
      String table, Map<K, V> before, Map<K, V> after, BiFunction<K, V, List<Object>> columns)
      throws SQLException {
    for (Map.Entry<K, V> entry : after.entrySet()) {
      if (!entry.getValue().equals(before.get(entry.getKey()))) {
        List<Object> values = columns.apply(entry.getKey(), entry.getValue());
        update(
            "REPLACE INTO " + table + " VALUES (?" + ", ?".repeat(values.size() - 1) + ")", values);
      }
    }
  }

  private void update(String sql, List<Object> values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < values.size(); i++) {
        statement.setObject(
            i + 1, values.get(i) instanceof Number ? values.get(i) : values.get(i).toString());
      }
      statement.executeUpdate();
    }
  }
}
