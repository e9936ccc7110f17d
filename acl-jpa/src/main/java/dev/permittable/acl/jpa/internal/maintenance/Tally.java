package dev.permittable.acl.jpa.internal.maintenance;

import dev.permittable.acl.jpa.Maintenance;
import org.jspecify.annotations.Nullable;

/** The running total of a job. */
record Tally(long examined, long written, long removed, @Nullable String lastId)
    implements Maintenance.Progress {
  Tally plus(Tally batch) {
    return new Tally(
        examined + batch.examined, written + batch.written, removed + batch.removed, batch.lastId);
  }
}
