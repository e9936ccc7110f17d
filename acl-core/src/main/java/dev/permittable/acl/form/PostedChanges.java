package dev.permittable.acl.form;

import dev.permittable.acl.Subject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a post asks for, what it was based on, and what is wrong with it. */
final class PostedChanges {
  /** The subjects whose rows came back; null is everyone. */
  final Set<@Nullable Subject> rows = new LinkedHashSet<>();

  final Map<CellKey, CellState> shown = new HashMap<>();
  final Map<CellKey, Wish> edits = new LinkedHashMap<>();

  /** The text of the cells that the user changed, to show again after a refusal. */
  final Map<CellKey, String> typed = new LinkedHashMap<>();

  final Map<CellKey, String> typedEnds = new HashMap<>();

  final SortedMap<Integer, Map<String, String>> additions = new TreeMap<>();
  final List<FieldError> errors = new ArrayList<>();

  /** Rows are numbered afresh when rendered, so a cell cannot find its error by field name. */
  final Map<CellKey, FieldError> cellErrors = new HashMap<>();

  final Map<CellKey, FieldError> endErrors = new HashMap<>();

  /** The entries that are not as the post saw them, as they are now. */
  final List<CellState> differences = new ArrayList<>();

  CellState shown(CellKey key) {
    return shown.getOrDefault(key, CellState.empty(key));
  }

  boolean isRefused() {
    return !errors.isEmpty() || !differences.isEmpty();
  }

  /**
   * Notes the entries that are not as the post saw them. One that already is what the post asks for
   * is no difference, so a form sent twice succeeds twice.
   *
   * @param whole the subjects to compare on every route; others only where the post edits them
   */
  void compare(Grid current, Set<@Nullable Subject> whole) {
    for (Cell cell : current.cells()) {
      CellState state = current.state(cell.key());
      Wish edit = edits.get(cell.key());
      boolean matters = edit == null ? whole.contains(cell.subject()) : !edit.isMetBy(state);
      if (matters && !state.equals(shown(cell.key()))) {
        differences.add(state);
      }
    }
  }
}
