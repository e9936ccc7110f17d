package dev.permittable.acl.jpa.internal.session.pending;

import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The drafts that the running transaction has written. Their edits are spent, unless a rollback
 * takes back the row that they went with: the whole transaction's, or one to a savepoint.
 */
public final class WrittenDrafts {
  private record Row(Hierarchy hierarchy, String id) {}

  private final Jdbc jdbc;
  private final AfterCommit afterCommit;
  private final Deque<Row> newestFirst = new ArrayDeque<>();
  private final Map<Row, Consumer<Boolean>> outcomes = new HashMap<>();
  private boolean doubted;

  public WrittenDrafts(Jdbc jdbc, AfterCommit afterCommit) {
    this.jdbc = jdbc;
    this.afterCommit = afterCommit;
  }

  void add(Hierarchy hierarchy, String id, Draft draft) {
    Row row = new Row(hierarchy, id);
    Consumer<Boolean> outcome = draft.markWritten();
    afterCommit.add(outcome);
    outcomes.put(row, outcome);
    newestFirst.push(row);
  }

  /** The row is missing for a known reason, which gives no edit back. */
  void deleted(Hierarchy hierarchy, String id) {
    outcomes.remove(new Row(hierarchy, id));
  }

  /** The row is missing, or has been inserted anew. */
  void takenBack(Hierarchy hierarchy, String id) {
    Optional.ofNullable(outcomes.remove(new Row(hierarchy, id)))
        .ifPresent(outcome -> outcome.accept(false));
  }

  /** The session has let entities go, as it must after a savepoint's rollback. */
  public void doubt() {
    doubted = !outcomes.isEmpty();
  }

  public boolean isDoubted() {
    return doubted;
  }

  /** A rollback takes the newest rows, so this stops at the first that is still there. */
  void review() {
    if (!doubted) {
      return;
    }
    doubted = false;
    while (!newestFirst.isEmpty()) {
      Row row = newestFirst.element();
      if (outcomes.containsKey(row)
          && !row.hierarchy().rows().existing(jdbc, List.of(row.id())).isEmpty()) {
        return;
      }
      takenBack(row.hierarchy(), row.id());
      newestFirst.pop();
    }
  }

  void discard() {
    newestFirst.clear();
    outcomes.clear();
  }
}
