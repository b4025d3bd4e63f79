package io.speedhold.formats.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;

/** Reads {"units": {…}, "values": [[…], …]}. The columns have a fixed order. */
final class Table {
  /** A column, and the key of its unit. */
  record Column(String name, Quantity quantity) {}

  /** One row, in SI units. */
  static final class Row {
    private final List<Node> cells;
    private final double[] factors;

    private Row(List<Node> cells, double[] factors) {
      this.cells = cells;
      this.factors = factors;
    }

    double at(int column) {
      return cells.get(column).number() * factors[column];
    }

    double at(int column, double ifNull) {
      return cells.get(column).isNull() ? ifNull : at(column);
    }

    Node cell(int column) {
      return cells.get(column);
    }

    /** The text in a column that may be left out. */
    String text(int column) {
      return column < cells.size() && !cells.get(column).isNull() ? cells.get(column).text() : "";
    }
  }

  private Table() {}

  /** Returns no rows if the document has no such table. */
  static <T> List<T> read(Node document, String key, Function<Row, T> reader, Column... columns) {
    Optional<Node> table = document.find(key);
    if (table.isEmpty()) {
      return List.of();
    }
    Node units = table.get().get("units");
    double[] factors = new double[columns.length];
    int required = 0;
    StringJoiner names = new StringJoiner(", ", "give [", "]");
    for (; required < columns.length && columns[required].quantity() != Quantity.TEXT; required++) {
      factors[required] = columns[required].quantity().factor(units.get(columns[required].name()));
      names.add(columns[required].name());
    }
    List<T> rows = new ArrayList<>();
    for (Node row : table.get().get("values").items()) {
      List<Node> cells = row.items();
      if (cells.size() < required || cells.size() > columns.length) {
        throw row.wrong(names.toString());
      }
      rows.add(row.build(() -> reader.apply(new Row(cells, factors))));
    }
    return rows;
  }

  /** The names that go with a list of values; empty ones if there are none. */
  static List<String> names(Node table) {
    int count = table.get("values").items().size();
    Optional<Node> names = table.find("names");
    if (names.isEmpty()) {
      return Collections.nCopies(count, "");
    }
    if (names.get().items().size() != count) {
      throw names.get().wrong("give " + count + " names, one for each value");
    }
    return names.get().items().stream().map(name -> name.isNull() ? "" : name.text()).toList();
  }
}
