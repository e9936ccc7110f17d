package dev.permittable.acl.form;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A cell, and when its entry ends. */
record CellState(Cell cell, @Nullable Instant end) {
  static CellState empty(CellKey key) {
    return new CellState(Cell.empty(key), null);
  }
}
