package io.speedhold.strategy;

import java.util.Arrays;

/** Linear equations with a banded, nearly positive definite matrix. It reuses its memory. */
final class BandedSystem {
  private double[] entries = {};
  private double[] right = {};
  private int size;
  private int width;

  /** Starts again from zeros, with entries up to a width either side of the diagonal. */
  void reset(int newSize, int newWidth) {
    size = newSize;
    width = newWidth;
    int count = size * (2 * width + 1);
    entries = entries.length < count ? new double[count] : entries;
    right = right.length < size ? new double[size] : right;
    Arrays.fill(entries, 0, count, 0);
    Arrays.fill(right, 0, size, 0);
  }

  void add(int row, int column, double value) {
    entries[at(row, column)] += value;
  }

  void addRight(int row, double value) {
    right[row] += value;
  }

  double result(int row) {
    return right[row];
  }

  void solve() {
    for (int pivot = 0; pivot < size; pivot++) {
      int last = Math.min(size - 1, pivot + width);
      entries[at(pivot, pivot)] = Math.max(entries[at(pivot, pivot)], 1e-12);
      for (int row = pivot + 1; row <= last; row++) {
        double factor = entries[at(row, pivot)] / entries[at(pivot, pivot)];
        for (int column = pivot + 1; factor != 0 && column <= last; column++) {
          entries[at(row, column)] -= factor * entries[at(pivot, column)];
        }
        right[row] -= factor * right[pivot];
      }
    }
    for (int row = size - 1; row >= 0; row--) {
      for (int column = Math.min(size - 1, row + width); column > row; column--) {
        right[row] -= entries[at(row, column)] * right[column];
      }
      right[row] /= entries[at(row, row)];
    }
  }

  private int at(int row, int column) {
    return row * 2 * width + width + column;
  }
}
