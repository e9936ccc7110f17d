package dev.permittable.acl.jpa.internal.table.database;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes the library's locks count on every node of a Galera cluster, and does nothing elsewhere.
 *
 * <p>Galera's locks hold on one node. Between nodes it only refuses the later of two transactions
 * that wrote the same row. So each lock is also a row of the lock table, inserted and deleted at
 * once. A subject has several: its deletion writes them all, and a grant any one, so that grants
 * seldom meet each other.
 */
public final class ClusterLocks {
  private static final int ROWS_PER_SUBJECT = 8;

  private final Jdbc jdbc;
  private final TableWriter writer;
  private final Set<String> named = new HashSet<>();

  public ClusterLocks(Jdbc jdbc, TableWriter writer) {
    this.jdbc = jdbc;
    this.writer = writer;
  }

  public void entities(String type, Collection<String> ids) {
    write(ids.stream().map(id -> "entity " + type + ' ' + id));
  }

  public void roles(String tenant) {
    write(Stream.of("roles " + tenant));
  }

  public void deleting(Collection<String> subjectKeys) {
    write(
        subjectKeys.stream()
            .flatMap(key -> IntStream.range(0, ROWS_PER_SUBJECT).mapToObj(row -> row + " " + key)));
  }

  /** Until the commit, the node's own lock on the subject yields to a deletion that arrives. */
  public void naming(String subjectKey) {
    if (jdbc.vendor().hasLocalLocks(jdbc)) {
      named.add(subjectKey);
    }
  }

  /** Last and in one order, since grants on one node wait for each other here. */
  public void beforeCommit() {
    if (!named.isEmpty()) {
      int row = ThreadLocalRandom.current().nextInt(ROWS_PER_SUBJECT);
      write(named.stream().map(key -> row + " " + key));
      release();
    }
  }

  public void release() {
    named.clear();
  }

  private void write(Stream<String> locks) {
    if (jdbc.vendor().hasLocalLocks(jdbc)) {
      // The column is too short for the names themselves.
      writer.delete(
          AclTable.LOCK,
          locks
              .map(name -> UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString())
              .sorted()
              .map(List::<Object>of)
              .toList());
    }
  }
}
