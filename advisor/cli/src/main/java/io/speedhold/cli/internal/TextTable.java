package io.speedhold.cli.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Rows in aligned columns. A heading that begins with ">" aligns its column to the right. */
final class TextTable {
  private final String[] headings;
  private final List<String[]> rows = new ArrayList<>();

  TextTable(String... headings) {
    this.headings = headings.clone();
    add(Arrays.stream(headings).map(heading -> heading.replace(">", "")).toArray(String[]::new));
  }

  void add(String... cells) {
    rows.add(cells.clone());
  }

  /** The same table for a page. */
  String html() {
    StringBuilder html = new StringBuilder("<table>");
    for (int row = 0; row < rows.size(); row++) {
      html.append("\n<tr>");
      String tag = row == 0 ? "th" : "td";
      for (int i = 0; i < headings.length; i++) {
        html.append('<')
            .append(tag)
            .append(headings[i].startsWith(">") ? " class=\"figure\">" : ">")
            .append(Words.markup(rows.get(row)[i]))
            .append("</")
            .append(tag)
            .append('>');
      }
      html.append("</tr>");
    }
    return html.append("\n</table>").toString();
  }

  @Override
  public String toString() {
    int[] widths = new int[headings.length];
    for (String[] row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row[i].length());
      }
    }
    StringJoiner text = new StringJoiner("\n");
    for (String[] row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - row[i].length());
        line.add(headings[i].startsWith(">") ? padding + row[i] : row[i] + padding);
      }
      text.add(Words.plain(line.toString()).stripTrailing());
    }
    return text.toString();
  }
}
