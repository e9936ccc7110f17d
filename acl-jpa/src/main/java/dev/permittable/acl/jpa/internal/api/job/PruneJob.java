package dev.permittable.acl.jpa.internal.api.job;

import dev.permittable.acl.internal.time.Ends;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.internal.table.HistoryTable;
import dev.permittable.acl.jpa.internal.table.database.Times;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Deletes the oldest part of the history. */
public record PruneJob(Batches batches, Instant before) {
  public Maintenance.Progress run() {
    Tally total = new Tally(0, 0, 0, null);
    List<HistoryTable.Position> batch = next(null);
    while (!batch.isEmpty()) {
      total = batches.reported(total.plus(new Tally(batch.size(), 0, batch.size(), null)));
      batch = next(batch.get(batch.size() - 1));
    }
    return total;
  }

  private List<HistoryTable.Position> next(HistoryTable.@Nullable Position after) {
    // No record lies outside these years, and not every database takes a time that does.
    Instant limit =
        before.isAfter(Ends.LATEST)
            ? Ends.LATEST
            : before.isBefore(Instant.EPOCH) ? Instant.EPOCH : before;
    return batches.inTransaction(
        scope -> {
          HistoryTable table = new HistoryTable(scope.jdbc, scope.access.tenant());
          List<HistoryTable.Position> old =
              table.olderThan(Times.stored(limit), after, batches.size());
          if (!batches.dryRun()) {
            table.delete(old);
          }
          return old;
        });
  }
}
